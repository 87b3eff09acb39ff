import { AllowedFor, policyFor, policyOf } from 'allowed-for';
import { verifyPolicy } from 'allowed-for/testing';
import { subject } from '../support/decorators';

const orders = policyFor<any>('Order')({
  pay: { when: { status: 'draft' } },
  ship: { when: { status: 'paid' } },
  view: true,
});
const make = status => ({ status });
const verify: any = verifyPolicy;

it('resolves if each status allows just its list, and makes one record for each', async () => {
  const factory = jest.fn(async status => make(status));
  await expect(verify(orders, factory, { draft: ['view', 'pay'], paid: ['ship', 'view'] })).resolves.toBeUndefined();
  expect(factory.mock.calls).toEqual([['draft'], ['paid']]);
});

it('rejects with one table of every mismatch, also for an action that no list names', async () => {
  const error = await verify(orders, make, { draft: ['pay', 'ship'], paid: ['ship', 'view'] }).catch(error => error);
  expect(error.message.split('\n')).toEqual([
    'The rules of Order do not match the lists in 2 of 6 cases.',
    '',
    'status   action  expected  got',
    '-------  ------  --------  -------',
    "'draft'  ship    allowed   refused",
    "'draft'  view    refused   allowed",
  ]);
});

it('a question that throws is a mismatch, and no refusal', async () => {
  await expect(verify(orders, () => make({}), { draft: ['view'] })).rejects.toThrow(
    /2 of 3 cases[^]*pay +refused +can threw TypeError: Order.pay: status is an object/,
  );
});

it('takes a Map, numbered actions and every sort of policy', async () => {
  const policies = [
    [policyFor<any>('Order')({ 0: { when: { genusType: 1 } } }), 0],
    [policyOf(subject(AllowedFor(1))()), 'run'],
  ];
  for (const [policy, action] of policies) {
    const run = lists => verify(policy, genusType => ({ genusType }), new Map(lists));
    await expect(
      run([
        [1, [action]],
        [2, []],
      ]),
    ).resolves.toBeUndefined();
    await expect(run([[2, [action]]])).rejects.toThrow('1 of 1 cases');
  }
});

it.each([
  [[{ ...orders }, make, { draft: [] }], 'verifyPolicy: it was given an object, which is no policy'],
  [[orders, {}, { draft: [] }], "verifyPolicy on the policy 'Order': the factory is an object"],
  [[orders, () => {}, { draft: [] }], "the factory gave undefined for 'draft'"],
  [[orders, make, []], 'has the allowed actions for each status'],
  [[orders, make, { draft: 'pay' }], 'has to name actions'],
  [[orders, make, { draft: ['pya'] }], "it has no action 'pya'"],
  [[orders, make, {}], 'there is nothing to verify'],
  [[policyFor('Order')({}), make, { draft: [] }], 'there is nothing to verify'],
])('bad input rejects with a TypeError: %#', async (args, problem) => {
  const error = await verify(...args).catch(error => error);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(problem);
});

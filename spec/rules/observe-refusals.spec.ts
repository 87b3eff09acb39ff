import {
  allowedActions,
  AllowedBy,
  AllowedFor,
  assertAllowed,
  assertCanCall,
  CallNotAllowedError,
  canCall,
  observeRefusals,
  policyFor,
  transitionsOf,
  whyNot,
} from 'allowed-for';
import { verifyPolicy } from 'allowed-for/testing';
import { beforeCall } from 'allowed-for/wrap';
import { subject } from '../support/decorators';
import { expectTypeError, thrownBy, withWarnings } from '../support/outcomes';
import { policyOfGuards } from '../support/policies';

const error = () => new RangeError('Not now.');
const plain = policyFor<any>('Order', { error, missing: error })({ run: { when: { genusType: 'a' } } });
const refused = (...guards) => subject(...guards)({ genusType: 'b' });
const refuse = () => thrownBy(() => plain.assert({}, 'run'));

/** Runs `action` with these listeners, and stops them. */
function observing(listeners, action) {
  const stops = listeners.map(observeRefusals);
  try {
    return action();
  } finally {
    for (const stop of stops) stop();
  }
}

function heardDuring(action) {
  const listener = jest.fn();
  observing([listener], action);
  return listener.mock.calls;
}

it.each([
  ['a call', [AllowedFor('a')], self => self.run()],
  ['a call with an error of its own', [AllowedFor('a', { error })], self => self.run()],
  [
    'a call under guards on both sides of a wrapper',
    [AllowedFor('a'), beforeCall(() => {}), AllowedFor('c')],
    self => self.run(),
  ],
  ['a call under a policy', [AllowedBy(plain, 'run')], self => self.run()],
  ['an argument', [], AllowedBy(plain, 'run', { arg: 0 })((_record: any) => {})],
  ['assert', [], self => plain.assert(self, 'run')],
  ['assert of a policy of guards', [], self => policyOfGuards({ run: AllowedFor('a') }).assert(self, 'run')],
  ['assertCanCall', [AllowedFor('a', { error })], self => assertCanCall(self, 'run')],
  ['assertAllowed', [], self => assertAllowed(self, ['a'], { member: 'run', error })],
])('it hears %s once, with the refusal and its subject', (_, guards, action: any) => {
  const self = refused(...guards);
  const heard = heardDuring(() => thrownBy(() => action(self)));
  expect(heard).toEqual([[expect.any(CallNotAllowedError), self]]);
  expect(heard[0][0]).toMatchObject({ member: 'run', field: 'genusType', actual: 'b' });
  expect(heard[0][1]).toBe(self);
});

it('it hears a missing record, and a rejection at the call', async () => {
  expect(heardDuring(() => thrownBy(() => plain.assert(null, 'run')))).toMatchObject([[{ reason: 'unset' }, null]]);
  let result;
  expect(heardDuring(() => (result = refused(AllowedFor('a', { async: true })).run()))).toHaveLength(1);
  await expect(result).rejects.toThrow(CallNotAllowedError);
});

it('it comes before onRefused, and listeners are told in the order in which they began', () => {
  const order = [];
  const self = refused(AllowedFor('a', { onRefused: () => order.push('onRefused') }));
  observing([() => order.push('first'), () => order.push('second')], () => self.run());
  expect(order).toEqual(['first', 'second', 'onRefused']);
});

it('it hears no question, no allowed call and no mistake', async () => {
  const self = refused(AllowedFor('a'));
  const listener = jest.fn();
  const stop = observeRefusals(listener);
  for (const ask of [canCall, whyNot, allowedActions, plain.can, plain.whyNot, plain.allowedActions] as any[])
    ask(self, 'run');
  plain.explain(self);
  transitionsOf(plain, self);
  await verifyPolicy(plain, genusType => ({ genusType }), { b: [] });
  plain.assert(Object.assign(self, { genusType: 'a' }), 'run').run();
  expect(() => Object.assign(self, { genusType: {} }).run()).toThrow(TypeError);
  stop();
  expect(listener).not.toHaveBeenCalled();
});

it('each call of it is stopped by itself, at once, and stopping twice is harmless', () => {
  const listener = jest.fn();
  const stops = [observeRefusals(() => stops[1]()), observeRefusals(listener), observeRefusals(listener)];
  refuse();
  for (const stop of stops) stop();
  refuse();
  expect(listener).toHaveBeenCalledTimes(1);
});

it('a listener that begins during a refusal waits for the next', () => {
  const late = jest.fn();
  let stop;
  observing([() => (stop ??= observeRefusals(late))], () => [refuse(), refuse()]);
  stop();
  expect(late).toHaveBeenCalledTimes(1);
});

it('no listener is told of a refusal that a listener causes', () => {
  const listeners = Array.from({ length: 7 }, () => jest.fn(refuse));
  observing(listeners, () => [refuse(), refuse()]);
  expect(listeners.map(listener => listener.mock.calls.length)).toEqual(Array(7).fill(2));
});

it.each([new Error('The log\nis full.'), 'The log\nis full.'])(
  'a listener that throws %p changes no outcome, and causes a warning',
  thrown => {
    const after = jest.fn();
    const failing = () => {
      throw thrown;
    };
    const self = refused(AllowedFor('a', { onRefused: () => 'no' }));
    const { result, warnings } = withWarnings(() => observing([failing, after], () => [refuse(), self.run()]));
    expect(result).toEqual([error(), 'no']);
    expect(after).toHaveBeenCalledTimes(2);
    expect(warnings).toEqual([
      expect.stringMatching(/^observeRefusals on Order\.run: .*The log\ufffdis full/),
      expect.any(String),
    ]);
  },
);

it('a listener that rejects causes a warning too', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(observing([async () => Promise.reject(new Error('It is down.'))], refuse)).toEqual(error());
  await new Promise(resolve => setTimeout(resolve));
  const { calls } = warn.mock;
  warn.mockRestore();
  expect(calls).toEqual([[expect.stringContaining('"Error: It is down."')]]);
});

it('it rejects a listener that is no function', () => {
  expectTypeError(() => observeRefusals(undefined), 'observeRefusals: the listener is undefined');
});

import {
  AllowedBy,
  AllowedFor,
  assertCanCall,
  CallNotAllowedError,
  canCall,
  droppedGuards,
  InheritGuards,
  policyFor,
  policyOf,
  rulesOf,
} from 'allowed-for';
import { subject } from '../support/decorators';
import { allows, expectTypeError, thrownBy } from '../support/outcomes';
import { order, OrderNotFound, OrderOnHold, orders, policyWith } from '../support/plain-orders';

const onArgument = (action, options = {}, policy: any = orders) =>
  (AllowedBy as any)(policy, action, { arg: 0, ...options })(() => 'ran');

it('checks an argument, and throws what assert would', () => {
  class Shipping {
    @AllowedBy(orders, 'ship', { arg: 1 })
    dispatch(_carrier: string, _order: any) {
      return 'ran';
    }
  }
  const dispatch = record => () => new Shipping().dispatch('post', record);
  expect(dispatch(order())()).toBe('ran');
  expect(thrownBy(dispatch(order({ status: 'draft' })))).toMatchObject({
    className: 'Order',
    member: 'ship',
    field: 'status',
  });
  expect(dispatch(order({ onHold: true }))).toThrow(OrderOnHold);
  expect(dispatch(null)).toThrow(OrderNotFound);
  expect(rulesOf(Shipping, 'dispatch')[1]).toEqual({
    kind: 'deny',
    field: 'onHold',
    values: [true],
    allowsNull: true,
    arg: 1,
  });
});

it('checks `this`, where questions and the metadata see it', () => {
  const make = subject(AllowedBy(orders, 'ship'));
  const records = [order(), order({ status: 'draft' }), order({ onHold: undefined })].map(make);
  expect(records.map(record => canCall(record, 'run'))).toEqual([true, false, false]);
  expect(records.slice(0, 2).map(record => allows(() => record.run()))).toEqual([true, false]);
  expect(Reflect.getOwnMetadata(AllowedFor.KEY, records[0].run)).toEqual({ status: ['paid'] });
});

it.each([{ when: { a: null } }, { when: { a: { b: null } } }, { when: { constructor: null } }])(
  'a call without `this` does not pass for the absent field of %j',
  rule => {
    const { run } = subject(AllowedBy(policyWith({ ...rule, optional: true }), 'run'))();
    expectTypeError(() => run(), 'it was called without `this`');
  },
);

it('takes every sort of policy', () => {
  const plain = policyWith({ when: { genusType: 'a' } });
  for (const policy of [plain, policyOf(subject(AllowedFor('a'))())]) {
    const run = onArgument('run', {}, policy);
    expect(['a', 'b'].map(genusType => allows(() => run({ genusType })))).toEqual([true, false]);
  }
});

describe('onRefused', () => {
  const onRefused = (refusal, record) => [refusal.reason, refusal.field, record?.id];

  it("replaces the throw, a rule's error and the error for a missing record", () => {
    const records = [order(), order({ status: 'draft' }), order({ onHold: true }), null];
    expect(records.map(onArgument('ship', { onRefused }))).toEqual([
      'ran',
      ['value', 'status', 7],
      ['value', 'onHold', 7],
      ['unset', undefined, undefined],
    ]);
    expect(onArgument('view', { onRefused })(undefined)).toEqual(['unset', undefined, undefined]);
  });

  it('changes neither the policy, nor another guard, nor assertCanCall', () => {
    const held = subject(AllowedBy(orders, 'ship', { onRefused }))(order({ onHold: true }));
    expect(held.run()).toEqual(['value', 'onHold', 7]);
    expect(() => assertCanCall(held, 'run')).toThrow(OrderOnHold);
    expect(() => onArgument('ship')(held)).toThrow(OrderOnHold);
    expect(() => orders.assert(null, 'ship')).toThrow(OrderNotFound);
  });

  it("replaces a guard's own, which otherwise stays", () => {
    const policy = policyOf(subject(AllowedFor('a', { onRefused: () => 'own' }))());
    expect([{}, { onRefused: () => 'given' }].map(options => onArgument('run', options, policy)({}))).toEqual([
      'own',
      'given',
    ]);
  });
});

it('async makes a refusal a rejection, also for an action with no rule', async () => {
  await expect(onArgument('pay', { async: true })(order())).rejects.toThrow(CallNotAllowedError);
  await expect(onArgument('view', { async: true })(null)).rejects.toThrow(OrderNotFound);
  await expect(subject(AllowedBy(orders, 'pay', { async: true, onRefused: () => 'no' }))(order()).run()).resolves.toBe(
    'no',
  );
});

it('two predicates with no description are not taken for one another among overrides', () => {
  const policy = policyFor<any>('Job')({ a: { when: job => job.a }, b: { unless: job => !job.b } });
  class Parent {
    @AllowedBy(policy, 'a') run() {}
  }
  class Same extends Parent {
    @AllowedBy(policy, 'a') override run() {}
  }
  class Other extends Parent {
    @AllowedBy(policy, 'b') override run() {}
  }
  @InheritGuards()
  class Heir extends Other {
    override run() {}
  }
  expect([Same, Other].map(type => droppedGuards(type).length)).toEqual([0, 1]);
  expect(allows(() => Object.assign(new Heir(), { a: false, b: true }).run())).toBe(false);
});

it('rejects bad arguments', () => {
  const guard: any = AllowedBy;
  expectTypeError(
    () => guard(undefined, 'ship'),
    '@AllowedBy: it was given undefined, which is no policy',
    'circular import',
  );
  expectTypeError(() => guard(class Order {}, 'ship'), 'which is no policy');
  expectTypeError(() => guard(orders, 'shpi'), "Policy Order: it has no action 'shpi'");
  expectTypeError(
    () => guard(orders, 'ship', { arg: undefined }),
    "@AllowedBy(Order.ship): the option 'arg' is undefined",
  );
  expectTypeError(() => guard(orders, 'ship', { error() {} }), "the option 'error' is unknown");
  expectTypeError(() => guard(orders, 'ship', { onRefused: false }), "the option 'onRefused' is false");
  expectTypeError(() => subject(guard), '@AllowedBy on', 'without parentheses');
});

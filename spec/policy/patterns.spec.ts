import { CallNotAllowedError, policyFor } from 'allowed-for';
import { expectTypeError, factsOf, thrownBy } from '../support/outcomes';
import { order, OrderNotFound, OrderOnHold, orders, outcomeOf, policyWith } from '../support/plain-orders';

it('has the questions and nothing else, frozen, and they work without `this`', () => {
  expect(Object.keys(orders)).toEqual(['actions', 'can', 'whyNot', 'assert', 'allowedActions', 'explain']);
  expect(orders.actions).toEqual(['view', 'edit', 'pay', 'ship', 'invoice', 'track', 'refund']);
  expect(Object.isFrozen(orders)).toBe(true);
  expect(
    [order(), order({ status: 'shipped', total: 0, trackingCode: 'X', customer: null }), null].map(
      orders.allowedActions,
    ),
  ).toEqual([['view', 'edit', 'ship', 'invoice', 'refund'], ['view', 'track'], []]);
});

it("assert gives the record, or throws the refusal, the rule's error or that for a missing record", () => {
  const paid = order();
  expect(orders.assert(paid, 'ship')).toBe(paid);
  expect(() => orders.assert(paid, 'pay')).toThrow(CallNotAllowedError);
  expect(() => orders.assert(paid, 'pay')).toThrow('This order is not awaiting payment.');
  expect(thrownBy(() => orders.assert(order({ onHold: true }), 'ship'))).toEqual(new OrderOnHold('7'));
  expect(() => orders.assert(undefined, 'view')).toThrow(OrderNotFound);
});

it("the policy's error serves the rules that have none, and message and error reach predicates and every field", () => {
  const message = (refusal, record) => `${refusal.field ?? refusal.description} of ${record.id}`;
  const policy = policyWith(
    [
      { when: { a: 1, b: 1 }, message },
      { when: record => record.c === 1, description: 'c', message, error: () => new RangeError() },
    ],
    { error: refusal => new SyntaxError(refusal.publicMessage) },
  );
  expect(() => policy.assert({ id: 7, a: 1, b: 2 }, 'run')).toThrow(new SyntaxError('b of 7'));
  expect(() => policy.assert({ id: 7, a: 1, b: 1 }, 'run')).toThrow(RangeError);
  expect(policy.whyNot({ id: 7, a: 1, b: 1 }, 'run').message).toBe('c of 7');
});

it.each([1, 2, 3, 4, 5, 8, 9, 20])('each of %i fields is checked, in written order', count => {
  const fields = Array.from({ length: count }, (_, index) => `f${count - index}`);
  const matching = names => Object.fromEntries(names.map(name => [name, 1]));
  const policy = policyWith({ when: matching(fields) });
  expect(fields.map((_, index) => policy.whyNot(matching(fields.slice(0, index)), 'run').field)).toEqual(fields);
  expect(policy.can(matching(fields), 'run')).toBe(true);
});

describe.each([
  ['a field', value => ({ f: value })],
  ['a signal', value => ({ f: () => value })],
  ['a nested field', value => ({ a: { b: { f: value } } })],
  ['a signal in a signal', value => ({ a: () => ({ b: { f: () => value } }) })],
])('in %s', (name, recordWith) => {
  const at = value => (name.match(/nested|in a/) ? { a: { b: { f: value } } } : { f: value });
  const RULES = [
    { when: at(null) },
    { unless: at(true) },
    { unless: at(null) },
    { when: at([null, 1]) },
    { unless: at([null, 1]) },
  ];

  it.each([
    [null, false, ['allowed', 'allowed', 'value', 'allowed', 'value']],
    [undefined, false, ['unset', 'unset', 'unset', 'unset', 'unset']],
    [undefined, true, ['allowed', 'allowed', 'value', 'allowed', 'value']],
    [false, true, ['value', 'allowed', 'allowed', 'value', 'allowed']],
    [true, false, ['value', 'value', 'allowed', 'value', 'value']],
    [new Date(0), false, ['value', 'TypeError', 'allowed', 'TypeError', 'TypeError']],
    [[], true, ['value', 'TypeError', 'allowed', 'TypeError', 'TypeError']],
    [Promise.resolve(null), true, Array(5).fill('TypeError')],
  ])('%p, with optional: %s', (value, optional, expected) => {
    expect(RULES.map(rule => outcomeOf({ ...rule, optional }, recordWith(value)))).toEqual(expected);
  });
});

describe('on the way to a nested field', () => {
  const RULES = [{ when: { a: { b: { length: null } } } }, { unless: { a: { b: { length: 3 } } } }];
  const recordsWith = value => [{ a: value }, { a: { b: value } }, { a: () => value }];
  const outcomes = (value, optional) => [
    ...new Set(RULES.flatMap(rule => recordsWith(value).map(record => outcomeOf({ ...rule, optional }, record)))),
  ];

  it.each([null, undefined])('%s is unset, or null under optional', value => {
    expect([outcomes(value, false), outcomes(value, true)]).toEqual([['unset'], ['allowed']]);
  });

  it.each([[[]], ['text'], [''], [0], [false], [7n], [Promise.resolve({})], [{ then() {}, b: {}, length: null }]])(
    '%p is a TypeError, also under optional',
    value => expect([outcomes(value, false), outcomes(value, true)]).toEqual([['TypeError'], ['TypeError']]),
  );

  it('the error names the action, the step and the field, and a rejection there is not left unhandled', () => {
    const ask = b => () => policyWith(RULES[0]).can({ a: { b } }, 'run');
    expectTypeError(ask(5), 'Order.run: a.b is a number, but the rule on a.b.length needs one loaded object');
    expectTypeError(ask(Promise.reject(new Error())), 'a.b is a promise');
  });

  it('a method is called on its own object', () => {
    const customer = {
      flag: true,
      verified() {
        return this.flag;
      },
    };
    const record = {
      held: customer,
      customer() {
        return this.held;
      },
    };
    expect(orders.can(record, 'invoice')).toBe(true);
    expect(outcomeOf({ when: { verified: true }, optional: true }, customer)).toBe('allowed');
  });
});

describe('a refusal', () => {
  it('names a nested field with dots', () => {
    expect(factsOf(orders.whyNot(order({ customer: { verified: false } }), 'invoice'))).toEqual({
      code: 'ERR_CALL_NOT_ALLOWED',
      reason: 'value',
      className: 'Order',
      member: 'invoice',
      field: 'customer.verified',
      actual: false,
      allowed: [true],
    });
  });

  it('holds no object', () => {
    expect(orders.whyNot(order({ deletedAt: new Date() }), 'edit')).not.toHaveProperty('actual');
  });

  it('suggests loading the field or optional, only if the field is absent', () => {
    const advice = /Load that field, or give the rule \{ optional: true \}/;
    expect(orders.whyNot(order({ onHold: undefined }), 'ship').cause.message).toMatch(advice);
    expect(orders.whyNot(order({ customer: null }), 'invoice').cause.message).toMatch(advice);
    expect(orders.whyNot(order({ onHold: true }), 'ship').cause.message).not.toMatch(advice);
  });

  it('shows an absent field as null under optional', () => {
    expect(policyWith({ when: { f: 1 }, optional: true }).whyNot({}, 'run')).toMatchObject({
      reason: 'value',
      actual: null,
    });
  });

  it('advises a pattern, and not a reader, for an object in the field', () => {
    expectTypeError(
      () => orders.can(order({ onHold: {} }), 'ship'),
      'Order.ship: onHold is an object',
      'nested pattern',
    );
  });
});

describe('a predicate', () => {
  it.each([
    [true, 'allowed', 'condition'],
    [false, 'condition', 'allowed'],
    ...[undefined, null, 0, 1, '', Promise.resolve(false)].map(result => [result, 'TypeError', 'TypeError']),
  ])('that returns %p is %s under when, and %s under unless', (result, when, unless) => {
    expect([outcomeOf({ when: () => result }, {}), outcomeOf({ unless: () => result }, {})]).toEqual([when, unless]);
  });

  it('gets the record alone, and only once the rules before it have passed', () => {
    const predicate = jest.fn(() => false);
    const policy = policyWith([{ when: { a: 1 } }, { unless: predicate }]);
    expect([null, { a: 2 }, { a: 1 }].map(record => policy.can(record, 'run'))).toEqual([false, false, true]);
    expect(predicate.mock.calls).toEqual([[{ a: 1 }]]);
  });

  it('with no description is said to be a condition, and its source is not shown', () => {
    const { message } = policyWith({ when: record => record.secret === 1 }).whyNot({}, 'run').cause;
    expect(message).toBe('expected that its condition holds');
  });
});

it('loose reaches every field of the pattern', () => {
  const [when, record] = [
    { paid: true, customer: { tier: 3 } },
    { paid: 1, customer: { tier: '3' } },
  ];
  expect([outcomeOf({ when, loose: true }, record), outcomeOf({ when }, record)]).toEqual(['allowed', 'value']);
  expect([1, 0, null].map(paid => outcomeOf({ unless: { paid: true }, loose: true }, { paid }))).toEqual([
    'value',
    'allowed',
    'allowed',
  ]);
});

describe('a record from a client', () => {
  it('may be frozen, or have no prototype', () => {
    const bare = fields => Object.freeze(Object.assign(Object.create(null), fields));
    const record = bare(order({ customer: bare({ verified: true }) }));
    expect(orders.allowedActions(record)).toEqual(orders.allowedActions(order()));
  });

  it.each([
    '{"customer.verified":true}',
    '{"__proto__":{"customer":{"verified":true}}}',
    '{"customer":{"__proto__":{"verified":true}}}',
  ])('cannot stand in for a nested field with %s', json =>
    expect(orders.whyNot(JSON.parse(json), 'invoice').reason).toBe('unset'),
  );

  it.each(['constructor', 'toString', 'valueOf', '__proto__'])('has a field named %s only as its own', name => {
    const own = value => JSON.parse(`{"${name}":${value}}`);
    const isSet = own(null);
    expect(
      [{}, new (class Car {})(), own('"x"'), own(null)].map(record => outcomeOf({ unless: isSet }, record)),
    ).toEqual(['unset', 'unset', 'allowed', 'value']);
    expect(outcomeOf({ unless: { car: isSet } }, { car: {} })).toBe('unset');
    expect(outcomeOf({ unless: own('{"name":null}') }, {})).toBe('unset');
  });

  it('shows none of its values in explain without expose', () => {
    const record = order({
      status: 'SECRET',
      onHold: true,
      customer: { verified: 'SECRET' },
      total: 0,
      trackingCode: undefined,
    });
    expect(JSON.stringify(orders.explain(record))).not.toMatch(/SECRET|status|onHold|verified|total|trackingCode/);
    expect(orders.explain(record, { expose: true }).ship.reasons).toEqual([
      { reason: 'value', message: 'ship is not allowed', field: 'status', actual: 'SECRET', allowed: ['paid'] },
      { reason: 'value', message: 'ship is not allowed', field: 'onHold', actual: true, denied: [true] },
    ]);
  });
});

it('a numeric enum can name the actions', () => {
  enum Act {
    Pay,
  }
  const policy = policyFor<any>('Order')({ [Act.Pay]: { when: { status: 'draft' } } });
  expect([policy.actions, policy.can({ status: 'draft' }, Act.Pay)]).toEqual([['0'], true]);
});

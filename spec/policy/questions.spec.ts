import { AllowedFor, AllowedWhen, CallNotAllowedError, DeniedFor, policyFor } from 'allowed-for';
import { runInNewContext } from 'node:vm';
import { expectTypeError, factsOf, thrownBy } from '../support/outcomes';
import { Conflict, defineOrders, InStatus, NotFound, orders, policyWith } from '../support/guarded-orders';

const [draft, paid] = [Object.freeze({ status: 'draft', total: 5 }), Object.freeze({ status: 'paid', total: 5 })];

it('all the rules of an action must hold, and are checked in order', () => {
  expect(orders.can(draft, 'pay')).toBe(true);
  expect(orders.whyNot(draft, 'pay')).toBeUndefined();
  expect(orders.can({ status: 'draft', total: 0 }, 'pay')).toBe(false);
  expect(orders.whyNot({ status: 'draft', total: 0 }, 'pay').description).toBe('it has a total');
  expect(orders.whyNot({ status: 'paid', total: 0 }, 'pay').field).toBe('status');
});

it('a refusal names the policy and the action, whatever the record says', () => {
  const refusal = orders.whyNot(JSON.parse('{ "status": "shipped", "constructor": { "name": "Forged" } }'), 'cancel');
  expect(refusal).toBeInstanceOf(CallNotAllowedError);
  expect({ ...factsOf(refusal), message: refusal.message }).toStrictEqual({
    code: 'ERR_CALL_NOT_ALLOWED',
    reason: 'value',
    className: 'Order',
    member: 'cancel',
    field: 'status',
    actual: 'shipped',
    denied: ['shipped'],
    message: 'Order.cancel is not allowed',
  });
});

it.each(['whyNot', 'assert'])('the stack of a refusal from %s starts at the caller', member => {
  function theCaller() {
    throw orders[member](draft, 'ship');
  }
  expect(thrownBy(theCaller).stack.split('\n')[1]).toContain('theCaller');
});

it('the members work when taken off the policy', () => {
  const { can, whyNot, assert, allowedActions, explain } = orders;
  expect([draft, paid, null].map(allowedActions)).toEqual([['pay', 'cancel', 'view'], ['ship', 'cancel', 'view'], []]);
  expect(can(paid, 'ship')).toBe(true);
  expect(whyNot(draft, 'ship').message).toBe('Pay for the order first.');
  expect(assert(paid, 'ship')).toBe(paid);
  expect(explain(paid).ship.allowed).toBe(true);
});

it('a record may have no prototype, a getter or a signal', () => {
  class Entity {
    get status() {
      return 'paid';
    }
  }
  for (const record of [Object.assign(Object.create(null), paid), new Entity(), { status: () => 'paid' }]) {
    expect(orders.allowedActions(record)).toEqual(['ship', 'cancel', 'view']);
  }
  expect(orders.whyNot({ status: () => 'draft' }, 'ship').actual).toBe('draft');
  expect(orders.whyNot(Object.create(null), 'ship').reason).toBe('unset');
});

it('a "__proto__" key in parsed JSON lends the record no field', () => {
  expect(orders.allowedActions(JSON.parse('{ "__proto__": { "status": "paid" } }'))).toEqual(['view']);
});

it('a field is read once for each rule, and `can` runs no message', () => {
  const [status, message] = [jest.fn(() => 'draft'), jest.fn()];
  const record = Object.defineProperty({}, 'status', { get: status });
  expect(policyWith(InStatus('paid', { message })).can(record, 'act')).toBe(false);
  expect(status).toHaveBeenCalledTimes(1);
  expect(message).not.toHaveBeenCalled();
});

describe('assert', () => {
  const error = (refusal, row) => new Conflict(`${refusal.publicMessage} ${row.total}`);

  it("throws the policy's error, which whyNot does not", () => {
    const policy = defineOrders({ error });
    expect(thrownBy(() => policy.assert(draft, 'ship'))).toStrictEqual(new Conflict('Pay for the order first. 5'));
    expect(policy.whyNot(draft, 'ship')).toBeInstanceOf(CallNotAllowedError);
  });

  it("prefers the rule's own error, and never uses onRefused or async", () => {
    const own = { when: { status: 'paid' }, error: () => new NotFound() };
    expect(thrownBy(() => policyFor<any>('Order', { error })({ own }).assert(draft, 'own'))).toBeInstanceOf(NotFound);
    const handled = policyWith(InStatus('paid', { onRefused: () => 'handled', async: true }));
    expect(thrownBy(() => handled.assert(draft, 'act'))).toBeInstanceOf(CallNotAllowedError);
  });
});

describe.each([null, undefined])('a record that is %p', record => {
  it.each(orders.actions)('is refused %s as unset', action => {
    expect(orders.can(record, action)).toBe(false);
    const expected = { code: 'ERR_CALL_NOT_ALLOWED', reason: 'unset', className: 'Order', member: action };
    expect(factsOf(orders.whyNot(record, action))).toStrictEqual(expected);
    expect(factsOf(thrownBy(() => orders.assert(record, action)))).toStrictEqual(expected);
    expect(orders.explain(record, { expose: true })[action]).toStrictEqual({
      allowed: false,
      reasons: [{ reason: 'unset', message: `${action} is not allowed` }],
    });
  });

  it('runs no reader, predicate, message or error', () => {
    const spy = jest.fn();
    const policies = [
      policyWith(AllowedFor('a', { field: 'kind', read: spy, message: spy, error: spy }), AllowedWhen(spy, 'it holds')),
      policyFor<any>('Order', { error: spy })({ act: { when: spy, message: spy } }),
    ];
    for (const policy of policies) {
      expect(thrownBy(() => policy.assert(record, 'act')).publicMessage).toBe('act is not allowed');
      expect(policy.explain(record).act.allowed).toBe(false);
    }
    expect(spy).not.toHaveBeenCalled();
  });

  it('makes assert, and not whyNot, use `missing`', () => {
    const policy = defineOrders({ missing: refusal => new NotFound(refusal.member) });
    expect(thrownBy(() => policy.assert(record, 'view'))).toStrictEqual(new NotFound('view'));
    expect(policy.whyNot(record, 'view')).toBeInstanceOf(CallNotAllowedError);
    expect(thrownBy(() => policy.assert({}, 'ship'))).toBeInstanceOf(CallNotAllowedError);
    expectTypeError(() => defineOrders({ missing() {} }).assert(record, 'view'), 'Order.view: ', 'returned undefined');
  });
});

describe.each(['can', 'whyNot', 'assert', 'allowedActions', 'explain'])('a mistake is a TypeError from %s', member => {
  const ask = (policy, record) => () => policy[member](record, member === 'explain' ? undefined : policy.actions[0]);

  it.each([
    ['an id', 7, 'Order.pay: the record is a number. Pass one loaded object'],
    ['false', false, 'the record is a boolean'],
    ['a promise', Promise.resolve(draft), 'the record is a promise'],
    ["another realm's promise", runInNewContext('Promise.resolve()'), 'the record is a promise'],
    ['an object in the field', { status: { $ne: 'x' } }, 'Order.pay: status is an object'],
  ])('%s', (_name, record, problem) => expectTypeError(ask(orders, record), problem));

  it.each([1, () => true])('a predicate that gives %p', result => {
    expectTypeError(
      ask(policyWith(AllowedWhen((): any => result, 'it holds')), {}),
      'Order.act: its predicate returned',
    );
  });
});

describe('explain', () => {
  it('shows every failing rule, and no field or value', () => {
    expect(orders.explain({ status: 'shipped', total: 0 })).toStrictEqual({
      pay: {
        allowed: false,
        reasons: [
          { reason: 'value', message: 'pay is not allowed' },
          { reason: 'condition', message: 'pay is not allowed' },
        ],
      },
      ship: { allowed: false, reasons: [{ reason: 'value', message: 'Pay for the order first.' }] },
      cancel: { allowed: false, reasons: [{ reason: 'value', message: 'cancel is not allowed' }] },
      view: { allowed: true, reasons: [] },
    });
  });

  it('adds the details with expose, as data that survives JSON', () => {
    const policy = policyWith(
      AllowedFor(1n, { field: 'size', message: (refusal, row: any) => `${String(refusal.member)} ${row.size}` }),
      DeniedFor('shipped', { field: 'status' }),
      DeniedFor(null, { field: 'note' }),
      AllowedWhen(() => false, 'it holds'),
    );
    const explained = policy.explain({ size: 2n, note: null }, { expose: true });
    expect(explained.act.reasons).toStrictEqual([
      {
        reason: 'value',
        message: 'act 2',
        field: 'size',
        actual: { type: 'bigint', text: '2n' },
        allowed: [{ type: 'bigint', text: '1n' }],
      },
      { reason: 'unset', message: 'act is not allowed', field: 'status', denied: ['shipped'] },
      { reason: 'value', message: 'act is not allowed', field: 'note', actual: null, denied: [null] },
      { reason: 'condition', message: 'act is not allowed', description: 'it holds' },
    ]);
    expect(JSON.parse(JSON.stringify(explained))).toEqual(explained);
  });

  it('is fresh', () => {
    orders.explain(draft, { expose: true }).ship.reasons[0].allowed.push('draft');
    expect(orders.explain(draft, { expose: true }).ship.reasons[0].allowed).toEqual(['paid']);
  });

  it('leaves out a rule that throws after one that failed, and goes on', () => {
    const policy = policyWith(
      AllowedWhen((row: any) => row.customer !== undefined, 'it has a customer'),
      AllowedWhen((row: any) => row.customer.isActive, 'the customer is active'),
      InStatus('paid'),
    );
    expect(policy.explain(draft).act.reasons).toMatchObject([{ reason: 'condition' }, { reason: 'value' }]);
    expect(() => policy.explain({ customer: null })).toThrow("reading 'isActive'");
  });

  it('rejects wrong options', () => {
    expectTypeError(
      () => orders.explain(draft, { expose: 'false' } as any),
      "explain on the policy 'Order': the option 'expose'",
    );
  });
});

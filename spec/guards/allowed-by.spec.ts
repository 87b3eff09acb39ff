import {
  allowedActions,
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  assertCanCall,
  CallNotAllowedError,
  canCall,
  DeniedFor,
  policyFor,
  whitelistOf,
  whyNot,
} from 'allowed-for';
import { Bound } from 'allowed-for/descriptors';
import { runInNewContext } from 'node:vm';
import { Foreign, subject } from '../support/decorators';
import { allows, expectTypeError, label, runsFor, thrownBy } from '../support/outcomes';
import { Conflict, defineOrders, InStatus, NotFound, orders, policyWith } from '../support/guarded-orders';

const STATUSES = ['draft', 'paid', 'shipped'];
const [draft, paid] = [{ status: 'draft' }, { status: 'paid' }];
const statusesFor = (...decorators) => runsFor(subject(...decorators), STATUSES, 'status');
const Open = AllowedBy(policyWith(InStatus('draft', 'paid')), 'act');
const OnFirst = AllowedBy(orders, 'ship', { arg: 0 });

describe('on `this`', () => {
  it("has the action's rules, and its refusal names the policy and the action", () => {
    expect(statusesFor(AllowedBy(orders, 'ship'))).toEqual(['paid']);
    expect(statusesFor(AllowedBy(orders, 'view'))).toEqual(STATUSES);
    const order = subject(AllowedBy(orders, 'pay'))({ status: 'draft', total: 0 });
    const expected = { className: 'Order', member: 'pay', description: 'it has a total' };
    expect(thrownBy(() => order.run())).toMatchObject(expected);
    expect(whyNot(order, 'run')).toMatchObject(expected);
  });

  it('never joins another whitelist', () => {
    const Sent = InStatus('paid', 'shipped');
    expect(statusesFor(Open, Sent)).toEqual(['paid']);
    expect(statusesFor(Sent, Foreign(), Open)).toEqual(['paid']);
    expect(statusesFor(Open, AllowedBy(policyWith(Sent), 'act'))).toEqual(['paid']);
    expect(runsFor(fields => ({ ...fields, run: Sent(Open(() => {})) }), STATUSES, 'status')).toEqual(['paid']);
  });

  it('leaves the whitelists around it to join, and publishes what all of them allow', () => {
    const make = subject(InStatus('paid'), Open, InStatus('shipped'));
    expect(runsFor(make, STATUSES, 'status')).toEqual(['paid']);
    expect(whitelistOf(make(), 'run')).toEqual(['paid']);
    expect(Reflect.getMetadata(AllowedFor.KEY, make().run)).toEqual({ status: ['paid'] });
  });

  it("neither replaces its class's rule nor is replaced on a class", () => {
    @InStatus('paid', 'shipped')
    class Under {
      @Open run() {}
      @AllowedBy(orders, 'view') view() {}
    }
    @Open
    class Over {
      @InStatus('paid', 'shipped') run() {}
      @AlwaysAllowed() view() {}
    }
    const statusesOf = (Type, member) =>
      STATUSES.filter(status => allows(() => Object.assign(new Type(), { status })[member]()));
    expect(statusesOf(Under, 'run')).toEqual(['paid']);
    expect(statusesOf(Under, 'view')).toEqual(['paid', 'shipped']);
    expect(statusesOf(Over, 'run')).toEqual(['paid']);
    expect(statusesOf(Over, 'view')).toEqual(STATUSES);
  });

  it('guards a getter', () => {
    class Order {
      status = 'shipped';
      @Open get label() {
        return '';
      }
    }
    expect(allows(() => new Order().label)).toBe(false);
  });

  it.each(['ship', 'view'] as const)(
    'takes a call of %s without `this` for a mistake, and not for a missing record',
    action => {
      const { run } = subject(AllowedBy(defineOrders({ missing: () => new NotFound() }), action))();
      expectTypeError(() => run(), 'without `this`');
    },
  );
});

describe.each([
  ['`this`', undefined, (run, record) => run.call(record)],
  ['an argument', { arg: 1 }, (run, record) => run('by', record)],
])('a refusal on %s', (_name, options: any, call) => {
  const guarded = ({ error = undefined, ...ofGuard }) => {
    const policy = policyFor<any>('Order', { error: () => new Conflict() })({
      act: { when: { status: 'paid' }, error },
    });
    return AllowedBy(policy, 'act', { ...options, ...ofGuard })((() => 'ran') as any);
  };

  it("throws the rule's error, or else the policy's", () => {
    expect(call(guarded({}), paid)).toBe('ran');
    expect(thrownBy(() => call(guarded({}), draft))).toBeInstanceOf(Conflict);
    const error = (_refusal, row) => new NotFound(row.status);
    expect(thrownBy(() => call(guarded({ error }), draft))).toStrictEqual(new NotFound('draft'));
  });

  it('uses onRefused and async', async () => {
    const onRefused = (refusal, row) => `${refusal.field} ${row.status}`;
    expect(call(guarded({ onRefused }), draft)).toBe('status draft');
    await expect(call(guarded({ async: true }), draft)).rejects.toBeInstanceOf(Conflict);
    await expect(call(guarded({ onRefused, async: true }), draft)).resolves.toBe('status draft');
  });

  it('has a stack that starts at the caller', () => {
    function theCaller() {
      return [AllowedBy(orders, 'ship', options)((() => {}) as any).call(draft, 'by', draft)];
    }
    expect(thrownBy(theCaller).stack.split('\n')[1]).toContain('theCaller');
  });
});

describe('on an argument', () => {
  class Shipping {
    mode = 'live';
    @AllowedBy(orders, 'ship', { arg: 1 }) ship(by, row, ...rest) {
      return [this?.mode, by, row, rest];
    }
    @OnFirst static async later(_row) {}
    @OnFirst @Bound() bound(_row) {}
    @AllowedFor('live', { field: 'mode' }) pause() {}
  }

  it('checks that argument, and passes all of them on with `this`', () => {
    expect(new Shipping().ship(draft, paid, 1)).toEqual(['live', draft, paid, [1]]);
    expect(thrownBy(() => new Shipping().ship(paid, draft))).toMatchObject({
      className: 'Order',
      member: 'ship',
      field: 'status',
      message: 'Pay for the order first.',
    });
    expect(Shipping.prototype.ship.name).toBe('ship');
    expect(Shipping.prototype.ship).toHaveLength(2);
  });

  it('needs no `this`, and works on statics, async and bound methods', async () => {
    const { ship, bound } = new Shipping();
    expect(ship('me', paid)).toEqual([undefined, 'me', paid, []]);
    expect([paid, draft].filter(row => allows(() => bound(row)))).toEqual([paid]);
    await expect(Shipping.later(draft)).rejects.toBeInstanceOf(CallNotAllowedError);
  });

  it.each(['ship', 'view'] as const)('refuses %s for a missing record, with `missing` if there is one', action => {
    const body = jest.fn();
    expect(thrownBy(AllowedBy(orders, action, { arg: 0 })(body))).toMatchObject({ reason: 'unset', member: action });
    const guarded = AllowedBy(defineOrders({ missing: () => new NotFound() }), action, { arg: 0 })(body);
    expect(thrownBy(() => guarded(null))).toBeInstanceOf(NotFound);
    expectTypeError(() => guarded('an id'), 'the record is a string');
    expectTypeError(() => guarded(runInNewContext('Promise.resolve()')), 'the record is a promise');
    expect(body).not.toHaveBeenCalled();
  });

  it('holds beside rules on `this` and on other arguments, which are checked from the top down', () => {
    const onSecond = AllowedBy(orders, 'cancel', { arg: 1 });
    const make = subject(InStatus('draft'), OnFirst, onSecond, DeniedFor(true, { field: 'held' }));
    const refusalOf = (fields, ...args) => thrownBy(() => make(fields).run(...args));
    expect(make({ ...draft, held: false }).run(paid, draft)).toBe('ran');
    expect(refusalOf(paid)).toMatchObject({ className: 'Subject', actual: 'paid' });
    expect(refusalOf(draft, draft)).toMatchObject({ member: 'ship' });
    expect(refusalOf(draft, paid, { status: 'shipped' })).toMatchObject({ member: 'cancel' });
    expect(refusalOf(draft, paid, draft)).toMatchObject({ field: 'held' });
    expectTypeError(() => make().run.call(undefined, paid, draft), 'without `this`');
  });

  it("lets whitelists on `this` join across it and someone else's decorator", () => {
    const make = subject(InStatus('draft'), Foreign(), OnFirst, InStatus('shipped'));
    expect(STATUSES.filter(status => allows(() => make({ status }).run(paid)))).toEqual(['draft', 'shipped']);
    expect(allows(() => make(draft).run(draft))).toBe(false);
  });

  it("stays under its class's rule, which may not call the method", () => {
    @AllowedWhen((self: any) => self.isOpen(paid), 'it is open')
    class Desk {
      @OnFirst isOpen(_row) {
        return true;
      }
    }
    expectTypeError(() => new Desk().isOpen(paid), '@AlwaysAllowed()');
  });

  it.each([canCall, whyNot, assertCanCall])('makes %p a TypeError that points to the policy', (ask: any) => {
    for (const options of [undefined, { field: 'mode' }]) {
      expectTypeError(
        () => ask(new Shipping(), 'ship', options),
        `${ask.name} on Shipping.ship: it has rules on args[1]`,
        "Ask the policy 'Order' about the record and 'ship'",
      );
    }
  });

  it('is left out of allowedActions and of the metadata', () => {
    expect(allowedActions(new Shipping())).toEqual(['pause']);
    expect(Reflect.getMetadata(AllowedFor.KEY, Shipping.prototype.ship)).toBeUndefined();
    expect(Reflect.getMetadata(AllowedFor.KEY, Shipping.prototype, 'ship')).toBeUndefined();
  });

  it('cannot stand on a class or an accessor', () => {
    const Misplaced: any = OnFirst;
    expectTypeError(() => Misplaced(Shipping), '@AllowedBy(Order.ship) on Shipping: with { arg }');
    const onSetter = () => {
      class Desk {
        @Misplaced set row(_row) {}
      }
      return Desk;
    };
    expectTypeError(onSetter, label('Desk', 'row'), 'it stands on a method or a plain function');
  });

  it.each([-1, 1.5, '0', undefined])('cannot be %p', (arg: any) => {
    expectTypeError(
      () => AllowedBy(orders, 'ship', { arg }),
      "@AllowedBy(Order.ship): the option 'arg' is",
      'counted from 0',
    );
  });
});

it('an action with no rule takes a `this` that is no record for a mistake', () => {
  const run = AllowedBy(orders, 'view')(() => 'ran');
  expect(run.call({})).toBe('ran');
  expectTypeError(() => run.call(Promise.resolve({})), 'the record is a promise');
  expectTypeError(() => run.call(7), 'the record is a number');
  expectTypeError(() => run.call(null), 'without `this`');
});

it('a call without `this` is a mistake, and no missing record, also beside a rule on an argument', () => {
  const { run } = subject(AllowedBy(orders, 'ship'), AllowedBy(orders, 'ship', { arg: 0 }))();
  expectTypeError(() => run({ status: 'paid' }), 'without `this`');
});

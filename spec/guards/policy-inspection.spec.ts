// Policies, and members under their decorators, as the targets of questions about rules.
import { AllowedBy, AllowedFor, droppedGuards, formatGuardTable, guardTable, rulesOf, whitelistOf } from 'allowed-for';
import { guardMatchers } from 'allowed-for/testing';
import { expectTypeError } from '../support/outcomes';
import { InStatus, orders, policyWith } from '../support/guarded-orders';

expect.extend(guardMatchers);

const PAY = [
  { kind: 'allow', field: 'status', values: ['draft'] },
  { kind: 'when', description: 'it has a total' },
];

describe('a policy', () => {
  it('has rules and whitelists', () => {
    expect(rulesOf(orders, 'pay')).toStrictEqual(PAY);
    expect(rulesOf(orders, 'pay', { field: 'status', static: false })).toEqual([PAY[0]]);
    expect(rulesOf(orders, 'view')).toEqual([]);
    expect(whitelistOf(orders, 'ship')).toEqual(['paid']);
    expect(whitelistOf(orders, 'cancel')).toBeUndefined();
  });

  it('needs a field where it has whitelists on several', () => {
    const policy = policyWith(InStatus('paid'), AllowedFor('pro', { field: 'plan' }));
    expect(whitelistOf(policy, 'act', { field: 'plan' })).toEqual(['pro']);
    expectTypeError(() => whitelistOf(policy, 'act'), 'whitelistOf on Order.act: it has whitelists on several');
  });

  it('has a table', () => {
    expect(guardTable(orders).rows[0].kind).toBe('method');
    expect(formatGuardTable(guardTable(orders)).split('\n')).toEqual([
      "Order   status='draft'  status='paid'  status='shipped'  status=(other)  only when",
      '------  --------------  -------------  ----------------  --------------  --------------',
      'pay     yes             -              -                 -               it has a total',
      'ship    -               yes            -                 -',
      'cancel  yes             yes            -                 yes',
      '',
      'Unguarded: view',
    ]);
  });

  it('is a target of toHaveWhitelist', () => {
    expect(orders).toHaveWhitelist('ship', ['paid']);
    expect(() => expect(orders).toHaveWhitelist('ship', ['draft'])).toThrow(
      "Expected Order.ship to have the whitelist ['draft'], but it has ['paid'].",
    );
  });

  it('has no other actions, no statics and no sides', () => {
    expectTypeError(() => rulesOf(orders, 'can'), "it has no action 'can'");
    expectTypeError(() => rulesOf(orders, 'pay', { on: 'get' }), "rulesOf on the policy 'Order': the option 'on'");
    expectTypeError(() => whitelistOf(orders, 'pay', { static: true }), "the option 'static' does not apply");
    expectTypeError(() => guardTable(orders, { static: true }), "guardTable on the policy 'Order'");
  });
});

describe('a member under a decorator', () => {
  class Shipping {
    status = 'open';
    @InStatus('open') @AllowedBy(orders, 'pay', { arg: 0 }) pay(_row) {}
    @AllowedBy(orders, 'view') view() {}
  }

  it('shows `arg`, and has no whitelist from an argument', () => {
    expect(rulesOf(Shipping, 'pay')).toStrictEqual([
      { kind: 'allow', field: 'status', values: ['open'] },
      ...PAY.map(rule => ({ ...rule, arg: 0 })),
    ]);
    expect(whitelistOf(Shipping, 'pay')).toEqual(['open']);
    expect(rulesOf(Shipping, 'view')).toEqual([]);
    expect(() => expect(new Shipping()).not.toAllow('view')).toThrow('it has no rules');
  });

  it("gives an argument's field a column of its own", () => {
    const { fields, rows } = guardTable(Shipping);
    expect(fields).toEqual([
      { name: 'status', values: ['open'] },
      { name: 'args[0].status', values: ['draft'] },
    ]);
    expect(rows[0]).toMatchObject({
      fields: [
        { allowed: [true], other: false },
        { allowed: [true], other: false },
      ],
      conditions: ['it has a total'],
    });
  });

  it('has its rules dropped by an override that checks only `this`', () => {
    class Rush extends Shipping {
      @InStatus('open') override pay(_row) {}
      override view() {}
    }
    class Careful extends Shipping {
      @InStatus('open') @AllowedBy(orders, 'pay', { arg: 0 }) override pay(_row) {}
    }
    expect(droppedGuards(Rush)).toEqual(PAY.map(rule => ({ member: 'pay', rule: { ...rule, arg: 0 } })));
    expect(() => expect(Rush).toKeepInheritedGuards()).toThrow("pay: allowed for args[0].status in ['draft']");
    expect(droppedGuards(Careful)).toEqual([]);
  });
});

it.each([null, undefined])('toAllow on %p is a TypeError, also under .not', received => {
  expectTypeError(() => expect(received).not.toAllow('ship'), `toAllow: ${received} has no member 'ship'`);
});

// How an action and a policy are recognised.
import { AllowedBy, AllowedFor, criteriaOf, guardTable, policyFor, policyOf, rulesOf, whitelistOf } from 'allowed-for';
import { observable } from 'mobx';
import { subject } from '../support/decorators';
import { expectTypeError, runsFor } from '../support/outcomes';

const InStatus = AllowedFor.with({ field: 'status' });

describe('actions that a numeric enum names', () => {
  enum Act {
    Pay,
    Ship,
  }
  const orders = policyFor('Order')({
    [Act.Pay]: { when: { status: 'draft' } },
    [Act.Ship]: { when: { status: 'paid' } },
  });
  const row = { status: 'draft' };

  it('are found by its members', () => {
    expect([orders.can(row, Act.Pay), orders.can(row, Act.Ship)]).toEqual([true, false]);
    expect(criteriaOf(orders, Act.Ship)[0].anyOf).toMatchObject([{ operator: 'in', value: ['paid'] }]);
    expect(whitelistOf(orders, Act.Pay)).toEqual(['draft']);
    expect(runsFor(subject(AllowedBy(orders, Act.Ship)), ['draft', 'paid'], 'status')).toEqual(['paid']);
  });

  it('are listed as strings, like any key', () => {
    expect(orders.allowedActions(row)).toEqual(['0']);
  });

  it('do not include another number, or what only converts to one', () => {
    expectTypeError(() => orders.can(row, 2 as any), 'it has no action 2');
    expectTypeError(() => orders.can(row, [0] as any), 'it has no action an array');
  });
});

describe('a copy of a policy', () => {
  const orders = policyFor('Order')({ ship: { when: { status: 'paid' } } });

  describe.each([
    ['by spreading', { ...orders }],
    ['by its descriptors', Object.defineProperties({}, Object.getOwnPropertyDescriptors(orders))],
    ['by MobX', observable({ orders }).orders],
  ])('%s', (_, copy: any) => {
    it.each(Object.entries({ guardTable, policyOf }))('is a TypeError for %s', (name, ask: any) => {
      expectTypeError(() => ask(copy), `${name}: the target is a copy of a policy`);
    });

    it.each(Object.entries({ rulesOf, whitelistOf }))('is a TypeError for %s', (name, ask: any) => {
      expectTypeError(() => ask(copy, 'ship'), `${name}: the target is a copy of a policy`);
    });
  });

  it('is not made by MobX for a property that is annotated with false', () => {
    expect(guardTable(observable({ orders }, { orders: false }).orders).rows).toHaveLength(1);
  });

  it('is not an object with guards of its own, or with only some of its members', () => {
    expect(guardTable(subject(InStatus('draft'))(orders)).rows).toMatchObject([{ member: 'run' }]);
    expect(guardTable({ can: orders.can }).unguarded).toEqual(['can']);
  });
});

import { AllowedBy, criteriaOf, DeniedFor, policyFor } from 'allowed-for';
import { expectTypeError, thrownBy } from '../support/outcomes';
import { Conflict, orders, policyWith } from '../support/guarded-orders';

const define: any = policyFor;

it('the actions are frozen and in written order, and so is the policy frozen', () => {
  expect(orders.actions).toEqual(['pay', 'ship', 'cancel', 'view']);
  expect([orders, orders.actions].filter(Object.isFrozen)).toHaveLength(2);
});

it('later changes to the table, a list or the options do not reach the policy', () => {
  const options = { error: () => new Conflict() };
  const table: any = { ship: [{ when: { status: 'paid' } }] };
  const withOptions = define('Order', options);
  options.error = () => new Error('changed');
  const policy = withOptions(table);
  table.ship.pop();
  table.pay = true;
  expect(policy.actions).toEqual(['ship']);
  expect(thrownBy(() => policy.assert({}, 'ship'))).toBeInstanceOf(Conflict);
});

it('a rule serves several policies, and takes nothing from one to another', () => {
  const isPaid = { when: { status: 'paid' } };
  const first = define('First', { error: () => new Conflict() })({ ship: isPaid });
  const second = define('Second')({ send: isPaid });
  expect(thrownBy(() => first.assert({}, 'ship'))).toBeInstanceOf(Conflict);
  expect(thrownBy(() => second.assert({}, 'send'))).toMatchObject({ className: 'Second', member: 'send' });
});

it("another policy's decorator is a guard like any other", () => {
  const policy = policyWith(AllowedBy(orders, 'pay'), AllowedBy(orders, 'view'), DeniedFor(true, { field: 'held' }));
  expect(policy.can({ status: 'draft', total: 1, held: false }, 'act')).toBe(true);
  expect(policy.whyNot({ status: 'draft', total: 0 }, 'act')).toMatchObject({ member: 'act', reason: 'condition' });
});

it.each([
  ['no name', () => define(), 'policyFor: the name is undefined'],
  ['an empty name', () => define(''), "policyFor: the name is ''"],
  ['the table in place of the name', () => define({ view: true }), 'the name is an object'],
  [
    'the table in place of the options',
    () => define('Order', { view: true }),
    "Policy Order: the option 'view' is unknown",
  ],
  ['an error class', () => define('Order', { missing: Conflict }), "the option 'missing' is a function"],
  ['no table', () => define('Order')(), 'Policy Order: the table is undefined'],
  ['a list as the table', () => define('Order')([true]), 'the table is an array'],
  ['a symbol as an action', () => define('Order')({ [Symbol('ship')]: true }), 'Symbol(ship) is a symbol'],
])('%s is a TypeError', (_name, action, problem) => expectTypeError(action, problem));

describe.each(['constructor', '__proto__', 'toString'])('an action named %s', name => {
  it.each(['can', 'whyNot', 'assert'])('is unknown to %s unless it was defined', member => {
    for (const record of [{}, null]) {
      expectTypeError(
        () => orders[member](record, name),
        `Policy Order: it has no action '${name}'. Pass 'pay' or 'ship'`,
      );
    }
  });

  it.each([criteriaOf, AllowedBy])('is unknown to %p', (use: any) => {
    expectTypeError(() => use(orders, name), `it has no action '${name}'`);
  });

  it('works if it was', () => {
    const policy = define('Odd')({ [name]: { when: { status: 'paid' } } });
    expect(policy.allowedActions({ status: 'paid' })).toEqual([name]);
    expect(JSON.stringify(policy.explain({ status: 'paid' }))).toBe(`{"${name}":{"allowed":true,"reasons":[]}}`);
  });
});

it('a policy with no actions knows none', () => {
  expectTypeError(() => define('Empty')({}).can({}, 'ship'), 'It has none');
});

import { AllowedFor, AllowedWhen, AlwaysAllowed, canCall, definePolicy, DeniedFor } from 'allowed-for';
import { beforeCall } from 'allowed-for/wrap';
import { Foreign, subject } from '../../support/decorators';
import { expectTypeError, thrownBy, withWarnings } from '../../support/outcomes';
import { Conflict, InStatus, orders, policyWith } from './orders';

const define: any = definePolicy;

it('the actions are frozen and in written order, and so is the policy frozen', () => {
  expect(orders.actions).toEqual(['pay', 'ship', 'cancel', 'view']);
  expect([orders, orders.actions].filter(Object.isFrozen)).toHaveLength(2);
});

it('later changes to the table, a list or the options do not reach the policy', () => {
  const options = { error: () => new Conflict() };
  const table: any = { ship: [InStatus('paid')] };
  const withOptions = define('Order', options);
  options.error = () => new Error('changed');
  const policy = withOptions(table);
  table.ship.pop();
  table.pay = AlwaysAllowed();
  expect(policy.actions).toEqual(['ship']);
  expect(thrownBy(() => policy.assert({}, 'ship'))).toBeInstanceOf(Conflict);
});

it('a guard serves policies and methods at once, and takes nothing from one to another', () => {
  const Paid = InStatus('paid');
  const first = define('First', { error: () => new Conflict() })({ ship: Paid });
  const second = define('Second')({ send: Paid });
  const record = subject(Paid, InStatus('draft'))({ status: 'draft' });
  expect(thrownBy(() => first.assert(record, 'ship'))).toBeInstanceOf(Conflict);
  expect(thrownBy(() => second.assert(record, 'send'))).toMatchObject({ className: 'Second', member: 'send' });
  expect(canCall(record, 'run')).toBe(true);
});

it("another policy's decorator is a guard like any other", () => {
  const policy = policyWith(orders.decorator('pay'), orders.decorator('view'), DeniedFor(true, { field: 'held' }));
  expect(policy.can({ status: 'draft', total: 1, held: false }, 'act')).toBe(true);
  expect(policy.whyNot({ status: 'draft', total: 0 }, 'act')).toMatchObject({ member: 'act', reason: 'condition' });
});

it("a guard's warning names the policy and the action", () => {
  const Relabelled = AllowedFor.with({ read: (row: any) => row.kind })('a', { field: 'status' });
  expect(withWarnings(() => policyWith(Relabelled)).warnings).toEqual([
    expect.stringMatching(/^Policy Order\.act: its preset/),
  ]);
});

describe('a wrong action is a TypeError that names the policy and the action', () => {
  const read = row => row.status;
  it.each([
    ['an empty list', [], 'its list of guards is empty'],
    ['undefined', undefined, 'it was given undefined, which is no guard'],
    ['a value', ['paid'], "it was given 'paid'"],
    ['a predicate', () => true, 'it was given a function'],
    ['a factory', AlwaysAllowed, 'it was given a function'],
    ["someone else's decorator", Foreign(), 'it was given a function'],
    ['a hook', beforeCall(() => {}), 'it was given a function'],
    ['a guard on an argument', orders.decorator('ship', { arg: 0 }), 'no guard on a record'],
    ['a nested list', [[InStatus('paid')]], 'it was given an array'],
    ['a list with a hole', new Array(1), 'it was given undefined'],
    ['a side', InStatus('paid', { on: 'get' }), "a guard has { on: 'get' }"],
    ['two whitelists', [InStatus('paid'), DeniedFor('a'), InStatus('draft')], "two whitelists on 'status'"],
    ['two unnamed readers', [AllowedFor('a', { read }), AllowedFor('b', { read })], "two whitelists on 'genusType'"],
    ["a whitelist beside a policy's", [orders.decorator('ship'), InStatus('draft')], "two whitelists on 'status'"],
    ['AlwaysAllowed among rules', [InStatus('paid'), AlwaysAllowed()], 'AlwaysAllowed() stands among other guards'],
    ['AlwaysAllowed with a value', (AlwaysAllowed as any)('paid'), 'it takes no arguments'],
    ['a guard with no values', AllowedFor([]), 'it has no values'],
    ['a condition with no description', AllowedWhen(() => true, ''), 'the description is'],
  ])('%s', (_name, ship, problem) => {
    expectTypeError(() => define('Order')({ view: AlwaysAllowed(), ship }), 'Policy Order.ship: ', problem);
  });
});

it.each([
  ['no name', () => define(), 'definePolicy: the name is undefined'],
  ['an empty name', () => define(''), "definePolicy: the name is ''"],
  ['the table in place of the name', () => define({ view: AlwaysAllowed() }), 'the name is an object'],
  [
    'the table in place of the options',
    () => define('Order', { view: AlwaysAllowed() }),
    "Policy Order: the option 'view' is unknown",
  ],
  ['an error class', () => define('Order', { missing: Conflict }), "the option 'missing' is a function"],
  ['no table', () => define('Order')(), 'Policy Order: the table is undefined'],
  ['a list as the table', () => define('Order')([AlwaysAllowed()]), 'the table is an array'],
  ['a symbol as an action', () => define('Order')({ [Symbol('ship')]: AlwaysAllowed() }), 'Symbol(ship) is a symbol'],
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

  it.each(['where', 'decorator'])('is unknown to %s', member => {
    expectTypeError(() => orders[member](name), `it has no action '${name}'`);
  });

  it('works if it was', () => {
    const policy = define('Odd')({ [name]: InStatus('paid') });
    expect(policy.allowedActions({ status: 'paid' })).toEqual([name]);
    expect(JSON.stringify(policy.explain({ status: 'paid' }))).toBe(`{"${name}":{"allowed":true,"reasons":[]}}`);
  });
});

it('a policy with no actions knows none', () => {
  expectTypeError(() => define('Empty')({}).can({}, 'ship'), 'It has none');
});

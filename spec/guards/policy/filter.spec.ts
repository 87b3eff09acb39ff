// The shapes of `where`. Prisma cannot be run here, so these specs are what pins its shapes.
import { AllowedFor, AllowedWhen, DeniedFor, policyOf } from 'allowed-for';
import { subject } from '../../support/decorators';
import { expectTypeError } from '../../support/outcomes';
import { InStatus, orders, policyWith } from './orders';

const NotInStatus = DeniedFor.with({ field: 'status' });
const [Held, NotHeld] = [AllowedFor.with({ field: 'held' }), DeniedFor.with({ field: 'held' })];
const MONGO = { in: $in => ({ $in }), notIn: values => ({ $nin: [...values, null] }) };

it.each([
  ['a whitelist', [InStatus('paid', 'sent')], { status: { in: ['paid', 'sent'] } }],
  ['a denial', [NotInStatus('shipped')], { status: { notIn: ['shipped'] } }],
  ['two denials', [NotInStatus('a', 'b'), NotInStatus('b', 'c')], { status: { notIn: ['a', 'b', 'c'] } }],
  ['a denial and a whitelist', [NotInStatus('b', 'c'), InStatus('a', 'b')], { status: { in: ['a'] } }],
  ['a contradiction', [InStatus('a'), NotInStatus('a')], { status: { in: [] } }],
  [
    'two fields',
    [AllowedFor(1, 2n, { field: 'size' }), DeniedFor('a')],
    { size: { in: [1, 2n] }, genusType: { notIn: ['a'] } },
  ],
  ['an allowed boolean', [Held(false)], { held: { equals: false } }],
  ['a denied boolean', [NotHeld(false)], { held: { equals: true } }],
  ['both booleans, one denied', [Held(true, false), NotHeld(true)], { held: { equals: false } }],
  ['neither boolean', [NotHeld(true, false)], { held: { equals: true, not: true } }],
  ['a contradiction of booleans', [Held(true), NotHeld(true)], { held: { equals: true, not: true } }],
  ['a boolean beside a loose denial', [Held(true, false), NotHeld(0, { loose: true })], { held: { equals: true } }],
  ['a boolean among other values', [Held(false, 1)], { held: { in: [false, 1] } }],
  ['a loose rule', [InStatus(1, 2, { loose: true })], { status: { in: [1, 2] } }],
  ['a loose denial of another spelling', [InStatus(1, 2), NotInStatus('1', { loose: true })], { status: { in: [2] } }],
])('%s', (_name, guards, filter) => {
  expect(policyWith(...guards).where('act')).toStrictEqual(filter);
});

it('an action with no rule selects everything', () => {
  expect(orders.where('view', MONGO)).toStrictEqual({});
});

it('whitelists that did not join intersect', () => {
  const record = subject(InStatus('a', 'b'), policyWith(InStatus('b', 'c')).decorator('act'))();
  expect(policyOf(record, ['run']).where('run')).toEqual({ status: { in: ['b'] } });
});

it('operators build the filter, for booleans too', () => {
  expect(policyWith(Held(true, false), NotInStatus('a')).where('act', MONGO)).toStrictEqual({
    held: { $in: [true, false] },
    status: { $nin: ['a', null] },
  });
});

it('the filter is fresh', () => {
  orders.where('ship').status.in.push('draft');
  orders.where('cancel').status.notIn.pop();
  expect(orders.where('ship')).toEqual({ status: { in: ['paid'] } });
  expect(orders.where('cancel')).toEqual({ status: { notIn: ['shipped'] } });
});

it('a field named __proto__ is not dropped', () => {
  expect(Object.keys(policyWith(AllowedFor('a', { field: '__proto__' })).where('act'))).toEqual(['__proto__']);
});

it.each([
  [AllowedWhen(() => true, 'it holds'), '"allowed when it holds" cannot be a filter, because it runs a predicate'],
  [
    DeniedFor('a', { field: 'kind', read: () => 'b' }),
    `"denied for kind in ['a']" cannot be a filter, because it runs a reader`,
  ],
  [AllowedFor('a', { field: 'order.kind' }), 'its field is a path'],
  [AllowedFor('a', { field: Symbol('kind') }), 'its field is a symbol'],
  [DeniedFor(null), 'does not compare null'],
  [AllowedFor(1, NaN), 'does not compare NaN'],
  [AllowedFor(Symbol('a')), 'does not compare Symbol(a)'],
])('a rule that cannot be a filter is a TypeError, and is never dropped (%#)', (guard, problem) => {
  for (const operators of [undefined, MONGO]) {
    expectTypeError(
      () => policyWith(InStatus('paid'), guard).where('act', operators),
      'Policy Order.act: the rule',
      problem,
    );
  }
});

it('both booleans are a TypeError for Prisma', () => {
  expectTypeError(() => policyWith(Held(true, false)).where('act'), 'it allows held to be both true and false');
});

it.each([
  [{ in: MONGO.in }, 'an operator is missing'],
  [{ notIn: MONGO.notIn }, 'an operator is missing'],
  [{ ...MONGO, notIn: '$nin' }, "the option 'notIn' is '$nin'"],
  [null, 'the options are null'],
  [{ ...MONGO, in() {} }, "the operator 'in' returned nothing"],
])('the operators %p are a TypeError', (operators: any, problem) => {
  expectTypeError(() => orders.where('ship', operators), 'Policy Order.ship: ', problem);
});

import { AllowedBy, AllowedFor, AllowedWhen, criteriaOf, DeniedFor, future, past, policyOf } from 'allowed-for';
import { policyWith } from '../support/guarded-orders';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';
import { having } from '../filters/policies';

const [IS_NULL, NOT_NULL] = ['is', 'is not'].map(operator => ({ operator, value: null }));
const inTime = (operator, time) => ({ operator, value: new Date(time) });
const on = (field, ...anyOf) => anyOf.map(comparison => ({ field, path: field.split('.'), ...comparison }));
const [oneOf, noneOf] = ['in', 'not in'].map(operator => (...value) => ({ operator, value }));

const clock = jest.spyOn(Date, 'now').mockReturnValue(5000);
afterAll(() => clock.mockRestore());

it.each([
  ['unless nothing', having({ unless: { f: [] } }), [NOT_NULL, IS_NULL]],
  ['when past', having({ when: { f: past({ atLeastMs: 1000 }) } }), [inTime('<=', 4000)]],
  ['when future', having({ when: { f: future({ moreThanMs: 1000 }) } }), [inTime('>', 6000)]],
  ['unless past', having({ unless: { f: past() } }), [inTime('>', 5000), IS_NULL]],
  ['unless future', having({ unless: { f: future() } }), [inTime('<=', 5000), IS_NULL]],
  ['when a', having({ when: { f: ['a', 1n] } }), [oneOf('a', 1n)]],
  ['when a or null', having({ when: { f: [null, 'a'] } }), [oneOf('a'), IS_NULL]],
  ['when null', having({ when: { f: null } }), [IS_NULL]],
  ['unless a', having({ unless: { f: 'a' } }), [noneOf('a'), IS_NULL]],
  ['unless a or null', having({ unless: { f: ['a', null] } }), [noneOf('a')]],
  ['unless null', having({ unless: { f: null }, optional: true }), [NOT_NULL]],
  ['a guard that allows', policyWith(AllowedFor(false, null, { field: 'f' })), [oneOf(false), IS_NULL]],
  ['a guard that denies', policyWith(DeniedFor(0, { field: 'f' })), [noneOf(0)]],
  ['an unless on a method', policyOf(subject(AllowedBy(having({ unless: { f: 1 } }), 'act'))()), [noneOf(1), IS_NULL]],
])('%s', (_name, policy: any, anyOf) => {
  expect(criteriaOf(policy, policy.actions[0]).map(criterion => criterion.anyOf)).toStrictEqual([on('f', ...anyOf)]);
});

it('has one criterion for each rule, in written order, and merges none', () => {
  const policy = having(
    { when: { level: 1, customer: { tier: 'a' } }, loose: true },
    { unless: { level: 1 }, optional: true },
  );
  expect(criteriaOf(policy, 'act', { nested: true })).toStrictEqual([
    { anyOf: on('level', oneOf(1)), optional: false, loose: true, rule: 'allowed for level in [1]' },
    {
      anyOf: on('customer.tier', oneOf('a')),
      optional: false,
      // No driver spells 'a' in another way.
      loose: false,
      rule: "allowed for customer.tier in ['a']",
    },
    { anyOf: on('level', noneOf(1), IS_NULL), optional: true, loose: false, rule: 'denied for level in [1]' },
  ]);
  expect(criteriaOf(having(), 'act')).toEqual([]);
});

it('a whenAny is one criterion, without the items that no row passes', () => {
  const policy = having({ whenAny: [false, { a: [1, null] }, { b: [] }, { c: 'x' }], optional: true, loose: true });
  expect(criteriaOf(policy, 'act')).toStrictEqual([
    {
      anyOf: [...on('a', oneOf(1), IS_NULL), ...on('c', oneOf('x'))],
      optional: true,
      loose: true,
      rule: "allowed when either a is 1 or null or b is in a list that is empty or c is 'x'",
    },
  ]);
});

it.each([{ when: true }, { unless: false }, { whenAny: [{ a: { b: 1 } }, true] }])('%j has no criterion', rule => {
  expect(criteriaOf(having(rule), 'act')).toEqual([]);
});

it.each([{ when: false }, { unless: true }, { when: { a: [] } }, { whenAny: [] }, { whenAny: [false, { a: [] }] }])(
  '%j gives null, unless another rule cannot be a filter',
  rule => {
    expect(criteriaOf(having({ when: { b: 1 } }, rule), 'act')).toBeNull();
    expectTypeError(() => criteriaOf(having(rule, { when: () => true }), 'act'), 'it runs a predicate');
  },
);

it.each(['field', 'path'])('a recipe that reads the %s of a criterion fails', key => {
  const [criterion] = criteriaOf(having({ unless: { onHold: true } }), 'act');
  expectTypeError(() => criterion[key], 'Policy Order.act: a criterion has no field or path');
});

it('gives fresh data', () => {
  const policy = having({ when: { customer: { tier: 'a' } } });
  const [first] = criteriaOf(policy, 'act', { nested: true });
  (first.anyOf[0].value as string[]).push('b');
  first.anyOf[0].path.pop();
  expect(criteriaOf(policy, 'act', { nested: true })).toMatchObject([{ anyOf: on('customer.tier', oneOf('a')) }]);
});

it.each([
  [AllowedWhen(() => true, 'it holds'), '"allowed when it holds" cannot be a filter, because it runs a predicate'],
  [DeniedFor('a', { field: 'kind', read: () => 'b' }), 'it runs a reader'],
  [AllowedFor('a', { field: Symbol('kind') }), 'its field is a symbol'],
  [AllowedBy(having({ whenAny: [{ a: 1 }, { b: NaN }] }), 'act'), 'does not compare NaN'],
  [AllowedFor(1, NaN), 'does not compare NaN'],
  [AllowedFor(Symbol('a')), 'does not compare Symbol(a)'],
  [AllowedFor('a', { field: 'customer.__proto__' }), 'skip a key named __proto__'],
])('a rule that no library can check is a TypeError (%#)', (guard, problem) => {
  const policy = policyWith(DeniedFor('b', { field: 'status' }), guard);
  expectTypeError(() => criteriaOf(policy, 'act', { nested: true }), 'Policy Order.act: the rule', problem);
});

it.each([undefined, {}, { nested: false }])('with the options %p, a nested field is a TypeError', options => {
  const policy = having({ when: { status: 'paid', customer: { tier: 'a' } } });
  expectTypeError(() => criteriaOf(policy, 'act', options), 'customer.tier', 'Pass { nested: true }');
});

it('bad input is a TypeError', () => {
  expectTypeError(() => criteriaOf({ ...having() }, 'act'), 'criteriaOf: ', 'no policy');
  expectTypeError(() => criteriaOf(having(), 'atc' as any), "it has no action 'atc'");
  expectTypeError(() => criteriaOf(having(), 'act', { nested: 1 } as any), "Order.act: the option 'nested' is 1");
});

import { AllowedBy, AllowedFor, AllowedWhen, criteriaOf, DeniedFor, policyOf } from 'allowed-for';
import { policyWith } from '../guards/policy/orders';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';
import { having } from './policies';

const [IS_NULL, NOT_NULL] = ['is', 'is not'].map(operator => ({ operator, value: null }));
const [oneOf, noneOf] = ['in', 'not in'].map(operator => (...value) => ({ operator, value }));

it.each([
  ['when a', having({ when: { f: ['a', 1n] } }), [oneOf('a', 1n)]],
  ['when a or null', having({ when: { f: [null, 'a'] } }), [oneOf('a'), IS_NULL]],
  ['when null', having({ when: { f: null } }), [IS_NULL]],
  ['unless a', having({ unless: { f: 'a' } }), [noneOf('a'), IS_NULL]],
  ['unless a or null', having({ unless: { f: ['a', null] } }), [noneOf('a')]],
  ['unless null', having({ unless: { f: null }, optional: true }), [NOT_NULL]],
  ['a guard that allows', policyWith(AllowedFor(false, null)), [oneOf(false), IS_NULL]],
  ['a guard that denies', policyWith(DeniedFor(0)), [noneOf(0)]],
  ['an unless on a method', policyOf(subject(AllowedBy(having({ unless: { f: 1 } }), 'act'))()), [noneOf(1), IS_NULL]],
])('%s', (_name, policy: any, anyOf) => {
  expect(criteriaOf(policy, policy.actions[0]).map(criterion => criterion.anyOf)).toStrictEqual([anyOf]);
});

it('has one criterion for each rule, in written order, and merges none', () => {
  const policy = having(
    { when: { level: 1, customer: { tier: 'a' } }, loose: true },
    { unless: { level: 1 }, optional: true },
  );
  const onLevel = { field: 'level', path: ['level'] };
  expect(criteriaOf(policy, 'act', { nested: true })).toStrictEqual([
    { ...onLevel, anyOf: [oneOf(1)], optional: false, loose: true, rule: 'allowed for level in [1]' },
    {
      field: 'customer.tier',
      path: ['customer', 'tier'],
      anyOf: [oneOf('a')],
      optional: false,
      // No driver spells 'a' in another way.
      loose: false,
      rule: "allowed for customer.tier in ['a']",
    },
    { ...onLevel, anyOf: [noneOf(1), IS_NULL], optional: true, loose: false, rule: 'denied for level in [1]' },
  ]);
  expect(criteriaOf(having(), 'act')).toEqual([]);
});

it('gives fresh data', () => {
  const policy = having({ when: { customer: { tier: 'a' } } });
  const [first] = criteriaOf(policy, 'act', { nested: true });
  first.anyOf[0].value.push('b');
  first.path.pop();
  expect(criteriaOf(policy, 'act', { nested: true })).toMatchObject([
    { path: ['customer', 'tier'], anyOf: [oneOf('a')] },
  ]);
});

it.each([
  [AllowedWhen(() => true, 'it holds'), '"allowed when it holds" cannot be a filter, because it runs a predicate'],
  [DeniedFor('a', { field: 'kind', read: () => 'b' }), 'it runs a reader'],
  [AllowedFor('a', { field: Symbol('kind') }), 'its field is a symbol'],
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

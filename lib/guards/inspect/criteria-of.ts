import { aBoolean, checkOptions, orUndefined } from '../../core/options.js';
import type { Fail } from '../../core/text.js';
import { comparisonsOf, filteringOf, rejectNested } from '../../policy/criteria.js';
import type { Criterion, RowRule } from '../../policy/criteria.js';
import type { IfNoPredicate } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import { wordsOf } from '../../rules/describe.js';
import type { IfAction } from '../types/policy-types.js';

/**
 * The rules of an action as data, from which you can build a filter for any database library. A row allows the action
 * if it meets every criterion. A time in them is as of this call, so call it for each query.
 *
 * @param options Pass `nested: true` if your filter handles the fields of related objects.
 * @returns `null` if no row can pass, and an empty list if every row does.
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
 * @example
 * ```ts
 * const orders = policyFor<{ onHold: boolean | null }>('Order')({ ship: { unless: { onHold: true } } });
 * const [{ anyOf }] = criteriaOf(orders, 'ship')!;
 *
 * anyOf.map(({ field, operator, value }) => [field, operator, value]);
 * // => [ [ 'onHold', 'not in', [ true ] ], [ 'onHold', 'is', null ] ]
 * ```
 */
export function criteriaOf<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfAction<Policy, Action> & IfNoPredicate<Policy, Action>,
  options: { nested?: boolean } = {},
): Criterion[] | null {
  const { rules, fail } = filteringOf('criteriaOf', policy, action);
  checkOptions<{ nested?: boolean }>(options, { nested: orUndefined(aBoolean) }, fail);
  if (!options.nested)
    rejectNested(rules, 'Pass { nested: true } if your filter can follow a path, or write this query by hand.');
  return rules.some(({ anyOf }) => anyOf.length === 0) ? null : rules.map(rule => criterionOf(rule, fail));
}

function criterionOf({ anyOf, written }: RowRule, fail: Fail): Criterion {
  const { optional } = anyOf[0];
  const criterion = {
    anyOf: anyOf.flatMap(comparisonsOf),
    optional,
    loose: anyOf.some(each => each.loose),
    rule: wordsOf(written),
  };
  // A filter that read these here would test a field named `undefined`, and a denial of that passes every row.
  const get = (): never =>
    fail('a criterion has no field or path. Read those from each comparison in its anyOf, since they may differ.');
  return Object.defineProperties(criterion, { field: { get }, path: { get } });
}

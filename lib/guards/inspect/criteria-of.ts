import { aBoolean, checkOptions, orUndefined } from '../../core/options.js';
import { filteringOf, rejectNested } from '../../policy/criteria.js';
import type { Criterion } from '../../policy/criteria.js';
import type { IfNoPredicate } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import type { IfAction } from '../types/policy-types.js';

/**
 * The rules of an action as data, from which you can build a filter for any database library. A row allows the action
 * if it meets every criterion.
 *
 * @param options Pass `nested: true` if your filter handles the fields of related objects.
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
 * @example
 * ```ts
 * const orders = policyFor<{ onHold: boolean | null }>('Order')({ ship: { unless: { onHold: true } } });
 * const [{ field, anyOf }] = criteriaOf(orders, 'ship');
 *
 * field; // => 'onHold'
 * anyOf; // => [ { operator: 'not in', value: [ true ] }, { operator: 'is', value: null } ]
 * ```
 */
export function criteriaOf<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfAction<Policy, Action> & IfNoPredicate<Policy, Action>,
  options: { nested?: boolean } = {},
): Criterion[] {
  const { rules, fail } = filteringOf('criteriaOf', policy, action);
  checkOptions<{ nested?: boolean }>(options, { nested: orUndefined(aBoolean) }, fail);
  if (!options.nested)
    rejectNested(rules, 'Pass { nested: true } if your filter can follow a path, or write this query by hand.');
  return rules.map(({ field, path, anyOf, optional, loose, rule }) => ({ field, path, anyOf, optional, loose, rule }));
}

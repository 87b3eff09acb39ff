import type { Fail } from '../core/text.js';
import type { IfAction } from '../guards/types/policy-types.js';
import { filteringOf, passesNull } from '../policy/criteria.js';
import type { Criterion } from '../policy/criteria.js';
import type { ActionOf, AnyPolicy } from '../policy/types/policy-types.js';
import { cannotFilter } from '../rules/obstacles.js';
import { checkFilter, checkNesting } from './callers-filter.js';
import type { FilterIn, FilterOut } from './callers-filter.js';

/**
 * A filter for Mongoose or MongoDB's driver, which selects the documents that allow the action and match `filter`.
 *
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
 * @example
 * ```ts
 * import { whereAllowed } from 'allowed-for/mongodb';
 *
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * whereAllowed(orders, 'ship', { _id: 7 }); // => { _id: 7, '$and': [ { status: { '$in': [ 'paid' ] } } ] }
 * ```
 */
export function whereAllowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Expected,
  Given extends object = Record<never, never>,
>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
  filter?: FilterIn<Expected, Given>,
): FilterOut<Expected, Given>;
export function whereAllowed(policy: unknown, action: unknown, filter: unknown = {}): object {
  const { criteria, fail } = filteringOf('whereAllowed', policy, action);
  checkFilter(filter, fail);
  checkNesting(filter, fail);
  if (criteria.length === 0) return { ...filter };
  const theirs = filter.$and === undefined ? [] : [{ $and: filter.$and }];
  return { ...filter, $and: [...theirs, ...criteria.map(criterion => conditionOf(criterion, fail))] };
}

function conditionOf(criterion: Criterion, fail: Fail): object {
  const { field, path, anyOf, optional, loose, rule } = criterion;
  if (loose) {
    const cure = 'Store the field in one spelling and remove { loose }, or write this query by hand.';
    fail(cannotFilter(rule, 'it is loose, and MongoDB matches no other spelling of a value', cure));
  }
  if (path.some(step => step.startsWith('$'))) fail(cannotFilter(rule, 'MongoDB takes its field for an operator'));

  const [{ operator, value }] = anyOf;
  const values = value ?? [];
  const isDenial = operator === 'not in' || operator === 'is not';
  if (!passesNull(criterion)) return { [field]: isDenial ? { $nin: [...values, null] } : { $in: values } };
  // To MongoDB an absent field is null, while it passes a rule only with `optional`.
  const comparison = isDenial ? { $nin: values } : { $in: [...values, null] };
  return { [field]: optional ? comparison : { ...comparison, $exists: true } };
}

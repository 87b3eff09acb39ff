// A named import that an old version lacks would fail before the check of that version.
import * as orm from 'typeorm';
import { groupBy, hasOwn, isPlainObject } from '../../core/objects.js';
import { printable } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { IfAction } from '../../guards/types/policy-types.js';
import { filteringOf } from '../../policy/criteria.js';
import type { Criterion } from '../../policy/criteria.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import { cannotFilter } from '../../rules/obstacles.js';
import type { FilterIn, FilterOut } from '../callers-filter.js';
import { copyOfFilter, isValue } from './copy-filter.js';
import { joinable } from './joins.js';
import { isOperator, operatorFor } from './operators.js';

/**
 * A `where` for TypeORM's `find`, `count`, `update` and `delete`, which selects the rows that allow the action and
 * match `filter`. A list of filters means "or", as it does in TypeORM.
 *
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot, or if TypeORM is older than 0.3.23.
 * @example
 * ```ts
 * import { whereAllowed } from 'allowed-for/typeorm';
 *
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * // As in repository.update(where, { status: 'shipped' })
 * const where = whereAllowed(orders, 'ship', { id: 7 });
 * Object.keys(where); // => [ 'id', 'status' ]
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
export function whereAllowed(policy: unknown, action: unknown, filter: unknown = {}): unknown {
  const filtering = filteringOf('whereAllowed', policy, action);
  const { fail } = filtering;
  // TypeORM does not give its version, but it has had this decorator since 0.3.23.
  if (!('ForeignKey' in orm)) {
    fail(
      'the installed TypeORM is older than 0.3.23, and could change rows that a rule refuses. Upgrade it to use whereAllowed.',
    );
  }
  return onRow(copyOfFilter(filter, fail), joinable(filtering), 0, fail);
}

/**
 * A filter on a row, or each in a list of them, with the criteria added.
 *
 * @param depth The number of steps of their paths that lead to that row.
 */
function onRow(theirs: unknown, criteria: readonly Criterion[], depth: number, fail: Fail): unknown {
  if (Array.isArray(theirs)) return theirs.map(branch => onRow(branch, criteria, depth, fail));
  if (!isPlainObject(theirs)) return failBeside(criteria[0], depth, fail);

  const ours = [...groupBy(criteria, ({ path }) => path[depth])].map(([name, named]) => {
    const asked = hasOwn(theirs, name) ? theirs[name] : undefined;
    return [name, onField(asked, named, depth + 1, fail)] as const;
  });
  return { ...theirs, ...Object.fromEntries(ours) };
}

function onField(theirs: unknown, criteria: readonly Criterion[], depth: number, fail: Fail): unknown {
  const [first] = criteria;
  if (first.path.length === depth)
    return isOperator(theirs) || isValue(theirs) ? operatorFor(criteria, theirs) : failBeside(first, depth, fail);

  const nested = onRow(theirs ?? {}, criteria, depth, fail) as object;
  // Of a relation that has its key, `update` and `delete` drop the other fields. A list makes them throw instead.
  return Array.isArray(nested) || Object.keys(nested).length === 1 ? nested : [nested];
}

function failBeside({ path, rule }: Criterion, depth: number, fail: Fail): never {
  const name = printable(path.slice(0, depth).join('.'));
  return fail(
    cannotFilter(
      rule,
      `TypeORM cannot test both ${name} and its fields, and the filter tests one and the rule the other`,
      `Let both name fields of ${name}, such as its id. If it is a column, wrap the filter's value in Equal().`,
    ),
  );
}

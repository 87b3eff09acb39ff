import { printable } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { IfAction } from '../../guards/types/policy-types.js';
import { filteringOf, passesWithoutParent } from '../../policy/criteria.js';
import type { Comparison, Criterion } from '../../policy/criteria.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import { cannotFilter } from '../../rules/obstacles.js';
import type { StoredValue } from '../../rules/obstacles.js';

// As much as we use of what Prisma 8 passes to the callback. Each method gives one of its conditions.
type Model = Record<string, Column | Relation>;

interface Column {
  in(values: StoredValue[]): unknown;
  notIn(values: StoredValue[]): unknown;
  isNull(): unknown;
  isNotNull(): unknown;
}

interface Relation {
  some(test?: (related: Model) => unknown): unknown;
  none(): unknown;
}

interface Logic {
  and(...conditions: unknown[]): unknown;
  or(...conditions: unknown[]): unknown;
}

/**
 * A callback for the chained `where` of Prisma 8, which selects the rows that allow the action. Chain another `where`
 * for a filter of your own.
 *
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
 * @example
 * ```ts
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * // As in db.orm.public.Order.where({ id }).where(mayShip).updateAndCount({ status: 'shipped' })
 * const mayShip = allowedRows(orders, 'ship');
 * typeof mayShip; // => 'function'
 * ```
 */
export function allowedRows<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
): <Tools extends { fns: { and(...conditions: never[]): unknown } }>(
  row: object,
  tools: Tools,
) => ReturnType<Tools['fns']['and']>;
export function allowedRows(policy: unknown, action: unknown): unknown {
  const { criteria, fail } = filteringOf('allowedRows', policy, action);
  return (row: Model, { fns }: { fns: Logic }) =>
    // Prisma refuses to write with an empty `and`.
    criteria.length === 0 ? fns.and(true) : fns.and(...criteria.map(each => conditionOf(each, row, fns, fail)));
}

function conditionOf(criterion: Criterion, row: Model, fns: Logic, fail: Fail): unknown {
  const { path, anyOf, rule } = criterion;

  function conditionAt(depth: number, model: Model): unknown {
    const field = model[path[depth]];
    const failAs: Fail = kind =>
      fail(cannotFilter(rule, `${printable(path.slice(0, depth + 1).join('.'))} is ${kind}`));
    // Only a relation to many rows has `count`.
    if ('count' in field) return failAs('a list of related rows');
    if (depth === path.length - 1) return fns.or(...anyOf.map(comparison => compare(field, comparison)));
    if (!('some' in field)) return failAs('a column, and no relation');
    const related = field.some(next => conditionAt(depth + 1, next));
    return passesWithoutParent(criterion) ? fns.or(related, field.none()) : related;
  }

  return conditionAt(0, row);
}

function compare(field: Column | Relation, comparison: Comparison): unknown {
  switch (comparison.operator) {
    case 'in':
      return (field as Column).in(comparison.value);
    case 'not in':
      return (field as Column).notIn(comparison.value);
    case 'is':
      return 'none' in field ? field.none() : field.isNull();
    case 'is not':
      return 'some' in field ? field.some() : field.isNotNull();
  }
}

import { Column, inArray, is, isNotNull, isNull, notInArray, sql, SQL, Table } from 'drizzle-orm';
import type { Fields } from '../core/objects.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { IfAction } from '../guards/types/policy-types.js';
import { filteringOf, rejectNested } from '../policy/criteria.js';
import type { Comparison, Criterion } from '../policy/criteria.js';
import type { ActionOf, AnyPolicy } from '../policy/types/policy-types.js';
import { cannotFilter } from '../rules/obstacles.js';

/**
 * A condition for Drizzle, which selects the rows of `table` that allow the action and match `filter`.
 *
 * @throws TypeError if a rule cannot be a filter, as a predicate or a nested field cannot.
 * @example
 * ```ts
 * import { whereAllowed } from 'allowed-for/drizzle';
 * import { eq } from 'drizzle-orm';
 * import { integer, PgDialect, pgTable, text } from 'drizzle-orm/pg-core';
 *
 * const table = pgTable('orders', { id: integer(), status: text() });
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 * const condition = whereAllowed(orders, 'ship', table, eq(table.id, 7));
 *
 * new PgDialect().sqlToQuery(condition).sql; // => '(("orders"."id" = $1) and ("orders"."status" in ($2)))'
 * ```
 */
export function whereAllowed<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
  table: Table,
  filter?: SQL,
): SQL {
  const filtering = filteringOf('whereAllowed', policy, action);
  const { criteria, fail } = filtering;
  if (!is(table, Table))
    fail(`the table is ${show(table)}, which is not a Drizzle table. Pass the table after the action.`);
  if (filter !== undefined && !is(filter, SQL))
    fail(
      `the filter is ${show(filter)}, which is not an SQL condition. Pass one, such as eq(table.id, id), or leave it out.`,
    );
  rejectNested(filtering);

  const conditions = [...(filter ? [filter] : []), ...criteria.map(criterion => conditionOf(criterion, table, fail))];
  if (conditions.length === 0) return sql`1 = 1`;
  // Drizzle's own `and` adds no brackets, so an `or` in raw SQL would escape the rules.
  const bracketed = conditions.map(condition => sql`(${condition})`);
  return sql`(${sql.join(bracketed, sql` and `)})`;
}

function conditionOf({ field, anyOf, rule }: Criterion, table: object, fail: Fail): SQL {
  const column = (table as Fields)[field];
  if (!is(column, Column))
    return fail(cannotFilter(rule, 'the table has no such column', 'Pass the table that the records come from.'));
  const comparisons = anyOf.map(comparison => compare(column, comparison));
  return sql.join(comparisons, sql` or `);
}

function compare(column: Column, comparison: Comparison): SQL {
  switch (comparison.operator) {
    case 'in':
      return inArray(column, comparison.value);
    case 'not in':
      return notInArray(column, comparison.value);
    case 'is':
      return isNull(column);
    case 'is not':
      return isNotNull(column);
  }
}

import { Column, is, sql, SQL, Table } from 'drizzle-orm';
import type { Fields } from '../core/objects.js';
import { show } from '../core/text.js';
import { filteringOf, rejectNested } from '../policy/criteria.js';
import type { FieldRule, RowRule } from '../policy/criteria.js';
import type { IfFilter, IfRows } from '../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../policy/types/policy-types.js';
import type { Dialect, SqlColumn, Times } from './sql/column-types.js';
import { NAME, piecesOf } from './sql/condition.js';

/** By how the name of a column's class begins. */
const DIALECTS: Record<string, Dialect> = { Pg: 'postgres', MySql: 'mysql', SingleStore: 'mysql', SQLite: 'sqlite' };

/**
 * A condition for Drizzle, which selects the rows of `table` that allow the action and match `filter`.
 *
 * @throws TypeError if a rule cannot be a filter, as one on a nested field or on JSON cannot.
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
 * new PgDialect().sqlToQuery(condition).sql; // => '(("orders"."id" = $1) and ("orders"."status" IN ($2)))'
 * ```
 */
export function whereAllowed<Policy extends AnyPolicy, Action extends ActionOf<Policy>, Rows extends Table>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action>,
  table: Rows & IfRows<Policy, Rows['$inferSelect']>,
  filter?: SQL,
): SQL {
  const { rules, fail } = filteringOf('whereAllowed', policy, action);
  if (!is(table, Table))
    fail(`the table is ${show(table)}, which is not a Drizzle table. Pass the table after the action.`);
  if (filter !== undefined && !is(filter, SQL))
    fail(
      `the filter is ${show(filter)}, which is not an SQL condition. Pass one, such as eq(table.id, id), or leave it out.`,
    );
  return allOf(rules, table, filter);
}

/** The condition that a row passes the rules and matches the filter. */
export function allOf(rules: readonly RowRule[], table: Table, filter: SQL | undefined): SQL {
  rejectNested(rules);
  const conditions = [...(filter ? [filter] : []), ...rules.map(rule => anyOf(rule, table))];
  if (conditions.length === 0) return sql`1 = 1`;
  // Drizzle's own `and` adds no brackets, so an `or` in raw SQL would escape the rules.
  const bracketed = conditions.map(condition => sql`(${condition})`);
  return sql`(${sql.join(bracketed, sql` and `)})`;
}

function anyOf(rule: RowRule, table: Table): SQL {
  const conditions = rule.anyOf.map(each => conditionOf(each, table));
  return conditions.length === 0 ? sql`1 = 0` : sql.join(conditions, sql` or `);
}

function conditionOf(rule: FieldRule, table: object): SQL {
  const column = (table as Fields)[rule.field];
  if (!is(column, Column))
    return rule.reject('the table has no such column', 'Pass the table that the records come from.');

  // Some drivers take a parameter's type from its encoder. The cells are encoded already, so this one does nothing.
  const encoder = Object.create(column, { mapToDriverValue: { value: (cell: unknown) => cell } }) as Column;
  const chunks = piecesOf(rule, describe(column)).map(piece => {
    if (piece === NAME) return column;
    return typeof piece === 'string' ? sql.raw(piece) : sql.param(piece.cell, encoder);
  });
  return sql.join(chunks);
}

function describe(column: Column): SqlColumn {
  const { columnType, dataType, enumValues } = column;
  // SQLite keeps these in columns of other types.
  const type = ['json', 'boolean'].includes(dataType) ? dataType : column.getSQLType().toLowerCase();
  const dialect = Object.entries(DIALECTS).find(([prefix]) => columnType.startsWith(prefix))?.[1] ?? 'other';
  return {
    dialect,
    type,
    // A text column may have a list too, which binds only the compiler.
    choices: columnType.includes('Enum') ? enumValues : undefined,
    isConverted: dataType === 'custom',
    store: value => (value === null ? null : column.mapToDriverValue(value)),
    load: cell => (cell === null ? null : column.mapFromDriverValue(cell)),
    times: dataType === 'date' && dialect !== 'other' ? timesIn(column, type) : undefined,
  };
}

/** Drizzle reads every time as UTC. */
function timesIn(column: Column & { mode?: string }, type: string): Times {
  if (type === 'date') return { stepMs: 86_400_000, store: time => time.toISOString().slice(0, 10) };
  const isInSeconds = column.mode === 'timestamp';
  return { stepMs: isInSeconds ? 1000 : 1, store: time => column.mapToDriverValue(time) };
}

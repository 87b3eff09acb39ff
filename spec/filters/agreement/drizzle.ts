// Drizzle on SQLite.
import { whereAllowed } from 'allowed-for/drizzle';
import { and, eq, gt, inArray, isNull, ne, or, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sql-js';
import { integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { isNested, type Filter } from './cases';
import { checkAgreement } from './check-agreement';

export const table = sqliteTable('orders', {
  id: integer(),
  status: text(),
  level: real(),
  held: integer('is_held', { mode: 'boolean' }),
  deletedAt: integer({ mode: 'timestamp' }),
  mark: integer(),
});

export async function openDatabase() {
  const db = drizzle(new (await initSqlJs()).Database());
  db.run('CREATE TABLE orders (id int, status text, level real, is_held int, deletedAt int, mark int)');
  return db;
}

const raw = column => sql`${column} is null or ${table.id} > 20`;
const OPERATORS = { eq, ne, in: inArray, gt, null: isNull, raw };

const conditionOf = (filter?: Filter) =>
  filter &&
  or(
    ...filter.map(terms =>
      and(...terms.map(({ field, operator, value }) => (OPERATORS[operator] as any)(table[field], value))),
    ),
  );

export async function checkDrizzle(): Promise<string> {
  const db = await openDatabase();
  const find = condition => db.select().from(table).where(condition);
  const allowed = (policy, filter) => whereAllowed(policy, 'act', table, conditionOf(filter));
  return checkAgreement({
    async store({ orders }) {
      await db.delete(table);
      await db.insert(table).values(orders);
      return find(undefined);
    },
    select: filter => find(conditionOf(filter)),
    find: (policy, filter) => find(allowed(policy, filter)),
    update: (policy, filter, mark) => db.update(table).set({ mark }).where(allowed(policy, filter)),
    mayThrow: ({ rules }) => rules.some(isNested) && /Order.act: the rule .* (is nested|no such column)/,
  });
}

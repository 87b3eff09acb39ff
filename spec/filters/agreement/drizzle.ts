// Drizzle, on SQLite here. The matrix runs its mappings on PostgreSQL and MySQL too.
import { perform, whereAllowed } from 'allowed-for/drizzle';
import { and, eq, getTableColumns, gt, inArray, isNull, ne, or, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sql-js';
import * as sqlite from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { isNested, type Filter } from './cases';
import { checkAgreement, checkMappings, type Queries } from './check-agreement';
import { CONVERSIONS, STAGES, statementsFor, type Dialect } from './mappings';
import { checkTimes, momentsFor } from './times';

const { integer, numeric, real, sqliteTable, text } = sqlite;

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

function queriesOf(db, rows): Queries {
  const raw = column => sql`${column} is null or ${rows.id} > 20`;
  const operators: any = { eq, ne, in: inArray, gt, null: isNull, raw };
  const conditionOf = (filter?: Filter) =>
    filter &&
    or(
      ...filter.map(terms =>
        and(...terms.map(({ field, operator, value }) => operators[operator](rows[field], value))),
      ),
    );
  const allowed = (policy, filter) => whereAllowed(policy, 'act', rows, conditionOf(filter));
  return {
    select: filter => db.select().from(rows).where(conditionOf(filter)),
    find: (policy, filter) => db.select().from(rows).where(allowed(policy, filter)),
    update: (policy, filter, mark) => db.update(rows).set({ mark }).where(allowed(policy, filter)),
  };
}

export async function checkDrizzle(): Promise<string> {
  const db = await openDatabase();
  return checkAgreement({
    ...queriesOf(db, table),
    async store({ orders }) {
      await db.delete(table);
      await db.insert(table).values(orders);
      return db.select().from(table);
    },
    mayThrow: ({ rules }) => rules.some(isNested) && /Order.act: the rule .* (is nested|no such column)/,
  });
}

/** The columns of the corpus that are the same in every dialect, given the module for one. */
export function convertedColumns({ customType }: any) {
  const columns = Object.entries(CONVERSIONS).map(([name, { to, from }]) => [
    name,
    customType({ dataType: () => 'varchar(40)', toDriver: to, fromDriver: from })(),
  ]);
  return Object.fromEntries(columns);
}

export async function checkThings(db, things, throwsOn: string): Promise<string> {
  return checkMappings(queriesOf(db, things), await db.select().from(things), { throwsOn });
}

export async function checkDrizzleMappings(): Promise<string> {
  const db = await openDatabase();
  for (const statement of statementsFor('sqlite')) db.run(statement);
  const things = sqliteTable('things', {
    id: integer(),
    ...convertedColumns(sqlite),
    label: text('stored_label'),
    code: text({ length: 4 }),
    price: numeric(),
    amount: numeric({ mode: 'number' }),
    big: integer(),
    ratio: real(),
    flag: integer(),
    held: integer({ mode: 'boolean' }),
    stage: text({ enum: STAGES }),
    meta: text({ mode: 'json' }),
    mark: integer(),
  });
  return checkThings(db, things, 'secret folded big meta meta.kind');
}

/** Every column of the table but its id and its mark has to be served, unless it is in `throwsOn`. */
export function checkMoments(db, dialect: Dialect, rows, throwsOn?: string): Promise<string> {
  const served = Object.keys(getTableColumns(rows)).filter(name => !`id mark ${throwsOn}`.split(' ').includes(name));
  const moments = {
    ...queriesOf(db, rows),
    async store(times: Date[]) {
      for (const statement of momentsFor(dialect, times)) await (db.execute ?? db.run).call(db, statement);
      return db.select().from(rows);
    },
    perform: (policy, row, changes) => perform(policy, 'act', db, rows, row, changes),
  };
  return checkTimes(moments, { serves: served.join(' '), throwsOn });
}

export async function checkDrizzleTimes(): Promise<string> {
  const moments = sqliteTable('moments', {
    id: integer().primaryKey(),
    milliseconds: integer({ mode: 'timestamp_ms' }),
    seconds: integer({ mode: 'timestamp' }),
    zoned: text(),
    mark: integer(),
  });
  return checkMoments(await openDatabase(), 'sqlite', moments, 'zoned');
}

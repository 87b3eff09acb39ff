import { and, Column, entityKind, eq, getTableColumns, is, sql, SQL, Table } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { hasOwn, isFunction } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { allOf } from '../filters/drizzle.js';
import type { IfRows } from '../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../policy/types/policy-types.js';
import { carryOut, LOCK_INSTEAD, taskOf } from './perform.js';
import { checkCellForMysql, keyIn, updatedCopy, valuesFor } from './store.js';
import type { Store, Update } from './store.js';
import type { ChangesParameter, IfPerformed, NoChanges } from './types.js';

// As much as we use of a database or a transaction. Drizzle does not document `dialect` or `session`.
interface Database {
  readonly dialect: unknown;
  readonly session: { readonly constructor: { readonly [entityKind]?: string } };
  /** One that has replicas would read from those. */
  readonly $primary?: Database;
  update(table: Table): { set(values: Fields): { where(condition: SQL): Statement } };
  select(columns: Fields): { from(table: Table): { where(condition: SQL): Reading } };
}

type Rows = PromiseLike<Fields[]>;
/** Only the versions that have a cache have this method. */
type Reading = Rows & { $withCache?(isOn: false): Rows };
type Statement = PromiseLike<[{ affectedRows: number }]> & { returning(columns: Fields): Rows };

type ValuesOf<Inserted> = { [Field in keyof Inserted]?: Inserted[Field] | SQL | undefined };

/**
 * Asserts the action, and writes its `leadsTo` and the `changes` in one update, which matches only if the row still
 * allows it and has not moved on. Pass a transaction as `db` to join it.
 *
 * @returns A copy of the row, with the new values of the fields that were loaded or written.
 * @throws What `assert` throws, or a refusal with the reason `'changed'` if another write came first.
 * @example
 * ```ts from=fixtures/matrix/filters/src/with-drizzle.ts
 * const [order] = await db.select().from(orders).where(eq(orders.id, id));
 * return perform(orderPolicy, 'ship', db, orders, order);
 * ```
 */
export function perform<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Stored extends Table,
  Found extends Partial<Stored['$inferSelect']>,
  Given = NoChanges,
>(
  policy: Policy,
  action: Action & IfPerformed<Policy, Action, Given>,
  db: { update(table: never): unknown },
  table: Stored & IfRows<Policy, Stored['$inferSelect']>,
  row: (Found & IfRows<Policy, Found>) | null | undefined,
  changes?: ChangesParameter<Policy, Action, ValuesOf<Stored['$inferInsert']>, Given>,
): Promise<Found>;
export function perform(
  policy: unknown,
  action: unknown,
  db: unknown,
  table: unknown,
  row: unknown,
  changes?: unknown,
): Promise<unknown> {
  // Such a transaction would commit before it heard of a rejection, so this one error is thrown at once.
  if (is(db, sqlite.SQLiteTransaction) && is((db as unknown as Database).dialect, sqlite.SQLiteSyncDialect))
    taskOf(policy, action).fail(
      'db is a synchronous SQLite transaction, which would end before this call does. Pass the database itself, or use an asynchronous driver such as libSQL.',
    );
  return (async () => {
    const task = taskOf(policy, action);
    const key = keyOf(db as Database, table, task.fail);
    return carryOut(task, row, changes, record => storeOf(db as Database, table as Table, key, record));
  })();
}

/** The fields of the table's primary key. It fails unless the database is one that can update that table atomically. */
function keyOf(db: Database | undefined, table: unknown, fail: Fail): string[] {
  const usage = 'Write perform(policy, action, db, table, row, changes).';
  if (!db || !isFunction(db.update)) return fail(`db is ${showKind(db)}, which is not a Drizzle database. ${usage}`);
  if (!is(table, Table)) return fail(`the table is ${showKind(table)}, which is not a Drizzle table. ${usage}`);

  const { primaryKeys } =
    configOf(db, table) ??
    fail(`it does not know whether this database can update this table atomically. ${LOCK_INSTEAD}`);
  const columns = Object.entries(getTableColumns(table));
  const key = primaryKeys[0]?.columns ?? columns.map(([, column]) => column).filter(column => column.primary);
  return key.map(({ name }) => columns.find(([, column]) => column.name === name)![0]);
}

/** MySQL has no `RETURNING`, and each of its drivers counts rows in its own way. */
function configOf({ dialect, session }: Database, table: Table): { primaryKeys: { columns: Column[] }[] } | undefined {
  if (is(table, pg.PgTable) && is(dialect, pg.PgDialect)) return pg.getTableConfig(table);
  if (is(table, sqlite.SQLiteTable) && is(dialect, sqlite.SQLiteDialect)) return sqlite.getTableConfig(table);
  const isMysql2 = is(table, mysql.MySqlTable) && session?.constructor[entityKind] === 'MySql2Session';
  return isMysql2 ? mysql.getTableConfig(table) : undefined;
}

function storeOf(db: Database, table: Table, keyFields: readonly string[], row: object): Store {
  const columns = getTableColumns(table);
  const key = keyIn(row, keyFields);

  async function write(update: Update): Promise<object | undefined> {
    const values = valuesFor(row, update);
    const byKey = and(...[...key].map(([field, value]) => eq(columns[field], sql.param(value, columns[field]))))!;
    const where = allOf(update.rules, table, byKey);
    const wanted = Object.fromEntries(
      Object.entries(columns).filter(([field]) => hasOwn(row, field) || update.values.has(field)),
    );
    if (!is(table, mysql.MySqlTable)) {
      const [stored] = await db.update(table).set(values).where(where).returning(wanted);
      return stored && updatedCopy(row, stored, update);
    }

    const plain = [...update.values].filter(([, value]) => !is(value, SQL) && !is(value, Column));
    for (const [field, value] of plain)
      if (value !== null) checkCellForMysql(field, columns[field].mapToDriverValue(value), update.fail);
    const [{ affectedRows }] = await db.update(table).set(values).where(where);
    if (!affectedRows) return undefined;
    // The write stands even if the row has been deleted since.
    const reading = (db.$primary ?? db).select(wanted).from(table).where(byKey);
    const [stored = Object.fromEntries(plain)] = await (reading.$withCache?.(false) ?? reading);
    return updatedCopy(row, stored, update);
  }

  return {
    key,
    columnsOf: field => (hasOwn(columns, field) && !columns[field].generated ? [columns[field].name] : []),
    write,
  };
}

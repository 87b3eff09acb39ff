// `perform` on Drizzle: on SQLite in `npm test`, and in the matrix on PostgreSQL, MySQL and libSQL.
import { policyFor } from 'allowed-for';
import { perform } from 'allowed-for/drizzle';
import { eq, sql } from 'drizzle-orm';
import assert from 'node:assert/strict';
import { assertSame, CHANGED, stray, typeError, type Orm } from './jobs';

/** @param core One of Drizzle's modules for a dialect. */
function builderOf(core) {
  return {
    table: core.pgTable ?? core.mysqlTable ?? core.sqliteTable,
    integer: core.integer ?? core.int,
    boolean: core.boolean ?? (() => core.integer({ mode: 'boolean' })),
    text: core.text,
  };
}

export function ormOf(db, core): Orm {
  const { table, integer, boolean, text } = builderOf(core);
  const rows = table('jobs', {
    id: integer().primaryKey(),
    status: text(),
    review: text(),
    held: boolean(),
    note: text(),
  });
  return {
    load: async (id, from = db) => (await from.select().from(rows).where(eq(rows.id, id)))[0],
    perform: (policy, action, job, changes, on = db) => perform(policy, action, on, rows, job, changes),
    save: (job, status) => db.update(rows).set({ status }).where(eq(rows.id, job.id)),
    transaction: work => db.transaction(work),
  };
}

const shipping: any = policyFor<any>('Line')({
  ship: { when: { status: 'paid' }, leadsTo: { status: 'shipped' } },
  edit: true,
});

/** What is particular to Drizzle, on a table whose key has two columns. */
export async function checkColumns(db, core, query: (sql: string) => any) {
  const { table, integer, text } = builderOf(core);
  await query(`CREATE TABLE parcels (
    shop_id int, place int, status text, tries int, stamp text, secret text,
    twice int GENERATED ALWAYS AS (tries * 2) STORED, PRIMARY KEY (shop_id, place))`);
  await query("INSERT INTO parcels (shop_id, place, status, tries) VALUES (1, 0, 'paid', 1), (2, 0, 'paid', 1)");
  const columns = () => ({
    shop: integer('shop_id'),
    place: integer(),
    store: integer('shop_id'),
    status: text(),
    alias: text('status'),
    tries: integer(),
    stamp: text().$onUpdate(() => 'stamped'),
    secret: text(),
    twice: integer().generatedAlwaysAs(sql`tries * 2`),
  });
  const parcels = table('parcels', columns(), each => [core.primaryKey({ columns: [each.shop, each.place] })]);
  const loaded = { shop: 2, place: 0, status: 'paid', stamp: null, twice: 2, owner: { id: 1 } };
  const run = (action, changes?, row: any = loaded, rows = parcels) =>
    perform(shipping, action, db, rows, row, changes);

  await assert.rejects(run('edit', { alias: 'shipped' }), stray('status'));
  await assert.rejects(run('edit', { status: sql`'shipped'` }), stray('status'));
  await assert.rejects(run('edit', { twice: 1 }), typeError(/'twice', which is no column/));
  await assert.rejects(run('edit', { shop: 1 }), typeError(/'shop', which is in the primary key/));
  await assert.rejects(run('edit', { store: 1 }), typeError(/'store', which is in the primary key/));
  await assert.rejects(run('ship', {}, { place: 0, status: 'paid' }), typeError(/shop is undefined/));
  await assert.rejects(run('ship', {}, loaded, table('parcels', columns())), typeError(/table has no primary key/));

  if (core.mysqlTable) await assert.rejects(run('edit', { secret: { status: 'shipped' } }), typeError(/into SQL/));

  const shipped = await run('ship', { tries: sql`${parcels.tries} + 1` });
  assertSame(shipped, { ...loaded, status: 'shipped', tries: 2, stamp: 'stamped', twice: 4 });
  await assert.rejects(run('ship'), CHANGED);
  assertSame(
    (await query('SELECT status FROM parcels ORDER BY shop_id')).map(row => row.status),
    ['paid', 'shipped'],
  );
}

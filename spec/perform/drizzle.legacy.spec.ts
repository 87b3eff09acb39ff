// On SQLite. No decorator is compiled here, so one mode is enough.
import { perform } from 'allowed-for/drizzle';
import { sql } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import * as proxy from 'drizzle-orm/mysql-proxy';
import { drizzle } from 'drizzle-orm/sql-js';
import * as sqlite from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { checkColumns, ormOf } from './checks/drizzle';
import { checksFor } from './checks/every-orm';
import { CREATE_JOBS, JOB, jobs, sqlDatabase } from './checks/jobs';

let db, orm, database;

beforeEach(async () => {
  db = drizzle(new (await initSqlJs()).Database());
  db.run(CREATE_JOBS);
  orm = ormOf(db, sqlite);
  database = sqlDatabase(text => db.all(text));
});

it.each(checksFor({ transactions: false, locks: false }))('%s', (_, check) => check(orm, database));

it('finds a row by a key of two columns, and gives its generated values', () =>
  checkColumns(db, sqlite, text => db.all(text)));

it('a synchronous transaction is an error at once, so that it rolls back', async () => {
  await database.store({});
  const work = transaction => {
    transaction.run(sql`UPDATE jobs SET note = 'new'`);
    return orm.perform(jobs, 'ship', JOB, {}, transaction);
  };
  expect(() => db.transaction(work)).toThrow(/synchronous SQLite transaction/);
  expect(await database.rows()).toEqual([JOB]);
});

it('a driver whose count of rows is not known, or a table of another dialect, is an error', async () => {
  const table = mysql.mysqlTable('jobs', { id: mysql.int().primaryKey(), status: mysql.text() });
  const send = jest.fn();
  for (const other of [proxy.drizzle(send), db])
    await expect(perform(jobs, 'cancel', other, table, JOB)).rejects.toThrow(/does not know whether this database/);
  expect(send).not.toHaveBeenCalled();
});

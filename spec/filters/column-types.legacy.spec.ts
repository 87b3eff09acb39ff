// The SQL for each type of column, which needs no server. The matrix runs it on PostgreSQL and MySQL.
import { whereAllowed } from 'allowed-for/drizzle';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import { expectTypeError } from '../support/outcomes';
import { having } from './policies';

const TOKEN = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
let salt = 0;
const custom = (type, toDriver?, fromDriver?) => pg.customType<any>({ dataType: () => type, toDriver, fromDriver })();
const [when, unless] = ['when', 'unless'].map(key => (f, loose?) => ({ [key]: { f }, loose }));

function queryFor(column, rule) {
  const isMysql = column.config.columnType.startsWith('MySql');
  const table = isMysql ? mysql.mysqlTable('t', { f: column }) : pg.pgTable('t', { f: column });
  const { sql, params } = new (isMysql ? mysql.MySqlDialect : pg.PgDialect)().sqlToQuery(
    whereAllowed(having(rule), 'act', table as any),
  );
  return [
    sql
      .slice(2, -2)
      .replace(/["`]t["`]\.["`]f["`]/g, 'f')
      .replace(/\$\d/g, '?'),
    ...params,
  ];
}

const EXACT = (part: string) => `CAST(CONVERT(${part} USING UTF8MB4) AS BINARY)`;

it.each(
  [
    [pg.text(), when(['a', null]), 'f IN (?) OR f IS NULL', 'a'],
    [pg.char({ length: 3 }), when('a  '), 'f IN (?)', 'a  '],
    [pg.uuid(), when([TOKEN, `${TOKEN}0`, `0${TOKEN}`]), 'f IN (?)', TOKEN],
    [pg.uuid(), when('none'), '1 = 0'],
    [pg.uuid(), unless('none'), '1 = 1'],
    [pg.date(), when('2026-01-02'), 'f IN (?)', '2026-01-02'],
    [pg.timestamp(), unless(null), 'f IS NOT NULL'],
    [pg.pgEnum('stage', ['new', 'done'])(), unless(['new', 'lost', null]), 'f NOT IN (?)', 'new'],
    [pg.text({ enum: ['new'] }), unless(['lost', null]), 'f NOT IN (?)', 'lost'],
    [pg.boolean(), when(1, true), 'f IN (?)', true],
    [pg.smallint(), unless([true, null]), 'f IN (?)', 0],
    [pg.smallint(), unless([false, 97, null]), 'f NOT IN (?, ?)', 0, 97],
    [pg.smallint(), unless([true, 5, null]), 'f IN (?)', 0],
    [mysql.double(), when(0.1), 'f IN (?)', 0.1],
    [pg.smallint(), when([0.5, 2]), 'f IN (?)', 2],
    [pg.real(), when(0.1), 'f IN (?)', 0.1],
    [pg.bigint({ mode: 'bigint' }), when(2n ** 53n + 1n), 'f IN (?)', '9007199254740993'],
    [pg.numeric({ precision: 5, scale: 2 }), unless([1.5, -2, 1.505, null]), 'f NOT IN (?, ?)', '1.50', '-2.00'],
    [pg.numeric({ precision: 5 }), when('7'), 'f IN (?)', '7'],
    [pg.numeric(), when(1e-7, true), 'f IN (?)', '0.0000001'],
    [custom('citext'), unless(['a', null]), 'CAST(f AS TEXT) COLLATE "C" NOT IN (CAST(? AS TEXT) COLLATE "C")', 'a'],
    [
      custom(
        'bytea',
        text => Buffer.from(text, 'hex'),
        bytes => bytes.toString('hex'),
      ),
      when(['fe', 'ff']),
      'f IN (?, ?)',
      Buffer.of(254),
      Buffer.of(255),
    ],
    [
      custom(
        'integer',
        price => price * 100,
        cents => cents / 100,
      ),
      when(1.5),
      'f IN (?)',
      150,
    ],
    [mysql.varchar({ length: 9 }), when('a'), `f IN (?) AND ${EXACT('f')} IN (${EXACT('?')})`, 'a', 'a'],
    [mysql.char({ length: 3 }), unless(['a', null]), `${EXACT('f')} NOT IN (${EXACT('?')})`, 'a'],
    [mysql.int({ unsigned: true }), when(1), 'f IN (?)', 1],
    [mysql.decimal(), when('7'), 'f IN (?)', '7'],
    [mysql.float(), when(0.5), 'f IN (?)', 0.5],
    [mysql.boolean(), when(false), 'f NOT IN (?)', 1],
  ].map(([column, rule, ...query]) => ({ column, rule, query })),
)('$query', ({ column, rule, query }) => {
  expect(queryFor(column, rule)).toEqual(query);
});

it.each(
  [
    [pg.jsonb(), unless(null), 'its column holds JSON'],
    [pg.text().array(), unless(null), 'its column holds a list'],
    [pg.text(), unless(1), 'which cells of the type text load as 1'],
    [pg.inet(), when('::1'), 'which cells of the type inet'],
    [pg.date(), when('2026-01-02T00:00'), 'which cells of the type date'],
    [pg.integer(), when('one'), 'which cells of the type integer'],
    [pg.numeric(), when('one'), 'which cells of the type numeric'],
    [pg.timestamp(), when('2026-01-02'), "cannot store '2026-01-02'"],
    [pg.char({ length: 3 }), unless('a'), "'a' may load as 'a  '"],
    [pg.uuid(), unless(TOKEN.toUpperCase()), `may load as '${TOKEN}'`],
    [pg.numeric({ precision: 5, scale: 2 }), when(1.5), "1.5 may load as '1.50'"],
    [pg.numeric(), unless('1.5'), "may load as '1.50'"],
    [pg.bigint({ mode: 'number' }), unless(2 ** 53), 'in several ways'],
    [mysql.float(), unless(0.1), 'which cells of the type float'],
    [
      custom(
        'integer',
        price => price * 100,
        cents => cents / 100,
      ),
      unless(0.07),
      'which cells of the type integer',
    ],
    [
      custom(
        'text',
        flag => `${salt++}:${flag}`,
        cell => cell.endsWith('true'),
      ),
      unless(true),
      'in several ways',
    ],
    [custom('bigint', day => new Date(day)), unless('2026-01-02'), 'which cells of the type bigint'],
    [custom('bytea'), unless(1), 'which cells of the type bytea'],
    [custom('real', undefined, Math.floor), unless(2), 'in several ways'],
    [custom('real', undefined, Math.ceil), unless(2), 'in several ways'],
    [custom('text', undefined, text => text.trim()), unless('a'), 'in several ways'],
    [custom('text', undefined, text => text.toUpperCase()), unless('A'), 'in several ways'],
    [custom('text', undefined, text => (text === 'gold' ? text : 'other')), unless('other'), 'in several ways'],
    [custom('text', undefined, text => JSON.parse(text)), unless('a'), "'a' does not load"],
    [custom('text', undefined, text => ({ text })), unless('a'), "'a' may load as an object"],
  ].map(([column, rule, problem]) => ({ column, rule, problem })),
)('$rule is a TypeError: $problem', ({ column, rule, problem }) => {
  expectTypeError(() => queryFor(column, rule), 'Policy Order.act: the rule', problem as string);
});

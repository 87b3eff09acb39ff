// No decorator is compiled here, so one mode is enough.
import { whereAllowed } from 'allowed-for/drizzle';
import { eq, not, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/sqlite-core';
import { expectTypeError } from '../support/outcomes';
import { openDatabase, table } from './agreement/drizzle';
import { having } from './policies';

const shippable = having({ when: { status: 'paid' } }, { unless: { held: true } });
let db;

beforeAll(async () => {
  db = await openDatabase();
  await db.insert(table).values([
    { id: 1, status: 'draft', held: null },
    { id: 2, status: 'paid', held: null },
    { id: 3, status: 'paid', held: true },
  ]);
});

const idsWhere = (condition, from: any = table) =>
  db
    .select()
    .from(from)
    .where(condition)
    .all()
    .map(row => row.id);

it('an OR in raw SQL does not escape the rules', () => {
  expect(idsWhere(whereAllowed(shippable, 'act', table, sql`id = 1 or id = 2 or id = 3`))).toEqual([2]);
});

it('the result stays whole inside another condition', () => {
  expect(idsWhere(not(whereAllowed(shippable, 'act', table)))).toEqual([1, 3]);
});

it('an action with no rule gives a condition too', () => {
  expect(idsWhere(whereAllowed(having(), 'act', table))).toEqual([1, 2, 3]);
  expect(idsWhere(whereAllowed(having(), 'act', table, eq(table.id, 3)))).toEqual([3]);
});

it('takes an alias of a table', () => {
  const other = alias(table, 'other');
  expect(idsWhere(whereAllowed(shippable, 'act', other), other)).toEqual([2]);
});

it.each([
  [{ when: { stauts: 'paid' } }, 'the table has no such column'],
  [{ unless: { is_held: true } }, 'the table has no such column'],
  [{ unless: { getSQL: null } }, 'the table has no such column'],
  [{ when: { status: { name: 'paid' } } }, 'its field is nested'],
])('%j is a TypeError', (rule, problem) => {
  expectTypeError(() => whereAllowed(having(rule), 'act', table), 'Policy Order.act: the rule', problem);
});

it('bad input is a TypeError', () => {
  expectTypeError(() => whereAllowed(having(), 'act', eq(table.id, 1) as any), 'Order.act: the table is an object');
  for (const filter of [{ id: 1 }, null, 'id = 1'] as any[])
    expectTypeError(() => whereAllowed(shippable, 'act', table, filter), 'Order.act: the filter is');
  expectTypeError(() => whereAllowed(null as any, 'act', table), 'whereAllowed: it was given null');
});

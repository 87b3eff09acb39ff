// What the results look like. The matrix runs them on Prisma 7 and 8.
import { allowedRows, whereAllowed } from 'allowed-for/prisma';
import { expectTypeError } from '../support/outcomes';
import { having } from './policies';

const conditionsOf = (rule, nullable?) => (whereAllowed(having(rule), 'act', undefined, { nullable }) as any).AND;
const is = equals => ({ f: { equals } });

it.each([
  [{ when: { f: ['a', 'b'] } }, { f: { in: ['a', 'b'] } }],
  [{ unless: { f: ['a', null] } }, { f: { notIn: ['a'] } }],
  [{ when: { f: null } }, { f: null }],
  [{ when: { f: null }, optional: true }, { f: null }],
  [{ unless: { f: null } }, { NOT: { f: null } }],
  [{ when: { f: ['a', null] } }, { OR: [{ f: { in: ['a'] } }, { f: null }] }],
  [{ when: { f: true } }, is(true)],
  [{ when: { f: [true, false] } }, { OR: [is(true), is(false)] }],
  [{ when: { f: [true, 1] } }, { f: { in: [true, 1] } }],
  [{ unless: { f: [true, null] } }, { AND: [is(false)] }],
  [{ unless: { f: [true, false, null] } }, { AND: [is(false), is(true)] }],
  [{ when: { a: { b: { f: true } } }, optional: true }, { a: { is: { b: { is: is(true) } } } }],
  [{ when: { a: { f: null } } }, { a: { is: { f: null } } }],
])('%j needs no list of what may be NULL', (rule, condition) => {
  expect(conditionsOf(rule)).toStrictEqual([condition]);
  expect(conditionsOf(rule, [])).toStrictEqual([condition]);
});

describe('a rule that passes a NULL without listing it', () => {
  const NOT_A = { f: { notIn: ['a'] } };
  const nested = { unless: { a: { f: 'a' } } };
  const deep = { when: { a: { b: { f: null } } }, optional: true };

  it.each([
    [{ unless: { f: 'a' } }, ['f'], { OR: [NOT_A, { f: null }] }],
    [{ unless: { f: 'a' } }, ['other'], NOT_A],
    [nested, ['a', 'f'], { a: { is: NOT_A } }],
    [nested, ['a.f'], { a: { is: { OR: [NOT_A, { f: null }] } } }],
    [{ ...nested, optional: true }, ['a'], { OR: [{ a: { is: NOT_A } }, { a: null }] }],
    [deep, ['a.b'], { a: { is: { OR: [{ b: { is: { f: null } } }, { b: null }] } } }],
    [deep, [], { a: { is: { b: { is: { f: null } } } } }],
  ])('%j tests it only on %j', (rule, nullable, condition) => {
    expect(conditionsOf(rule, nullable)).toStrictEqual([condition]);
  });

  it.each([
    [{ unless: { f: 'a' } }, "['f']"],
    [nested, "['a.f']"],
    [deep, "['a.b']"],
  ])('%j is a TypeError without that list', (rule, cure) => {
    expectTypeError(() => whereAllowed(having(rule), 'act'), 'Policy Order.act: the rule', `{ nullable: ${cure} }`);
  });
});

describe("the caller's filter", () => {
  const paid = having({ when: { status: 'paid' } });
  const PAID = { status: { in: ['paid'] } };

  it('stays at the top, where update looks for a unique field and where an empty OR counts', () => {
    const filter = Object.freeze({ id: 1, status: 'draft', OR: [] });
    expect(whereAllowed(paid, 'act', filter)).toStrictEqual({ ...filter, AND: [PAID] });
  });

  it.each([[{ id: 1 }], [Object.freeze([{ id: 1 }])]])('keeps the AND %j', AND => {
    expect(whereAllowed(paid, 'act', { AND })).toStrictEqual({ AND: [{ id: 1 }, PAID] });
  });

  it.each([
    [{ id: undefined }, 'filter.id is undefined'],
    [{ id: {} }, 'filter.id is empty'],
    [{ id: new (class Dto {})() }, 'filter.id is empty'],
    [{ id: { equals: undefined } }, 'filter.id.equals is undefined'],
    [{ OR: [{ customer: { is: { id: { not: {} } } } }] }, 'filter.OR[0].customer.is.id.not is empty'],
    [{ AND: [{ OR: [] }] }, 'filter.AND[0].OR is empty'],
    [{ id: JSON.parse('{"__proto__":1}') }, 'filter.id has a key named __proto__'],
  ])('%j is a TypeError, since it would match more than it says', (filter, problem) => {
    expectTypeError(() => whereAllowed(paid, 'act', filter), `Policy Order.act: ${problem}`);
  });

  it('may have what Prisma takes for a value, and an empty test of a relation', () => {
    const filter = { meta: { equals: {} }, at: new Date(), id: { in: [] }, items: { some: {} }, NOT: {}, OR: [{}] };
    expect(whereAllowed(paid, 'act', filter)).toStrictEqual({ ...filter, AND: [PAID] });
  });

  it('always gains an AND, which makes Prisma 8 reject it', () => {
    expect(whereAllowed(having(), 'act', { id: 1 })).toStrictEqual({ id: 1, AND: [] });
  });
});

it('bad input is a TypeError', () => {
  expectTypeError(() => whereAllowed(having(), 'act', 7 as any), 'the filter is a number');
  for (const nullable of ['f', ['f', 1]] as any[])
    expectTypeError(() => whereAllowed(having(), 'act', {}, { nullable }), "the option 'nullable'");
  expectTypeError(() => whereAllowed(null as any, 'act'), 'whereAllowed: it was given null');
  expectTypeError(() => allowedRows(null as any, 'act'), 'allowedRows: it was given null');
});

it('allowedRows throws for a predicate at once, and not when Prisma calls it', () => {
  expectTypeError(() => allowedRows(having({ when: () => true }), 'act'), 'it runs a predicate');
});

it('allowedRows checks its filter at once', () => {
  expectTypeError(() => allowedRows(having(), 'act', { id: undefined }), 'filter.id is undefined');
  expectTypeError(() => allowedRows(having(), 'act', 7 as any), 'the filter is a number');
});

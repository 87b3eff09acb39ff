// A pattern or a filter may be 32 levels deep. Past that it is a TypeError, however deep it goes.
import * as mongodb from 'allowed-for/mongodb';
import * as prisma from 'allowed-for/prisma';
import * as typeorm from 'allowed-for/typeorm';
import { DataSource, In, Not, Or } from 'typeorm';
import { expectTypeError } from '../support/outcomes';
import { entity, SQLITE } from './agreement/typeorm';
import { collection } from './mingo';
import { having } from './policies';

const TOO_DEEP = 'is more than 32 levels deep, or contains itself';
const nested = (levels, wrap = (inner): any => ({ next: inner }), innermost: unknown = 1) =>
  Array.from({ length: levels }).reduce(inner => wrap(inner), innermost) as any;
const twice = inner => ({ left: inner, right: inner });

const circular: any = {};
circular.OR = [circular, circular];

describe('a pattern', () => {
  it('is followed through 32 levels', () => {
    const policy = having({ when: nested(32), leadsTo: nested(32) });
    expect([1, 2].map(value => policy.can(nested(32, undefined, value), 'act'))).toEqual([true, false]);
  });

  it.each([33, 100_000])('of %i levels is a TypeError', levels => {
    for (const key of ['when', 'unless'])
      expectTypeError(() => having({ [key]: nested(levels, twice) }), `Policy Order.act: { ${key} } ${TOO_DEEP}`);
    expectTypeError(() => having({ when: { next: 1 }, leadsTo: nested(levels) }), `{ leadsTo } ${TOO_DEEP}`);
  });
});

const source = new DataSource({ ...(SQLITE as any), entities: [entity('row', { status: String })] });
beforeAll(() => source.initialize());
afterAll(() => source.destroy());

const ENTRIES = {
  mongodb: (policy, action, filter) => mongodb.whereAllowed(policy, action, collection, filter),
  prisma: prisma.whereAllowed,
  typeorm: (policy, action, filter) => typeorm.whereAllowed(policy, action, source.getRepository('row'), filter)[0],
};

describe.each(Object.entries(ENTRIES))('a filter for %s', (_, whereAllowed: any) => {
  const policy = having({ when: { status: 'paid' } });

  it('may have 32 levels', () => expect(whereAllowed(policy, 'act', nested(32))).toMatchObject(nested(32)));

  it.each([
    ['33 levels', nested(33)],
    ['100,000 levels that each branch', nested(100_000, twice)],
    ['lists in lists', { id: nested(100_000, Array.of) }],
    ['itself in it', circular],
  ])('with %s is a TypeError', (_, filter) => {
    expectTypeError(() => whereAllowed(policy, 'act', filter), `Policy Order.act: the filter ${TOO_DEEP}`);
  });
});

it.each([Not, Or])("TypeORM's operator %p counts as a level", operator => {
  const filterOf = levels => ENTRIES.typeorm(having(), 'act', { id: nested(levels, operator, In([1])) });
  expect(filterOf(10)).toHaveProperty('id');
  expectTypeError(() => filterOf(100_000), TOO_DEEP);
});

// What the result looks like. The agreement spec runs it, and the matrix does so on a real server.
import { whereAllowed } from 'allowed-for/mongodb';
import { Mongoose, Schema, Types } from 'mongoose';
import { expectTypeError } from '../support/outcomes';
import { collection, inMemory } from './mingo';
import { having } from './policies';

const paid = having({ when: { status: 'paid' } });
const PAID = { status: { $in: ['paid'] } };

it.each([
  [{ when: { f: null } }, { f: { $in: [null], $exists: true } }],
  [{ when: { f: ['a', null] }, optional: true }, { f: { $in: ['a', null] } }],
  [{ unless: { f: true } }, { f: { $nin: [true], $exists: true } }],
  [{ unless: { f: true }, optional: true }, { f: { $nin: [true] } }],
  [{ unless: { f: null } }, { f: { $nin: [null] } }],
  [{ when: { a: { b$: '$c' } }, loose: true }, { 'a.b$': { $in: ['$c'] } }],
])('%j', (rule, condition) => {
  expect(whereAllowed(having(rule), 'act', collection)).toStrictEqual({ $and: [condition] });
});

it("keeps the caller's fields at the top, and their $and inside ours", () => {
  const filter = Object.freeze({ status: 'draft', $text: { $search: 'a' }, $and: Object.freeze([{ level: 1 }]) });
  expect(whereAllowed(paid, 'act', collection, filter)).toStrictEqual({
    ...filter,
    $and: [{ $and: [{ level: 1 }] }, PAID],
  });
});

it('an action with no rule gives a copy of the filter, since MongoDB rejects an empty $and', () => {
  const filter = { _id: 1 };
  expect(whereAllowed(having(), 'act', collection, filter)).toStrictEqual(filter);
  expect(whereAllowed(having(), 'act', collection, filter)).not.toBe(filter);
});

it.each([
  [{ unless: { level: 0 }, loose: true }, 'it is loose'],
  [{ when: { $comment: 'a' } }, 'MongoDB takes its field for an operator'],
  [{ when: { customer: { $ne: 'a' } } }, 'MongoDB takes its field for an operator'],
])('%j is a TypeError', (rule, problem) => {
  expectTypeError(() => whereAllowed(having(rule), 'act', collection), 'Policy Order.act: the rule', problem);
});

it.each([[null], ['an id'], [[{ id: 1 }]], [new Date()], [new Map([['id', 1]])]])(
  'the filter %p is a TypeError',
  (filter: any) => {
    expectTypeError(
      () => whereAllowed(paid, 'act', collection, filter),
      'Policy Order.act: the filter is',
      'not an object literal',
    );
  },
);

it('names itself when it gets no policy', () => {
  expectTypeError(() => whereAllowed(undefined as any, 'act', collection), 'whereAllowed: it was given undefined');
});

it.each([
  [{ _id: undefined }, 'filter._id is undefined'],
  [{ $or: [{ owner: { $ne: undefined } }] }, 'filter.$or[0].owner.$ne is undefined'],
  [
    {
      owner: new (class Dto {
        id = undefined;
      })(),
    },
    'filter.owner.id is undefined',
  ],
  [{ _id: JSON.parse('{"__proto__":1}') }, 'filter._id has a key named __proto__'],
  [{ _id: () => 1 }, 'filter._id is a function'],
  [{ _id: Symbol() }, 'filter._id is a symbol'],
  [{ $and: [{ $or: [] }] }, 'filter.$and[0].$or is an empty list'],
])('the filter %p is a TypeError, since it may match more than it says', (filter, problem) => {
  expectTypeError(() => whereAllowed(paid, 'act', collection, filter), `Policy Order.act: ${problem}`);
});

it('what MongoDB takes for a value stays as it is', () => {
  const filter = {
    _id: new Types.ObjectId(),
    meta: {},
    tags: { $in: [] },
    at: new Date(),
    name: /a/,
    $where: () => true,
  };
  expect(whereAllowed(having(), 'act', collection, filter)).toStrictEqual(filter);
});

it.each([[undefined], [{ _id: 1 }], [{ collectionName: 'a' }], [new Schema({})], [() => 1]])(
  '%p as the model is a TypeError',
  (model: any) => {
    expectTypeError(
      () => whereAllowed(paid, 'act', model),
      'Write whereAllowed(policy, action, modelOrCollection, filter).',
    );
  },
);

describe('with a Mongoose model', () => {
  const mongoose = new Mongoose({ autoCreate: false, autoIndex: false });
  const fields = {
    kind: String,
    status: { type: String, alias: 'stage', lowercase: true },
    level: { type: Number, default: 1 },
    size: Number,
    weight: Number,
    big: BigInt,
    count: Schema.Types.Int32,
    link: { type: String, refPath: 'kind' },
    box: { type: new Schema({ open: Boolean }), default: {} },
    owner: new Schema({ home: { city: { type: String, default: 'Oslo' } } }),
  };
  const Order = mongoose.model<any>('Order', new Schema(fields, { discriminatorKey: 'kind' }));
  const Rush = Order.discriminator(
    'Rush',
    new Schema({
      hours: Number,
      level: { type: Number, default: 2 },
      size: String,
      weight: { type: Number, get: Math.round },
    }),
  );

  const found = (model, rule, documents) => {
    const stored = inMemory(model);
    stored.replaceAll(documents);
    return stored.find(whereAllowed(having(rule), 'act', model)).length;
  };

  it('a typed field has one spelling, so a loose rule is exact', () => {
    expect(found(Order, { when: { count: 1 }, loose: true }, [{ count: 1 }, { count: 2 }])).toBe(1);
    expect(whereAllowed(having({ when: { big: 1n } }), 'act', Order)).toMatchObject({ $and: [{ big: { $in: [1n] } }] });
  });

  it("a discriminator's key and its own fields can be tested", () => {
    const documents = [{ kind: 'Rush', hours: 1 }, { kind: 'Rush' }, { hours: 1 }];
    expect(found(Order, { when: { kind: 'Rush' } }, documents)).toBe(2);
    expect(found(Rush, { when: { kind: 'Rush', hours: 1, level: 2 } }, documents)).toBe(1);
  });

  it('a default needs each subdocument on the way to exist, and no nested path to be null', () => {
    const owners = [undefined, null, {}, { home: null }, { home: {} }];
    const rule = { when: { owner: { home: { city: 'Oslo' } } } };
    const allowed = owners.map(owner => having(rule).can(Order.hydrate({ owner }), 'act'));
    expect(allowed).toEqual([false, false, true, false, true]);
    expect(owners.map(owner => found(Order, rule, [{ owner }]) === 1)).toEqual(allowed);
  });

  it.each([
    [{ when: { id: 'a' } }, 'id is a virtual'],
    [{ when: { hours: 1 } }, 'the schema has no path hours'],
    [{ when: { owner: { town: 'a' } } }, 'the schema has no path owner.town'],
    [{ when: { level: 1 } }, 'level is defined anew by a discriminator'],
    [{ when: { size: 1 } }, 'size is defined anew by a discriminator'],
    [{ when: { weight: 1 } }, 'weight is defined anew by a discriminator'],
    [{ when: { link: 'a' } }, 'link is a reference'],
    [{ when: { box: { open: true } } }, 'box has a default'],
    [{ when: { status: { length: 1 } } }, 'status is no subdocument'],
    [{ unless: { owner: 'a' } }, 'loads as an object of the type Embedded'],
    [{ unless: { stage: 'Paid' } }, "would change 'Paid' in the query"],
    [{ unless: { count: 'many' } }, "would change 'many' in the query"],
  ])('%j is a TypeError', (rule, problem) => {
    expectTypeError(() => whereAllowed(having(rule), 'act', Order), 'Policy Order.act: the rule', problem);
  });

  it.each([
    [{ id: 'a' }, 'id'],
    [{ $or: [{ status: 'a' }, { stage: 'a' }] }, 'stage'],
    [{ 'owner.town': 'a' }, 'town'],
    [{ hours: 1 }, 'hours'],
    [{ $nor: [{ prototype: 1 }] }, 'prototype'],
  ])('the filter %j is a TypeError', (filter, name) => {
    expectTypeError(() => whereAllowed(paid, 'act', Order, filter), `Policy Order.act: the filter names '${name}'`);
  });

  it("the caller's filter is not changed, and a value of the wrong type is left for the query to reject", () => {
    const filter = { $or: [{ status: { $in: ['PAID'] } }], kind: 'Rush', hours: '1' };
    expect(whereAllowed(having(), 'act', Order, filter)).toStrictEqual({
      $or: [{ status: { $in: ['PAID'] } }],
      kind: 'Rush',
      hours: '1',
    });
    expect(whereAllowed(having(), 'act', Order, { _id: 'none' })).toEqual({ _id: 'none' });
    expect(() => whereAllowed(having(), 'act', Order, { $where: 1 })).toThrow('$where');
  });

  it("text is matched exactly under the schema's collation", () => {
    const Note = mongoose.model<any>(
      'Note',
      new Schema({ word: String }, { collation: { locale: 'en', strength: 1 } }),
    );
    const [{ word }] = (whereAllowed(having({ when: { word: 'a.b' } }), 'act', Note) as any).$and;
    expect(['a.b', 'A.B', 'axb', 'a.b\n', ' a.b'].filter(text => word.$in[0].test(text))).toEqual(['a.b']);
  });

  it("sanitizeFilter passes the rules' operators, and still not the caller's", () => {
    const result: any = mongoose.sanitizeFilter(whereAllowed(paid, 'act', Order, { kind: { $ne: 'a' } }));
    expect(JSON.parse(JSON.stringify(result))).toEqual({ kind: { $eq: { $ne: 'a' } }, $and: [PAID] });
    const nested = () => whereAllowed(having({ when: { owner: { home: { city: 'Oslo' } } } }), 'act', Order);
    expect(JSON.stringify(mongoose.sanitizeFilter(nested()))).toBe(JSON.stringify(nested()));
  });
});

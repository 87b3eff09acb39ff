import { criteriaOf, past, policyFor } from 'allowed-for';
import * as drizzle from 'allowed-for/drizzle';
import * as mongodb from 'allowed-for/mongodb';
import * as prisma from 'allowed-for/prisma';
import * as typeorm from 'allowed-for/typeorm';
import { customType, integer, jsonb, numeric, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { Mongoose, Schema } from 'mongoose';
import { DataSource, EntitySchema, Not } from 'typeorm';

const withShip = (...ship): any => policyFor<any>('Order')({ ship });
const paid = withShip({ when: { status: 'paid' } });
const verified = withShip({ when: { customer: { verified: true } } });
const circular: any = {};
circular.$or = [circular];
const secret = customType<any>({ dataType: () => 'text', toDriver: word => `${Math.random()}:${word}` });
const table = pgTable('orders', {
  id: integer(),
  price: numeric({ precision: 10, scale: 2 }),
  meta: jsonb(),
  tags: text().array(),
  at: timestamp(),
  secret: secret(),
});

const Order = new Mongoose({ autoCreate: false, autoIndex: false }).model(
  'Order',
  new Schema({
    status: { type: String, lowercase: true },
    address: { city: String },
    tags: [String],
    meta: {},
    at: Date,
  }),
);

const key = { type: Number, primary: true };
const transformer = { to: value => value, from: value => value };
const entities = [
  {
    name: 'Order',
    columns: { id: key, status: { type: String }, tier: { type: String, transformer } },
    embeddeds: { address: { schema: new EntitySchema({ name: 'Address', columns: { city: { type: String } } }) } },
    relations: { parent: { type: 'many-to-one', target: 'Order' } },
  },
  { name: 'Tag', columns: { id: { ...key, transformer } } },
  { name: 'Report', type: 'view', expression: 'SELECT 1 AS total', columns: { total: { type: Number } } },
].map(options => new EntitySchema<any>(options as any));
class Item {}
class Book extends Item {}
entities.push(
  new EntitySchema<any>({
    name: 'Item',
    target: Item,
    columns: { id: key },
    inheritance: { pattern: 'STI', column: { name: 'kind', type: String } },
  }),
  new EntitySchema<any>({ name: 'Book', target: Book, type: 'entity-child', columns: { isLent: { type: Boolean } } }),
);

/** The metadata is built with no connection, so no case reaches a database. */
async function repositoryOf(name = 'Order', options: object = { type: 'postgres' }): Promise<any> {
  const source: any = new DataSource({ ...(options as any), entities });
  await source.buildMetadatas();
  return source.getRepository(name);
}
const inTypeOrm =
  (policy, ...filter) =>
  async () =>
    typeorm.whereAllowed(policy, 'ship', await repositoryOf(), ...(filter as []));
const inWrite =
  (policy, filter, change = (_orders): unknown => undefined) =>
  async () => {
    const orders = await repositoryOf();
    change(orders);
    orders
      .createQueryBuilder()
      .delete()
      .where(typeorm.whereAllowed(policy, 'ship', orders, filter));
  };
const inBuilder =
  (builderOf, policy = paid, options?) =>
  async () =>
    typeorm.keepAllowed(policy, 'ship', builderOf((await repositoryOf()).createQueryBuilder('o')), options);
const inMongoose = rule => () => mongodb.whereAllowed(withShip(rule), 'ship', Order);
const inDrizzle = rule => () => drizzle.whereAllowed(withShip(rule), 'ship', table);

/** Only the wording is read here. The matrix installs old versions. */
function loadBesideOldTypeOrm() {
  const library = require.cache[require.resolve('typeorm')];
  const { exports } = library;
  library.exports = {};
  const forget = () =>
    Object.keys(require.cache).forEach(path => /dist.*typeorm/.test(path) && delete require.cache[path]);
  forget();
  try {
    return require('allowed-for/typeorm');
  } finally {
    library.exports = exports;
    forget();
  }
}

export default {
  'Filters for any library': {
    'a predicate': () => criteriaOf(withShip({ when: () => true, description: 'it has a total' }), 'ship'),
    'a symbol as a value': () => criteriaOf(withShip({ when: { status: Symbol('paid') } }), 'ship'),
    'a nested field': () => criteriaOf(verified, 'ship'),
    'a field named __proto__': () => criteriaOf(withShip({ when: { ['__proto__']: 'a' } }), 'ship'),
    'the field of a criterion': () => (criteriaOf(paid, 'ship')[0] as any).field,
    'a filter that contains itself': () => prisma.whereAllowed(paid, 'ship', circular),
    'an id as the filter': () => prisma.whereAllowed(paid, 'ship', 7 as any),
    'an undefined id': () => prisma.whereAllowed(paid, 'ship', { id: undefined }),
    'a key named __proto__': () => prisma.whereAllowed(paid, 'ship', { id: JSON.parse('{"__proto__":1}') }),
  },
  'Filters on an SQL column': {
    JSON: inDrizzle({ unless: { meta: null } }),
    'a list': inDrizzle({ unless: { tags: null } }),
    'a value of another type': inDrizzle({ when: { id: 'seven' } }),
    'a value that loads as another': inDrizzle({ when: { price: 0 } }),
    'a value that cannot be stored': inDrizzle({ when: { at: 'today' } }),
    'a time on a number': inDrizzle({ when: { id: past() } }),
    'a time on a converted column': inDrizzle({ when: { secret: past() } }),
    'encryption with a random salt': inDrizzle({ unless: { secret: 'a' } }),
  },
  'Filters for TypeORM': {
    'an old version': () => loadBesideOldTypeOrm().whereAllowed(paid, 'ship'),
    'no repository': () => typeorm.whereAllowed(paid, 'ship', { id: 7 } as any),
    'a repository on MongoDB': async () =>
      typeorm.whereAllowed(paid, 'ship', await repositoryOf('Tag', { type: 'mongodb', database: 'unused' })),
    'a null id': inTypeOrm(paid, { id: null }),
    'an empty list': inTypeOrm(paid, []),
    'an empty object': inTypeOrm(paid, [{ id: 7 }, {}]),
    'an entity in the filter': inTypeOrm(paid, { parent: new (class Order {})() }),
    'an id as a relation': inTypeOrm(paid, { parent: 7 }),
    'an unknown field': inTypeOrm(verified),
    'an embedded object': inTypeOrm(withShip({ unless: { address: null } })),
    'a value for a relation': inTypeOrm(withShip({ when: { parent: 7 } })),
    "a subclass's column": async () =>
      typeorm.whereAllowed(withShip({ unless: { isLent: true } }), 'ship', await repositoryOf('Item')),
    'no plain column': async () =>
      typeorm.whereAllowed(withShip({ when: { id: 7 } }), 'ship', await repositoryOf('Tag')),
    'an empty filter in a write': inWrite(paid, {}),
    "a relation's field in a write": inWrite(paid, { parent: { id: 7, status: 'paid' } }),
    'a relation to the same table in a write': inWrite(withShip({ when: { parent: { status: 'paid' } } }), { id: 7 }),
    // Only the wording is read here. The matrix runs that version.
    'an operator for a transformer, in a write of 0.3': inWrite(paid, { tier: Not('gold') }, ({ metadata }) => {
      Object.defineProperty(metadata, 'connection', { value: metadata.dataSource });
      delete metadata.dataSource;
    }),
    'the result in a query builder': async () => {
      const orders = await repositoryOf();
      orders.createQueryBuilder('o').where(typeorm.whereAllowed(paid, 'ship', orders));
    },
    'no query builder': inBuilder(() => undefined),
    'a builder with no entity': inBuilder(builder => builder.subQuery()),
    'a builder of another version': inBuilder(
      builder => (delete builder.expressionMap.extraAppendedAndWhereCondition, builder),
    ),
    'an unknown alias': inBuilder(builder => builder, paid, { alias: 'c' }),
    'a joined view': inBuilder(builder => builder.leftJoin('Report', 'r'), withShip({ when: { total: null } }), {
      alias: 'r',
    }),
    'an update after keepAllowed': async () => (await inBuilder(builder => builder)()).update(),
  },
  'Filters for MongoDB': {
    'no model': () => mongodb.whereAllowed(paid, 'ship', { _id: 7 } as any),
    'a loose rule': () =>
      mongodb.whereAllowed(withShip({ unless: { balance: 0 }, loose: true }), 'ship', Order.collection),
    'a field with a dollar sign': () =>
      mongodb.whereAllowed(withShip({ when: { $type: 'order' } }), 'ship', Order.collection),
    'a function in the filter': () => mongodb.whereAllowed(paid, 'ship', Order, { _id: () => 7 }),
    'an empty $or': () => mongodb.whereAllowed(paid, 'ship', Order, { $or: [] }),
    'a virtual in the filter': () => mongodb.whereAllowed(paid, 'ship', Order, { id: 7 }),
    'a time on a string': inMongoose({ when: { status: past() } }),
    'a virtual': inMongoose({ when: { id: 7 } }),
    'an unknown field': inMongoose({ when: { stauts: 'paid' } }),
    'an array': inMongoose({ when: { tags: 'a' } }),
    'a Mixed field': inMongoose({ when: { meta: { kind: 'a' } } }),
    'a nested path': inMongoose({ unless: { address: null } }),
    'a value for a date': inMongoose({ when: { at: 'today' } }),
    'a value that a setter changes': inMongoose({ unless: { status: 'Paid' } }),
  },
  'Filters for Drizzle': {
    'no table': () => drizzle.whereAllowed(paid, 'ship', undefined),
    'an object as the filter': () => drizzle.whereAllowed(paid, 'ship', table, { id: 7 } as any),
    'an unknown column': () => drizzle.whereAllowed(paid, 'ship', table),
    'a nested field': () => drizzle.whereAllowed(verified, 'ship', table),
  },
  'Filters for Prisma': {
    'no list of nullable fields': () => prisma.whereAllowed(withShip({ unless: { onHold: true } }), 'ship'),
    'one name as that list': () => prisma.whereAllowed(paid, 'ship', {}, { nullable: 'onHold' as any }),
    'an empty condition': () => prisma.whereAllowed(paid, 'ship', { id: {} }),
    // Only the wording is read here. The matrix provokes both on Prisma 8.
    'a callback that returns nothing': () => prisma.allowedRows(paid, 'ship', () => undefined)({}, {} as any),
    'a relation in the filter': () =>
      prisma.allowedRows(paid, 'ship', { customer: 7 } as any)({ customer: {} }, {} as any),
  },
};

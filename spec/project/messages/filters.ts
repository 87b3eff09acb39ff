import { criteriaOf, policyFor } from 'allowed-for';
import * as drizzle from 'allowed-for/drizzle';
import * as mongodb from 'allowed-for/mongodb';
import * as prisma from 'allowed-for/prisma';
import * as typeorm from 'allowed-for/typeorm';
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';
import { IsNull } from 'typeorm';

const withShip = (...ship): any => policyFor<any>('Order')({ ship });
const paid = withShip({ when: { status: 'paid' } });
const verified = withShip({ when: { customer: { verified: true } } });
const notBanned = { unless: { customer: { banned: true } } };
const circular: any = {};
circular.$or = [circular];
const table = sqliteTable('orders', { id: integer() });

/** Only the wording is read here. The matrix installs old versions. */
function loadBesideOldTypeOrm() {
  const library = require.cache[require.resolve('typeorm')];
  const { exports } = library;
  library.exports = {};
  for (const path of Object.keys(require.cache)) if (/dist.*typeorm/.test(path)) delete require.cache[path];
  try {
    return require('allowed-for/typeorm');
  } finally {
    library.exports = exports;
  }
}

export default {
  'Filters for any library': {
    'a predicate': () => criteriaOf(withShip({ when: () => true, description: 'it has a total' }), 'ship'),
    'a symbol as a value': () => criteriaOf(withShip({ when: { status: Symbol('paid') } }), 'ship'),
    'a nested field': () => criteriaOf(verified, 'ship'),
    'a field named __proto__': () => criteriaOf(withShip({ when: { ['__proto__']: 'a' } }), 'ship'),
    'a filter that contains itself': () => mongodb.whereAllowed(paid, 'ship', circular),
    'an id as the filter': () => typeorm.whereAllowed(paid, 'ship', 7 as any),
  },
  'Filters for TypeORM': {
    'an old version': () => loadBesideOldTypeOrm().whereAllowed(paid, 'ship'),
    'an undefined id': () => typeorm.whereAllowed(paid, 'ship', { id: undefined }),
    'an empty list': () => typeorm.whereAllowed(paid, 'ship', []),
    'an empty object': () => typeorm.whereAllowed(paid, 'ship', [{ id: 7 }, {}]),
    'an entity in the filter': () => typeorm.whereAllowed(paid, 'ship', { customer: new (class Customer {})() }),
    'a nested NULL': () => typeorm.whereAllowed(withShip(notBanned), 'ship'),
    'rules on a relation and on its field': () =>
      typeorm.whereAllowed(withShip({ unless: { customer: null } }, { ...notBanned, optional: true }), 'ship'),
    'a filter on the relation of a rule': () => typeorm.whereAllowed(verified, 'ship', { customer: IsNull() }),
  },
  'Filters for MongoDB': {
    'a loose rule': () => mongodb.whereAllowed(withShip({ unless: { balance: 0 }, loose: true }), 'ship'),
    'a field with a dollar sign': () => mongodb.whereAllowed(withShip({ when: { $type: 'order' } }), 'ship'),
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
  },
};

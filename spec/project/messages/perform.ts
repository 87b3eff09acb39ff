// Only the wording is read here, so no case reaches a server. spec/perform and the matrix test the behaviour.
import { policyFor } from 'allowed-for';
import * as drizzle from 'allowed-for/drizzle';
import * as mongodb from 'allowed-for/mongodb';
import * as prisma from 'allowed-for/prisma';
import * as typeorm from 'allowed-for/typeorm';
import * as mysql from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql-proxy';
import { drizzle as onSqlite } from 'drizzle-orm/sql-js';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import mongoose from 'mongoose';
import initSqlJs from 'sql.js';
import { DataSource, EntitySchema } from 'typeorm';

const policy: any = policyFor<any>('Order')({
  edit: true,
  ship: { when: { status: 'paid' }, leadsTo: { status: 'shipped' } },
  end: { when: { status: 'paid' }, leadsTo: { status: ['shipped', 'cancelled'] } },
  split: { when: { invoice: { status: 'paid' } }, leadsTo: { invoice: { status: 'split' } } },
  thank: { when: () => true, description: 'it has a total' },
});
const ORDER = { id: 1, status: 'paid' };

const Order = new EntitySchema<any>({
  name: 'Order',
  columns: { id: { type: Number, primary: true }, status: { type: String }, note: { type: String } },
  relations: { buyer: { type: 'many-to-one', target: 'Order' } },
});

const inTypeOrm =
  (action, changes?, order: object = { ...ORDER }, type = 'sqljs') =>
  async () => {
    const source = await new DataSource({ type: 'sqljs', entities: [Order], synchronize: true }).initialize();
    Object.assign(source.driver.options, { type });
    return typeorm.perform(policy, action, source.getRepository(Order), order, changes);
  };

const inDrizzle = use => async () => use(onSqlite(new (await initSqlJs()).Database()));
const keyless = sqliteTable('orders', { id: integer(), status: text() });

function documentWith(options = {}, prepare = (_schema): unknown => undefined) {
  const Part = new mongoose.Schema({ status: String });
  Part.add({ part: Part });
  const schema = new mongoose.Schema(
    { _id: Number, status: String, part: Part },
    { autoCreate: false, autoIndex: false, ...options },
  );
  prepare(schema);
  return new mongoose.Mongoose().model('Order', schema).hydrate({ _id: 1, status: 'paid', part: {} }) as any;
}
const circular: any = {};
circular.part = circular;

const prisma7 = (_activeProvider, inlineSchema = '') => ({
  updateMany() {},
  fields: { status: {} },
  $parent: { _clientVersion: '7.0.0', _activeProvider, _engineConfig: { inlineSchema } },
});
const inPrisma = (model, options?) => () => prisma.perform(policy, 'ship', model, ORDER, {}, options);

export default {
  'Perform on any ORM': {
    'a row that has changed': inTypeOrm('ship'),
    'a status that the action does not lead to': inTypeOrm('ship', { status: 'draft' }),
    'a status in an edit': inTypeOrm('edit', { status: 'shipped' }),
    'a status that was not loaded': inTypeOrm('edit', { status: 'shipped' }, { id: 1 }),
    'a predicate': inTypeOrm('thank'),
    'no target': inTypeOrm('end'),
    'nothing to write': inTypeOrm('edit', {}),
    'a leadsTo in another row': inTypeOrm('split', {}, { ...ORDER, invoice: ORDER }),
    'a record without its key': inTypeOrm('ship', {}, { status: 'paid' }),
    'a list as the changes': inTypeOrm('ship', []),
    'an unknown field': inTypeOrm('ship', { nte: '' }),
    'the key in the changes': inTypeOrm('ship', { id: 2 }),
    'a key with a dot': inTypeOrm('ship', { 'address.city': '' }),
    'changes that contain themselves': () => mongodb.perform(policy, 'ship', documentWith(), circular),
    'an object for a column of MySQL': inTypeOrm('edit', { note: {} }, { ...ORDER }, 'mysql'),
    'two calls on one object': () => {
      const document = documentWith({}, schema => schema.pre('save', () => new Promise(() => {})));
      return Promise.all([1, 2].map(() => mongodb.perform(policy, 'edit', document, { part: { status: 'a' } } as any)));
    },
  },
  'Perform on TypeORM': {
    'no repository': () => (typeorm.perform as any)(policy, 'ship', ORDER),
    'an unknown driver': inTypeOrm('ship', {}, ORDER, 'mssql'),
    'a related entity with no key': inTypeOrm('ship', { buyer: {} }),
  },
  'Perform on Mongoose': {
    'a lean document': () => mongodb.perform(policy, 'ship', ORDER as any),
    'a new document': () => mongodb.perform(policy, 'ship', Object.assign(documentWith(), { isNew: true })),
    'a subdocument': () => mongodb.perform(policy, 'ship', documentWith().part),
    'no acknowledgement': () => mongodb.perform(policy, 'ship', documentWith({ writeConcern: { w: 0 } })),
    'a hook that skips the save': () => {
      const skip = () => Promise.reject(mongoose.skipMiddlewareFunction());
      return mongodb.perform(
        policy,
        'ship',
        documentWith({}, schema => schema.pre('save', skip)),
      );
    },
  },
  'Perform on Drizzle': {
    'no database': () => (drizzle.perform as any)(policy, 'ship', keyless, ORDER),
    'no table': inDrizzle(db => (drizzle.perform as any)(policy, 'ship', db, ORDER)),
    'a table with no key': inDrizzle(db => drizzle.perform(policy, 'ship', db, keyless, ORDER)),
    'a synchronous transaction': inDrizzle(db =>
      db.transaction(tx => drizzle.perform(policy, 'ship', tx, keyless, ORDER)),
    ),
    'an unknown driver': () =>
      drizzle.perform(policy, 'ship', onMysql(null), mysql.mysqlTable('orders', {}), ORDER as any),
  },
  'Perform on Prisma': {
    'no model': inPrisma(ORDER),
    'an unknown database': inPrisma(prisma7('sqlserver')),
    'an unknown database on Prisma 8': inPrisma({ updateAll() {} }),
    'relations that Prisma keeps on MySQL': inPrisma(prisma7('mysql', 'relationMode = "prisma"')),
    'a model with no id': inPrisma(prisma7('postgresql')),
    'a key that is no list': inPrisma(prisma7('postgresql'), { key: 'uuid' }),
  },
};

// The columns on which a rule on a time is a TypeError. The agreement spec and the matrix run those that it serves.
import { future, past } from 'allowed-for';
import * as mongodb from 'allowed-for/mongodb';
import * as typeorm from 'allowed-for/typeorm';
import { Mongoose, Schema } from 'mongoose';
import { DataSource } from 'typeorm';
import { expectTypeError } from '../support/outcomes';
import { entity } from './agreement/typeorm';
import { having } from './policies';

const unexpired = having({ unless: { at: past() } });
const NO_DATE = 'is not known to load as a Date';
const shifted = { to: time => time, from: time => new Date(time.getTime() + 1000) };

it.each([
  [{ type: 'postgres' }, { type: 'timestamptz', transformer: shifted }, 'has a conversion'],
  [{ type: 'postgres' }, { type: 'timestamptz', array: true }, NO_DATE],
  [{ type: 'postgres' }, { type: 'time' }, NO_DATE],
  [{ type: 'sqljs' }, { type: 'text' }, NO_DATE],
])('TypeORM with %j rejects the column %j', async (options: any, at, problem) => {
  // The metadata is built with no connection.
  const source: any = new DataSource({ ...options, entities: [entity('row', { at })] });
  await source.buildMetadatas();
  expectTypeError(() => typeorm.whereAllowed(unexpired, 'act', source.getRepository('row')), 'the rule', problem);
});

it('Mongoose rejects a rule that passes null, if a setter would change that in the query', () => {
  const schema = new Schema({ at: { type: Date, set: time => time ?? new Date(0) } });
  const Row = new Mongoose({ autoCreate: false, autoIndex: false }).model('Row', schema);
  expectTypeError(() => mongodb.whereAllowed(unexpired, 'act', Row), 'would change null');
  expect(mongodb.whereAllowed(having({ when: { at: future() } }), 'act', Row)).toMatchObject({
    $and: [{ at: { $gt: expect.any(Date) } }],
  });
});

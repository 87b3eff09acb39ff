// No decorator is compiled here, so one mode is enough. The matrix holds the other libraries to the same property.
import { Mongoose } from 'mongoose';
import { checkDrizzle, checkDrizzleMappings, checkDrizzleTimes } from './agreement/drizzle';
import {
  checkCollectionMappings,
  checkMongoDb,
  checkMongoDbTimes,
  checkMongooseMappings,
  momentSchemaOf,
  thingSchemaOf,
} from './agreement/mongodb';
import { checkTypeOrm, checkTypeOrmMappings, checkTypeOrmTimes, ENTRIES, SQLITE } from './agreement/typeorm';
import { BUILDER_CHECKS, runBuilderCheck } from './agreement/typeorm-builder';
import { collection, inMemory } from './mingo';

const mongoose = new Mongoose({ autoCreate: false, autoIndex: false });

describe('a filter and can agree on', () => {
  describe.each(Object.entries(ENTRIES))("TypeORM's %s", (_entry, queriesOf) => {
    it('plain columns', () => checkTypeOrm(SQLITE, queriesOf));
    it('awkward mappings', () => checkTypeOrmMappings(SQLITE, queriesOf));
    it('times', () => checkTypeOrmTimes(SQLITE, queriesOf));
  });

  it("Drizzle's plain columns", () => checkDrizzle());
  it("Drizzle's awkward mappings", () => checkDrizzleMappings());
  it("Drizzle's times", () => checkDrizzleTimes());
  it("a collection's times", () => checkMongoDbTimes(inMemory(collection)));
  it("Mongoose's times", () => checkMongoDbTimes(inMemory(mongoose.model('Moment', momentSchemaOf(mongoose)))));
  it("a collection's plain fields", () => checkMongoDb(inMemory(collection)));
  it("a collection's absent and nested fields", () => checkCollectionMappings(inMemory(collection)));
  it("Mongoose's awkward mappings", () =>
    checkMongooseMappings(inMemory(mongoose.model('Thing', thingSchemaOf(mongoose)))));
});

it.each(Object.entries(BUILDER_CHECKS))('in TypeORM, %s', (_name, check) => runBuilderCheck(SQLITE, check));

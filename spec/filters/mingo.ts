// MongoDB's queries with no server: mingo runs them, after a real model has cast them.
import { find, updateMany } from 'mingo';
import { mongo } from 'mongoose';
import type { Documents } from './agreement/mongodb';

/** Its client never connects. */
export const collection = new mongo.MongoClient('mongodb://127.0.0.1').db('unused').collection<any>('orders');

export function inMemory(source): Documents {
  let documents = [];
  const cast = query => (source.schema ? source.find(query).cast() : query);
  const load = document => (source.schema ? source.hydrate(document) : document);
  return {
    source,
    replaceAll: given => (documents = given),
    find: query => find(documents, cast(query)).all().map(load),
    updateMany: (query, change) => updateMany(documents, cast(query), change),
  };
}

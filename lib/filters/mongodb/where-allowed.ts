import { isFunction, isPlainObject } from '../../core/objects.js';
import type { Fields } from '../../core/objects.js';
import { showKind } from '../../core/text.js';
import { filteringOf } from '../../policy/criteria.js';
import type { FieldRule } from '../../policy/criteria.js';
import type { IfFilter, IfRows } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import { checkFilter, checkParts, hasParts, isEmpty } from '../callers-filter.js';
import type { FilterIn, FilterOut, FilterPart } from '../callers-filter.js';
import { anyOf, conditionOf } from './condition.js';
import { checkNames, conditionOnModel, isModel } from './mongoose.js';

/** A Mongoose model, or a collection of MongoDB's driver. Both are told by their shape, so neither need be installed. */
type ModelOrCollection = { hydrate(...args: never[]): unknown } | { readonly collectionName: string };

/** `DocumentOf<{ insertOne(document: { id: 1 }): void }>` is `{ id: 1 }`. */
type DocumentOf<Given> = Given extends { hydrate(...args: never[]): infer Hydrated }
  ? Hydrated
  : Given extends { insertOne(document: infer Stored, ...rest: never[]): unknown }
    ? Stored
    : unknown;

/**
 * A filter for a Mongoose model or a MongoDB collection, which selects the documents that allow the action and match
 * `filter`.
 *
 * @throws TypeError if a rule cannot be a filter, as one on a virtual or on an array cannot.
 * @example
 * ```ts
 * import { whereAllowed } from 'allowed-for/mongodb';
 * import { model, Schema } from 'mongoose';
 *
 * const Order = model('Order', new Schema({ _id: Number, status: String }));
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * JSON.stringify(whereAllowed(orders, 'ship', Order, { _id: 7 })); // => '{"_id":7,"$and":[{"status":{"$in":["paid"]}}]}'
 * ```
 */
export function whereAllowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Documents extends ModelOrCollection,
  Expected,
  Given extends object = Record<never, never>,
>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action>,
  modelOrCollection: Documents & IfRows<Policy, DocumentOf<Documents>>,
  filter?: FilterIn<Expected, Given>,
): FilterOut<Expected, Given>;
export function whereAllowed(policy: unknown, action: unknown, source: unknown, filter: unknown = {}): object {
  const { rules, fail } = filteringOf('whereAllowed', policy, action);
  if (!isModel(source) && !isCollection(source))
    fail(
      `the model is ${showKind(source)}, which is neither a Mongoose model nor a MongoDB collection. Write whereAllowed(policy, action, modelOrCollection, filter).`,
    );
  checkFilter(filter, fail);
  checkParts(filter, fail, insideOf);
  if (isModel(source)) checkNames(filter, source, fail);

  const ours = rules.map(rule =>
    isModel(source) ? conditionOnModel(rule, source) : anyOf(rule, conditionOnCollection),
  );
  // MongoDB rejects an empty `$and`.
  if (ours.length === 0) return { ...filter };
  const theirs = filter.$and === undefined ? [] : [{ $and: filter.$and }];
  return { ...filter, $and: [...theirs, ...ours] };
}

function isCollection(source: unknown): boolean {
  return !isPlainObject(source) && typeof (source as Fields | null | undefined)?.collectionName === 'string';
}

/** No schema tells the type of the field, so it may hold any spelling of a value. */
function conditionOnCollection(rule: FieldRule): object {
  if (rule.loose)
    rule.reject(
      'it is loose, and MongoDB matches no other spelling of a value',
      'Store the field in one spelling and remove { loose }, or write this query by hand.',
    );
  return conditionOf(rule, { name: rule.field });
}

/** An empty object is a value to MongoDB. */
function insideOf({ key, value, fail }: FilterPart): unknown {
  if (typeof value === 'symbol' || (isFunction(value) && key !== '$where'))
    fail(`${showKind(value)}, which MongoDB's driver leaves out. Pass a value that can be stored.`);
  if (key === '$or' && isEmpty(value))
    fail('an empty list, which Mongoose reads as no condition. Skip the query if no document is wanted.');
  return hasParts(value) ? value : undefined;
}

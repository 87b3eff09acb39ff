// What a Mongoose schema makes of a rule's field, and of the names in a caller's filter.
import { hasOwn, isFunction, isPlainObject } from '../../core/objects.js';
import type { Fields } from '../../core/objects.js';
import { printable, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { FieldRule, RowRule } from '../../policy/criteria.js';
import { anyOf, conditionOf, operandsOf } from './condition.js';
import type { StoredField } from './condition.js';

// As much as we use of Mongoose. It does not document `aliases`, `getters` or `defaultValue`, so the matrix pins them.
export interface Model {
  readonly schema: Schema;
  readonly base: { trusted(operators: object): object };
  find(): { setOptions(options: object): { cast(model: Model, filter: unknown): unknown } };
}

export interface Schema {
  readonly aliases: Record<string, string>;
  readonly discriminators?: Record<string, Schema>;
  get(option: 'discriminatorKey' | 'collation' | 'writeConcern'): unknown;
  path(name: string): SchemaType;
  pathType(name: string): string;
}

interface SchemaType {
  readonly instance: string;
  readonly schema: Schema;
  readonly options: Fields;
  readonly getters: unknown[];
  readonly defaultValue: unknown;
  castForQuery(operator: '$in', values: readonly unknown[]): unknown[];
}

/** The other types load as objects, which a rule can compare only with `null`. */
const PRIMITIVES = ['String', 'Number', 'Int32', 'BigInt', 'Boolean'];

export function isModel(source: unknown): source is Model {
  return isFunction(source) && 'schema' in source && 'base' in source;
}

export function conditionOnModel(rule: RowRule, { schema, base }: Model): object {
  // Under `sanitizeFilter`, Mongoose would take our operators for a client's.
  const trust = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(trust);
    if (!isPlainObject(part)) return part;
    const entries = Object.entries(part).map(([key, value]) => [
      key,
      isPlainObject(value) ? base.trusted(value) : trust(value),
    ]);
    return Object.fromEntries(entries);
  };
  const hasCollation = Boolean(schema.get('collation'));
  return trust(anyOf(rule, each => conditionOf(each, { ...fieldIn(schema, each, 0, '', []), hasCollation }))) as object;
}

/**
 * Follows the rule's path through a schema, from the step `start`.
 *
 * @param prefix The stored path of the subdocument that has this schema, with a dot after it.
 * @param present What a document has to meet for that subdocument to get its defaults.
 */
function fieldIn(schema: Schema, rule: FieldRule, start: number, prefix: string, present: object[]): StoredField {
  const { path } = rule;
  for (let end = start + 1; end <= path.length; end++) {
    const written = path.slice(start, end).join('.');
    const local = hasOwn(schema.aliases, written) ? schema.aliases[written] : written;
    const label = printable(path.slice(0, end).join('.'));
    const kind = schema.pathType(local);
    if (kind === 'nested') continue;
    if (kind === 'virtual')
      rule.reject(`${label} is a virtual`, 'Put the rule on a stored field, such as _id in place of id.');
    if (kind !== 'real')
      rule.reject(`the schema has no path ${label}`, 'Put the rule on a stored field, or pass the model that has it.');

    const type = schema.path(local);
    const obstacle = obstacleIn(type) ?? (isRedefined(schema, local) && 'is defined anew by a discriminator');
    if (obstacle) rule.reject(`${label} ${obstacle}`);
    if (type.instance === 'Mixed')
      rule.reject(
        `${label} is Mixed, and may hold any type`,
        "Give it a type in the schema, or pass the model's collection.",
      );

    const name = prefix + local;
    if (end === path.length) return leafOf(rule, type, name, [...present, ...nestedNotNull(prefix, local)]);
    if (type.defaultValue) rule.reject(`${label} has a default, which a filter cannot look inside`);
    if (type.instance === 'Embedded') return fieldIn(type.schema, rule, end, `${name}.`, [{ [name]: { $ne: null } }]);
    return rule.reject(`${label} is no subdocument`);
  }
  return rule.reject(
    'its field is a nested path, which always loads as an object',
    'Put the rule on one of its fields.',
  );
}

function obstacleIn({ instance, options, getters, defaultValue }: SchemaType): string | undefined {
  if (instance.endsWith('Array')) return 'is an array';
  if (options.ref || options.refPath) return 'is a reference, which loads differently once it is populated';
  if (getters.length > 0) return 'has a getter';
  return isFunction(defaultValue) ? 'has a function as its default' : undefined;
}

/** A document of a discriminator loads by that schema. Its key differs by design, and is always stored. */
function isRedefined(schema: Schema, name: string): boolean {
  const { instance, defaultValue } = schema.path(name);
  const others = name === schema.get('discriminatorKey') ? [] : Object.values(schema.discriminators ?? {});
  return others
    .map(other => other.path(name))
    .some(type => type.instance !== instance || type.defaultValue !== defaultValue || obstacleIn(type));
}

/** A nested path that is absent still gets its defaults, but one that is `null` does not. */
function nestedNotNull(prefix: string, name: string): object[] {
  const steps = name.split('.').slice(0, -1);
  return steps.map((_, index) => ({ [prefix + steps.slice(0, index + 1).join('.')]: { $not: { $type: 'null' } } }));
}

function leafOf(rule: FieldRule, type: SchemaType, name: string, where: object[]): StoredField {
  const { instance, defaultValue } = type;
  if (rule.values.length > 0 && !PRIMITIVES.includes(instance))
    rule.reject(`its field loads as an object of the type ${printable(instance)}, which equals no listed value`);
  if (rule.limit && instance !== 'Date')
    rule.reject(
      `its field has the type ${printable(instance)}, and does not load as a Date`,
      'Put the rule on a field that does, or write this query by hand.',
    );
  for (const value of operandsOf(rule)) {
    if (asQueried(value, type) !== value)
      rule.reject(
        `the type of its field, or a setter, would change ${show(value)} in the query`,
        'List each value as it is stored, or write this query by hand.',
      );
  }
  if (defaultValue === undefined) return { name };
  // A default goes through the type and the setters too. Of another object than a time, a rule sees only that it is one.
  const isRead = rule.limit !== undefined || PRIMITIVES.includes(instance);
  const value = defaultValue === null ? null : isRead ? asQueried(defaultValue, type) : {};
  return { name, fallback: { value, where } };
}

/** It is `undefined` if Mongoose would throw. */
function asQueried(value: unknown, type: SchemaType): unknown {
  try {
    return type.castForQuery('$in', [value])[0];
  } catch {
    return undefined;
  }
}

/** Under `strictQuery` Mongoose drops a name that the schema lacks, and the filter then matches more than it says. */
export function checkNames(filter: object, model: Model, fail: Fail): void {
  const failOn = (name: unknown): never =>
    fail(
      `the filter names ${show(name)}, which is not a stored path of the schema, so Mongoose may drop it. Name the stored field, such as _id in place of id.`,
    );
  // Casting changes a filter in place.
  const copy = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(copy);
    if (!isPlainObject(part)) return part;
    // Mongoose 8 skips these without a word.
    for (const name of ['constructor', 'prototype']) if (hasOwn(part, name)) failOn(name);
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copy(value)]));
  };

  const copied = copy(filter);
  try {
    model.find().setOptions({ strictQuery: 'throw' }).cast(model, copied);
  } catch (error) {
    const { name, path } = error as Fields;
    if (name === 'StrictModeError') failOn(path);
    // The query itself throws a CastError, which is where an app expects one.
    if (name !== 'CastError') throw error;
  }
}

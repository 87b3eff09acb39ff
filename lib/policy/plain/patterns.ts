// A pattern as the fields that it names, each with its list of values.
import { MOST_LEVELS } from '../../core/nesting.js';
import { isFunction, isObject, isPlainObject } from '../../core/objects.js';
import { printable, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { isGuardValue } from '../../rules/values.js';
import type { GuardValue } from '../../rules/values.js';

export interface ListedField {
  readonly path: readonly string[];
  /** The path with dots, as in `customer.verified`. */
  readonly field: string;
  readonly values: readonly GuardValue[];
}

/**
 * The fields in written order, with those of a nested pattern in its place. Nothing in the result is the caller's.
 *
 * @param key The key of the rule that has the pattern, such as `when`.
 */
export function fieldsOf(pattern: object, key: string, fail: Fail): ListedField[] {
  const fields: ListedField[] = [];
  function visit(path: readonly string[], given: unknown): void {
    const failHere: Fail = problem => fail(`${printable([key, ...path].join('.'))} ${problem}`);
    if (!isPlainObject(given))
      return void fields.push({ path, field: path.join('.'), values: valuesOf(given, failHere) });
    if (path.length === MOST_LEVELS) {
      fail(
        `{ ${key} } is more than ${MOST_LEVELS} levels deep, or contains itself. Name only the fields to check, or write a predicate.`,
      );
    }
    for (const step of keysOf(given, failHere)) visit([...path, step], given[step]);
  }
  visit([], pattern);
  return fields;
}

function keysOf(pattern: object, fail: Fail): string[] {
  const keys = Reflect.ownKeys(pattern);
  if (keys.length === 0) fail('is an empty pattern. Name a field in it, or remove it.');
  return keys.map(key => {
    if (typeof key === 'symbol') fail(`has ${show(key)} as a key. Read such a field in a predicate.`);
    if (key.includes('.'))
      fail(`has the key ${show(key)}, with a dot in it. Nest the pattern, as in { customer: { verified: true } }.`);
    return key;
  });
}

function valuesOf(given: unknown, fail: Fail): GuardValue[] {
  const values: unknown[] = Array.isArray(given) ? Array.from(given) : [given];
  if (values.length === 0) fail('is an empty list. List one value or more.');
  return values.map(value =>
    isGuardValue(value) ? value : fail(`${Array.isArray(given) ? 'lists' : 'is'} ${show(value)}. ${cureFor(value)}`),
  );
}

function cureFor(value: unknown): string {
  if (!isObject(value)) return 'If you imported it, look for a circular import. If you mean no value, write null.';
  if (isFunction(value)) return 'Write a predicate in place of the whole pattern, where it gets the record.';
  return 'Only primitives can be compared. Use null to ask whether the field is set, and a predicate for anything else.';
}

// A pattern as the fields that it names, each with what it has to hold.
import { isFunction, isObject, isPlainObject, ownKeys } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { MOST_LEVELS } from '../core/options.js';
import { printable, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Time } from '../rules/rule.js';
import { distinct, isGuardValue } from '../rules/values.js';
import type { GuardValue } from '../rules/values.js';

export interface PatternField {
  readonly path: readonly string[];
  /** The path with dots, as in `customer.verified`. */
  readonly field: string;
  /** A time has no values. */
  readonly values: readonly GuardValue[];
  readonly time: Time | undefined;
  /** What the rule's `leadsTo` has for it, once that is known. */
  to: readonly GuardValue[] | undefined;
}

/**
 * The fields in written order, with those of a nested pattern in its place. Nothing in the result is the caller's.
 *
 * @param key The key of the rule that has the pattern, such as `when`.
 */
export function fieldsOf(pattern: object, key: string, fail: Fail): PatternField[] {
  return addFields([], [], pattern, key, fail);
}

function addFields(
  fields: PatternField[],
  path: readonly string[],
  pattern: object,
  key: string,
  fail: Fail,
): PatternField[] {
  const failOn = (problem: string, ...steps: string[]): never =>
    fail(`${printable([key, ...path, ...steps].join('.'))} ${problem}`);
  if (path.length === MOST_LEVELS) {
    fail(
      `{ ${key} } is more than ${MOST_LEVELS} levels deep, or contains itself. Name only the fields to check, or write a predicate.`,
    );
  }
  const steps = ownKeys(pattern);
  if (steps.length === 0) failOn('is an empty pattern. Name a field in it, or remove it.');
  for (const step of steps) {
    if (typeof step === 'symbol') return failOn(`has ${show(step)} as a key. Read such a field in a predicate.`);
    if (step.includes('.'))
      failOn(`has the key ${show(step)}, with a dot in it. Nest the pattern, as in { customer: { verified: true } }.`);
    const given = (pattern as Fields)[step];
    const here = path.length === 0 ? [step] : [...path, step];
    if (isPlainObject(given)) {
      addFields(fields, here, given, key, fail);
    } else {
      const time = isObject(given) && '~time' in given ? (given as Time) : undefined;
      const values = time ? [] : valuesOf(given, step, failOn);
      fields.push({ path: here, field: path.length === 0 ? step : here.join('.'), values, time, to: undefined });
    }
  }
  return fields;
}

function valuesOf(
  given: unknown,
  step: string,
  failOn: (problem: string, step: string) => never,
): readonly GuardValue[] {
  if (isGuardValue(given)) return Object.freeze([given]);
  if (!Array.isArray(given)) return failOn(`is ${show(given)}. ${cureFor(given)}`, step);
  const values = distinct<unknown>(given);
  for (const value of values) if (!isGuardValue(value)) failOn(`lists ${show(value)}. ${cureFor(value)}`, step);
  return values as readonly GuardValue[];
}

function cureFor(value: unknown): string {
  if (!isObject(value))
    return "If it is the caller's, load it first. If you imported it, look for a circular import. If you mean no value, write null.";
  if (isFunction(value))
    return 'Call it, or write a predicate in place of the whole pattern, where it gets the record.';
  return 'Only primitives can be compared. Use null to ask whether the field is set, past() or future() alone for a time, and a predicate for anything else.';
}

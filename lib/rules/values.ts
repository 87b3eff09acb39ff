// The values that a rule lists, and the records that it is asked about.
import { isClass } from '../core/methods.js';
import { isFunction, isMapOrSet, isObject } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { isObservable, isThenable } from '../core/promises.js';

/** What a field can be compared with. Enum members are among these. */
export type GuardValue = string | number | bigint | boolean | symbol | null;

/** The result of `past` or `future`, which stands alone as a field's value in a pattern. */
export interface TimeMatch {
  readonly '~time': 'past' | 'future';
}

export function isGuardValue(value: unknown): value is GuardValue {
  return value !== undefined && !isObject(value);
}

/** A frozen copy without repeats. */
export function distinct<T>(values: readonly T[]): readonly T[] {
  return Object.freeze([...new Set(values)]);
}

/** A list that is empty, or has `null` alone, can be compared with an object too. */
export function listsNoValue(values: readonly GuardValue[]): boolean {
  return values.every(value => value === null);
}

/** An object that is certainly not `null`, such as a `Date`. A promise, an Observable or a function might yet give that. */
export function isSettledObject(value: unknown): boolean {
  return isObject(value) && (isFunction(value) ? isClass(value) : !isThenable(value) && !isObservable(value));
}

/** One loaded object, and not a list of them or the means to get one. Those lack its fields, which some rules pass. */
export function isRecord(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return isClass(value);
  // Each question comes through here, so a usual record is passed after two reads.
  const { then, forEach } = value as Fields;
  return (then === undefined && forEach === undefined) || !isListOrPending(value);
}

function isListOrPending(value: object): boolean {
  return Array.isArray(value) || isMapOrSet(value) || isThenable(value) || isObservable(value);
}

/** A field's value as JSON. What JSON cannot hold (a bigint, a symbol, `NaN`, an infinity) is spelled out. */
export type JsonValue = string | number | boolean | null | { type: 'bigint' | 'symbol' | 'number'; text: string };

export function toJsonValue(value: GuardValue): JsonValue {
  if (typeof value === 'bigint') return { type: 'bigint', text: `${value}n` };
  if (typeof value === 'symbol') return { type: 'symbol', text: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? { type: 'number', text: String(value) } : value;
}

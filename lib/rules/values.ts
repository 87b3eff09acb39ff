import { isClass } from '../core/methods.js';
import { isFunction, isObject } from '../core/objects.js';
import type { Fields } from '../core/objects.js';

/** What a field can be compared with. Enum members are among these. */
export type GuardValue = string | number | bigint | boolean | symbol | null;

export function isGuardValue(value: unknown): value is GuardValue {
  return value !== undefined && !isObject(value);
}

/** A frozen copy without repeats. */
export function distinct<T>(values: readonly T[]): readonly T[] {
  return Object.freeze([...new Set(values)]);
}

/** Such a list asks only whether a field is set, which an object can answer too. */
export function isNullAlone(values: readonly GuardValue[]): boolean {
  return values.length === 1 && values[0] === null;
}

/** An object that is certainly not `null`, such as a `Date`. A promise or a function might yet give `null`. */
export function isSettledObject(value: unknown): boolean {
  return isObject(value) && (isFunction(value) ? isClass(value) : !isFunction((value as Fields).then));
}

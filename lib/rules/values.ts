import { isObject } from '../core/objects.js';

/** What a field can be compared with. Enum members are among these. */
export type GuardValue = string | number | bigint | boolean | symbol | null;

export function isGuardValue(value: unknown): value is GuardValue {
  return value !== undefined && !isObject(value);
}

/** A frozen copy without repeats. */
export function distinct<T>(values: readonly T[]): readonly T[] {
  return Object.freeze([...new Set(values)]);
}

/**
 * The other ways in which a database driver may give `value`: a boolean as 0 or 1, a number and a bigint as each
 * other, any of them as `String` spells it, and the reverse of each.
 */
export function spellingsOf(value: GuardValue): GuardValue[] {
  if (value === null || typeof value === 'symbol') return [];
  const integer = typeof value === 'string' && /^-?\d+$/.test(value) ? [BigInt(value)] : [];
  const unspelled = [true, false, Number(value), ...integer].filter(other => writtenAs(other).includes(value));
  return [...writtenAs(value), ...unspelled];
}

function writtenAs(value: string | number | bigint | boolean): GuardValue[] {
  if (typeof value === 'string') return [];
  if (typeof value === 'boolean') return [String(value), Number(value), ...writtenAs(Number(value))];
  return Number.isInteger(value) ? [String(value), BigInt(value)] : [String(value)];
}

import type { GuardValue } from '../rules/values.js';

/** A field's value as JSON. What JSON cannot hold (a bigint, a symbol, `NaN`, an infinity) is spelled out. */
export type JsonValue = string | number | boolean | null | { type: 'bigint' | 'symbol' | 'number'; text: string };

export function toJsonValue(value: GuardValue): JsonValue {
  if (typeof value === 'bigint') return { type: 'bigint', text: `${value}n` };
  if (typeof value === 'symbol') return { type: 'symbol', text: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? { type: 'number', text: String(value) } : value;
}

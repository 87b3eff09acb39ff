import type { Refusal } from './call-not-allowed-error.js';
import type { GuardValue } from './values.js';

/** A field's value as JSON. What JSON cannot hold (a bigint, a symbol, `NaN`, an infinity) is spelled out. */
export type JsonValue = string | number | boolean | null | { type: 'bigint' | 'symbol' | 'number'; text: string };

export function toJsonValue(value: GuardValue): JsonValue {
  if (typeof value === 'bigint') return { type: 'bigint', text: `${value}n` };
  if (typeof value === 'symbol') return { type: 'symbol', text: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? { type: 'number', text: String(value) } : value;
}

/** What a refusal knows about the rule and the value, which a client sees only with `expose`. */
export interface Details {
  field?: string;
  actual?: JsonValue;
  allowed?: JsonValue[];
  denied?: JsonValue[];
  description?: string;
}

export function detailsOf({ field, actual, allowed, denied, description }: Refusal): Details {
  const details: Details = {};
  if (field !== undefined) details.field = String(field);
  if (actual !== undefined) details.actual = toJsonValue(actual);
  if (allowed) details.allowed = allowed.map(toJsonValue);
  if (denied) details.denied = denied.map(toJsonValue);
  if (description) details.description = description;
  return details;
}

// How the tables and the diagram name what is in a guard table.
import { isObject } from '../../core/objects.js';
import type { JsonValue } from '../../rules/json-value.js';
import type { GuardTableRow } from './table-row.js';

const PREFIXES = { method: '', getter: 'get ', setter: 'set ' };

export function nameOfRow({ kind, member }: GuardTableRow): string {
  return PREFIXES[kind] + member;
}

/** Strings are quoted, so that `'1'` and `1` look different. */
export function spell(value: JsonValue): string {
  return isObject(value) ? value.text : typeof value === 'string' ? `'${value}'` : String(value);
}

export function spellAny(values: readonly JsonValue[]): string {
  return values.map(spell).join(' or ');
}

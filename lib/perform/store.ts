// What `perform` asks of the adapter for one ORM. A *field* is a record's name for a value, which has dots if it is
// nested. A *column* is the one name of where that is stored, since several fields may share a place.
import { hasOwn, isFunction, isObject, tagOf } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { printable, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { hasParts } from '../filters/callers-filter.js';
import type { Filtering, RowRule } from '../policy/criteria.js';

/** The place where one loaded record is stored. */
export interface Store {
  /** The fields of the primary key, each with its loaded value. */
  readonly key: ReadonlyMap<string, unknown>;
  /** Whether the record has unsaved edits that the write will take along. */
  readonly hasEdits?: boolean;
  /** The columns that setting a field writes. There are none if it is not stored, or may not be updated. */
  columnsOf(field: string): readonly string[];
  /** Whether a value is an embedded object, whose fields are written one by one. */
  isGroup?(field: string, value: object): boolean;
  /** Gives the record with its new values, or `undefined` if no row matched. */
  write(update: Update): Promise<object | undefined>;
}

/** One conditional update. The row has to have the store's key, and pass the `rules`. */
export interface Update extends Filtering {
  /** The new values, by field. */
  readonly values: ReadonlyMap<string, unknown>;
  /** Throws a refusal if putting the values on the record, or on a copy, has moved a field that has to stay. */
  readonly checkApplied: (record: object) => void;
  /** More rules, for an ORM that will write these columns of its own accord. With them, no field moves back. */
  readonly rulesForWriting: (columns: readonly string[]) => RowRule[];
}

/** An object literal or a list in a key's place would be taken for an operator, and could match many rows. */
export function isKeyValue(value: unknown): boolean {
  return value !== undefined && value !== null && !isFunction(value) && !hasParts(value);
}

/** The key of a plain row. */
export function keyIn(row: object, fields: readonly string[]): Store['key'] {
  return new Map(fields.map(field => [field, (row as Fields)[field]]));
}

/** The values to set on a plain row. It tries them on a copy first, and throws if they would skip the lifecycle. */
export function valuesFor(row: object, { values, checkApplied }: Update): Fields {
  const fields = Object.fromEntries(values);
  checkApplied({ ...row, ...fields });
  return fields;
}

/** A copy of a plain row. It takes from the stored one only the fields that were loaded or written. */
export function updatedCopy(row: object, stored: object, { values }: Update): object {
  const wanted = Object.entries(stored).filter(([field]) => hasOwn(row, field) || values.has(field));
  return { ...row, ...Object.fromEntries(wanted) };
}

/**
 * MySQL's driver may write an object as a list of assignments, as mysql2 3.14 does, and then
 * `{ note: { id: 1, status: 'paid' } }` would pay.
 */
export function checkCellForMysql(field: string, cell: unknown, fail: Fail): void {
  if (isObject(cell) && tagOf(cell) !== 'Date' && !ArrayBuffer.isView(cell))
    fail(
      `the new ${printable(field)} is ${showKind(cell)}, which MySQL's driver could turn into SQL. Pass a value of the column's type.`,
    );
}

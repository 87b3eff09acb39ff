// The changes that a caller passes, which may be a request's body.
import { isFunction } from '../core/objects.js';
import { MOST_LEVELS } from '../core/options.js';
import { show, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { isRecord } from '../rules/values.js';
import type { Store } from './store.js';

export interface FieldChange {
  readonly field: string;
  readonly value: unknown;
  readonly columns: readonly string[];
}

/** One item for each stored field. Those of an embedded object come in its place, and `undefined` is left out. */
export function changesIn(given: unknown, store: Store, fail: Fail): FieldChange[] {
  if (given === undefined) return [];
  if (!hasFields(given))
    return fail(
      `the changes are ${showKind(given)}. Pass an object that has the new values by field, or leave them out.`,
    );

  function changesAt(path: readonly string[], holder: object): FieldChange[] {
    if (path.length === MOST_LEVELS)
      fail(`the changes are more than ${MOST_LEVELS} levels deep, or contain themselves. Pass flatter ones.`);
    return Object.entries(holder).flatMap(([name, value]: [string, unknown]) => {
      if (value === undefined) return [];
      if (name.includes('.'))
        fail(`the changes have the key ${show(name)}, with a dot in it. Nest them, as in { address: { city } }.`);
      const field = [...path, name].join('.');
      if (hasFields(value) && store.isGroup?.(field, value)) return changesAt([...path, name], value);
      return { field, value, columns: columnsToWrite(field, store, problem => fail(`the changes name ${problem}`)) };
    });
  }
  return changesAt([], given);
}

function hasFields(value: unknown): value is object {
  return isRecord(value) && !isFunction(value);
}

/** @param fail Its problem begins with the field. */
export function columnsToWrite(field: string, store: Store, fail: Fail): readonly string[] {
  const columns = store.columnsOf(field);
  if (columns.length === 0)
    fail(
      `${show(field)}, which is no column of this row that an update can write. Name only such fields, and write a related row by itself.`,
    );
  const keyColumns = [...store.key.keys()].flatMap(name => store.columnsOf(name));
  if (store.key.has(field) || columns.some(column => keyColumns.includes(column)))
    fail(`${show(field)}, which is in the primary key that finds the row. Leave it out.`);
  return columns;
}

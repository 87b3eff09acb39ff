// A caller's filter, copied so that rules can be added to it. What TypeORM may read as no condition is an error.
import { isObject, isPlainObject, tagOf } from '../../core/objects.js';
import { printable, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { checkFilter, checkNesting } from '../callers-filter.js';
import { copyOfOperator, isOperator } from './operators.js';

export function copyOfFilter(filter: unknown, fail: Fail): object {
  function copyAt(place: string, given: unknown): unknown {
    const failHere: Fail = problem => fail(`${printable(place)} is ${problem}`);
    if (given === undefined || given === null) {
      return failHere(
        `${show(given)}, which TypeORM may read as no condition. Check the value first, or pass IsNull() to select NULL. Leave the key out if any value will do.`,
      );
    }
    if (isOperator(given)) return copyOfOperator(given);
    if (isValue(given)) return given;
    if (!Array.isArray(given) && !isPlainObject(given)) {
      return failHere(
        'an instance of a class, or a function. Name a related row by its key, as in { id }, and wrap a value in Equal().',
      );
    }
    if (Object.keys(given).length === 0)
      failHere('empty, which TypeORM may read as no condition. Leave it out, or wrap a value in Equal().');
    return Array.isArray(given)
      ? Array.from(given, (item, index) => copyAt(`${place}[${index}]`, item))
      : Object.fromEntries(Object.entries(given).map(([key, value]) => [key, copyAt(`${place}.${key}`, value)]));
  }

  if (Array.isArray(filter) && filter.length === 0)
    fail('the filter is an empty list, which TypeORM may read as no condition. Skip the query if no row is wanted.');
  for (const branch of [filter].flat()) checkFilter(branch, fail);
  checkNesting(filter, fail, part => (isOperator(part) ? [part.child ?? part.value] : []));
  const isNoFilter = isPlainObject(filter) && Object.keys(filter).length === 0;
  return isNoFilter ? {} : (copyAt('filter', filter) as object);
}

/** Something that TypeORM compares a column with, and never takes for a nested filter. */
export function isValue(given: unknown): boolean {
  return !isObject(given) || tagOf(given) === 'Date' || ArrayBuffer.isView(given);
}

// The filter that a caller passes beside the action, for the libraries whose filters are objects.
import { chainOf, hasOwn, isObject, isPlainObject } from '../core/objects.js';
import { MOST_LEVELS } from '../core/options.js';
import { printable, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Fixed } from '../core/types.js';

/**
 * Where a call is the argument of a library's method, `Expected` is inferred from that place, so the library's own type
 * checks and completes the caller's filter. Elsewhere the filter keeps its own type, `Given`, to be checked on use.
 * There `Expected` is `unknown`. The test is on `symbol`, since without `strict` `unknown` extends most filters' types.
 * `FilterIn<unknown, { id: 7 }>` is `{ id: 7 }`.
 */
export type FilterIn<Expected, Given> = symbol extends Expected ? Given : Fixed<Extract<Expected, object>>;
/** `FilterOut<{ id?: number }, { id: 7 }>` is `{ id?: number }`. */
export type FilterOut<Expected, Given> = symbol extends Expected ? Given : Expected;

/** One value in a filter, at any depth. */
export interface FilterPart {
  readonly value: unknown;
  /** Its key, or its index in a list. */
  readonly key: string;
  /** Throws an error that names its place. The problem completes the words "filter.id is". */
  readonly fail: Fail;
}

/** An id, a `Date` or a query builder has no fields to copy, so the result would select every allowed row. */
export function checkFilter(filter: unknown, fail: Fail): asserts filter is Record<string, unknown> {
  if (!isPlainObject(filter))
    fail(
      `the filter is ${showKind(filter)}, which is not an object literal. Pass one that names the fields to match, or leave it out.`,
    );
}

/**
 * Fails on what a library would skip, so that the filter would match more than it says, and on a filter that would
 * overflow the stack. It goes level by level, so it cannot itself.
 *
 * @param insideOf Checks a part for one library, and gives the object that has the parts inside it, if there are any.
 */
export function checkParts(filter: object, fail: Fail, insideOf: (part: FilterPart) => unknown): void {
  let level = new Map([[filter, 'filter']]);
  for (let depth = 0; level.size > 0; depth++) {
    if (depth === MOST_LEVELS)
      fail(`the filter is more than ${MOST_LEVELS} levels deep, or contains itself. Pass a flatter one.`);
    const next: typeof level = new Map();
    for (const [holder, place] of level) {
      if (hasOwn(holder, '__proto__'))
        fail(`${printable(place)} has a key named __proto__, which database libraries skip. Check the input first.`);
      for (const [key, value] of Object.entries(holder)) {
        const at = Array.isArray(holder) ? `${place}[${key}]` : `${place}.${key}`;
        const part: FilterPart = { value, key, fail: problem => fail(`${printable(at)} is ${problem}`) };
        if (value === undefined)
          part.fail(
            'undefined, which may be read as no condition. Check the value first, or leave the key out if any value will do.',
          );
        const inside = insideOf(part);
        if (isObject(inside)) next.set(inside, at);
      }
    }
    level = next;
  }
}

/** A list, an object literal, or an instance of a class with no methods, such as a DTO. An id or a `Date` is none. */
export function hasParts(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototypes = chainOf(value).slice(1, -1);
  return Array.isArray(value) || prototypes.every(prototype => Reflect.ownKeys(prototype).length <= 1);
}

export function isEmpty(value: unknown): boolean {
  return hasParts(value) && Object.keys(value).length === 0;
}

// The filter that a caller passes beside the action, for the libraries whose filters are objects.
import { MOST_LEVELS } from '../core/nesting.js';
import { isObject, isPlainObject } from '../core/objects.js';
import type { Fixed } from '../core/objects.js';
import { showKind } from '../core/results.js';
import type { Fail } from '../core/text.js';

/**
 * Where a call is the argument of a library's method, `Expected` is inferred from that place, so the library's own type
 * checks and completes the caller's filter. Elsewhere the filter keeps its own type, `Given`, to be checked on use.
 * There `Expected` is `unknown`. The test is on `symbol`, since without `strict` `unknown` extends most filters' types.
 */
export type FilterIn<Expected, Given> = symbol extends Expected ? Given : Fixed<Extract<Expected, object>>;
export type FilterOut<Expected, Given> = symbol extends Expected ? Given : Expected;

/** An id, a `Date` or a query builder has no fields to copy, so the result would select every allowed row. */
export function checkFilter(filter: unknown, fail: Fail): asserts filter is Record<string, unknown> {
  if (!isPlainObject(filter))
    fail(
      `the filter is ${showKind(filter)}, which is not an object literal. Pass one that names the fields to match, or leave it out.`,
    );
}

/**
 * Fails on a filter that would overflow the stack, here or in the library. It goes level by level, so it cannot itself.
 *
 * @param insideOf What an instance of a class holds, if it is one of the library's operators.
 */
export function checkNesting(filter: unknown, fail: Fail, insideOf: (instance: object) => unknown[] = () => []): void {
  const isContainer = (part: unknown): part is object => Array.isArray(part) || isPlainObject(part);
  const partsOf = (part: unknown): unknown[] =>
    isContainer(part) ? Object.values(part) : isObject(part) ? insideOf(part) : [];

  let level = [filter];
  for (let depth = 0; depth <= MOST_LEVELS && level.length > 0; depth++) level = [...new Set(level.flatMap(partsOf))];
  if (level.length > 0)
    fail(`the filter is more than ${MOST_LEVELS} levels deep, or contains itself. Pass a flatter one.`);
}

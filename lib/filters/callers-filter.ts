// The filter that a caller passes beside the action, for the libraries whose filters are objects.
import { isPlainObject } from '../core/objects.js';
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

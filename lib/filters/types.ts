// The types that the entries for all database libraries share.
import type { Fixed } from '../core/objects.js';
import type { IfAction } from '../guards/types/policy-types.js';
import type { IfNoPredicate } from '../policy/types/filter-types.js';

/** Accepts an action of the policy that has no predicate. */
export type IfFilter<Policy, Action> = IfAction<Policy, Action> & IfNoPredicate<Policy, Action>;

/**
 * Where a call is the argument of a library's method, `Expected` is inferred from that place, so the library's own type
 * checks and completes the caller's filter. Elsewhere the filter keeps its own type, `Given`, to be checked on use.
 * There `Expected` is `unknown`. The test is on `symbol`, since without `strict` `unknown` extends most filters' types.
 */
export type FilterIn<Expected, Given> = symbol extends Expected ? Given : Fixed<Extract<Expected, object>>;
export type FilterOut<Expected, Given> = symbol extends Expected ? Given : Expected;

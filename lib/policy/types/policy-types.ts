import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import type { Details } from '../../rules/json-value.js';

/** The errors that a policy throws in place of a `CallNotAllowedError`. */
export interface PolicyOptions<Row = unknown> {
  /** Makes the error for each rule that has no `error` of its own. */
  error?: (refusal: CallNotAllowedError<string>, record: Row) => Error;
  /** Makes the error for a record that is `null` or `undefined`. */
  missing?: (refusal: CallNotAllowedError<string>) => Error;
}

/**
 * A table of rules that answers for any record. Its members work when they are taken off it. `Numbered` has the actions
 * that a numeric enum names.
 */
export interface Policy<
  Row extends object = object,
  Action extends string = string,
  Numbered extends number = string extends Action ? number : never,
> {
  /** The names of the actions, in written order. */
  readonly actions: readonly Action[];
  /** Whether the record allows the action now. It builds no error. `null` and `undefined` allow nothing. */
  can(this: void, record: Row | null | undefined, action: Action | Numbered): boolean;
  /** The refusal, or `undefined` if the record allows the action. It does not use `error` or `missing`. */
  whyNot(
    this: void,
    record: Row | null | undefined,
    action: Action | Numbered,
  ): CallNotAllowedError<string> | undefined;
  /** Gives the record back if it allows the action. If not, it throws the refusal, or what `error` or `missing` makes. */
  assert<Found extends Row>(this: void, record: Found | null | undefined, action: Action | Numbered): Found;
  /** The actions that the record allows now. */
  allowedActions(this: void, record: Row | null | undefined): Action[];
  /** For each action, whether the record allows it and every reason why not, ready for JSON. */
  explain(this: void, record: Row | null | undefined, options?: ExplainOptions): Record<Action, Explanation>;
  /** It is never there. It tells the compiler a policy from an object that only passes on these questions. */
  readonly '~table'?: unknown;
}

/** A policy of any sort. */
export interface AnyPolicy {
  readonly actions: readonly string[];
  readonly whyNot: (record: never, action: never) => unknown;
}

/** The type of a policy's records. */
export type RowOf<Policy extends AnyPolicy> = NonNullable<Parameters<Policy['whyNot']>[0]>;

/** What a policy takes as an action. */
export type ActionOf<Policy extends AnyPolicy> = Parameters<Policy['whyNot']>[1];

/** Options of a policy's `explain`. */
export interface ExplainOptions {
  /** Put field names, values and descriptions in the reasons. They are left out by default. */
  expose?: boolean;
}

/** What `explain` says about one action. */
export interface Explanation {
  allowed: boolean;
  /** One for each rule that fails, in order. */
  reasons: Reason[];
}

/** Why one rule fails. It has the details only with `expose`. */
export interface Reason extends Details {
  reason: Exclude<CallNotAllowedError['reason'], 'changed'>;
  /** The refusal's `publicMessage`. */
  message: string;
}

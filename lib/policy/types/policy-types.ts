// The types of policies: of any one, of one from `policyFor`, and of one from a class.
import type { AnyFunction, DemandIf, MemberType } from '../../core/types.js';
import type { CallNotAllowedError, Details } from '../../rules/call-not-allowed-error.js';
import type { Depth, Narrowed } from './narrowing-types.js';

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

/** The type of a policy's records. `RowOf<Policy<{ id: 1 }>>` is `{ id: 1 }`. */
export type RowOf<Policy extends AnyPolicy> = NonNullable<Parameters<Policy['whyNot']>[0]>;

/** What a policy takes as an action. `ActionOf<Policy<object, 'ship'>>` is `'ship'`. */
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

/**
 * The keys of a table as a policy lists them. Those from a numeric enum have become strings, and may be asked for as
 * numbers too. It is a conditional type so that an error lists the actions, and not this name with the whole table.
 * `NamesIn<{ ship: true; 7: true }>` is `'ship' | '7'`.
 */
type NamesIn<Table> = Table extends unknown ? (keyof Table & string) | `${keyof Table & number}` : never;

/** The result of `policyFor`. `Table` is its rules as they were written. Its members work when they are taken off it. */
export interface PlainPolicy<Row extends object, Table> extends Omit<
  Policy<Row, NamesIn<Table>, keyof Table & number>,
  'can' | 'assert' | '~table'
> {
  /**
   * Whether the record allows the action now. It builds no error. `null` and `undefined` allow nothing.
   * Where it is `true`, the record is one of the members of its union that the rules admit.
   */
  can<Found extends Row, Action extends NamesIn<Table> | (keyof Table & number)>(
    this: void,
    record: Found | null | undefined,
    action: Action,
  ): record is Found & Allowed<PlainPolicy<Row, Table>, Action, 'members'> & Checked<Found>;
  /**
   * Gives the record back if it allows the action. If not, it throws the refusal, or what `error` or `missing` makes.
   * In the result, a field that has to hold a value is not nullish.
   */
  assert<Found extends Row, Action extends NamesIn<Table> | (keyof Table & number)>(
    this: void,
    record: Found | null | undefined,
    action: Action,
  ): Found & Allowed<PlainPolicy<Row, Table>, Action>;
  /** It is never there. Its type is how `Allowed` and `transitionsOf` find the rules. */
  readonly '~table'?: Table;
}

// It waits for `Action`, so that a user's declaration of `assert` has this name in it and none that is not exported.
/**
 * The type of a record that allows an action, as `assert` gives it: `Allowed<typeof orders, 'track'>`.
 * With `'members'`, it is the type that `can` narrows to, whose fields are as they were declared.
 */
export type Allowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  To extends Depth = 'fields',
> = Action extends keyof TableOf<Policy> ? Narrowed<RowOf<Policy>, TableOf<Policy>[Action], To> : RowOf<Policy>;

/** It is `unknown` for the policy of a class. `TableOf<PlainPolicy<object, { ship: true }>>` is `{ ship: true }`. */
export type TableOf<Policy> = Policy extends { readonly '~table'?: infer Table } ? Table : unknown;

/**
 * Marks a record for which `can` was `true`. It exists only as a type, and you need not write it. No type is a
 * `Checked` of itself already, so where `can` is `false` the compiler rules nothing out.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Exporting the class would promise a value.
export interface Checked<Found> extends Mark<Found> {}

/** A protected member stays out of completions, `keyof` and spreads. */
declare class Mark<Found> {
  protected readonly checkedAs?: (record: Found) => Found;
}

/**
 * A method of `T`, private and protected ones included, or a name that is known only at run time.
 * `MethodName<{ id: 1 }, 'id'>` is `{ mistake: ['the class has no method', 'id'] }`.
 */
export type MethodName<T, Name> = Name extends unknown
  ? string extends Name
    ? Name
    : NonNullable<MemberType<T, Name>> extends AnyFunction
      ? Name
      : { mistake: ['the class has no method', Name] }
  : never;

/** The policy of all of a class's guarded methods. A type cannot list private methods, so each name is checked alone. */
export interface ClassPolicy<T> extends Pick<Policy, 'actions' | 'allowedActions' | 'explain' | '~table'> {
  can<Name extends string>(this: void, record: object | null | undefined, action: Name & MethodName<T, Name>): boolean;
  whyNot<Name extends string>(
    this: void,
    record: object | null | undefined,
    action: Name & MethodName<T, Name>,
  ): CallNotAllowedError<string> | undefined;
  assert<Found extends object, Name extends string>(
    this: void,
    record: Found | null | undefined,
    action: Name & MethodName<T, Name>,
  ): Found;
}

/**
 * Accepts any name unless the target is a policy, which is known to have no such action.
 * `IfAction<Policy<object, 'ship'>, 'shp'>` is `{ mistake: ['the policy has no action', 'shp'] }`.
 */
export type IfAction<Target, Name> = DemandIf<
  LacksAction<Target, Name>,
  { mistake: ['the policy has no action', Name] }
>;

/** `LacksAction<Policy<object, 'ship'>, 'shp'>` is `true`. */
type LacksAction<Target, Name> = Target extends { readonly actions: readonly (infer Action)[] }
  ? '~table' extends keyof Target
    ? string extends Name
      ? false
      : Name extends number | symbol | keyof Target
        ? false
        : string extends Action
          ? LacksMethod<Target, Name>
          : Name extends Action
            ? false
            : true
    : false
  : false;

/** `LacksMethod<ClassPolicy<{ ship(): void }>, 'ship'>` is `false`. */
type LacksMethod<Target, Name> =
  Target extends ClassPolicy<infer T>
    ? unknown extends T
      ? false
      : Name extends MethodName<T, Name>
        ? false
        : true
    : false;

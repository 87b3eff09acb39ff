import type { Depth, Narrowed } from './narrowing-types.js';
import type { ActionOf, AnyPolicy, Policy, RowOf } from './policy-types.js';

/**
 * The keys of a table as a policy lists them. Those from a numeric enum have become strings, and may be asked for as
 * numbers too. It is a conditional type so that an error lists the actions, and not this name with the whole table.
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

/** It is `unknown` for the policy of a class. */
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

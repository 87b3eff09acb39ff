// What the compiler can tell of whether an action can be a filter on some rows.
import type { AnyFunction, DemandIf, Each, IsAny, IsUnknown } from '../../core/types.js';
import type { GuardValue } from '../../rules/values.js';
import type { AnyPolicy, IfAction, RowOf, TableOf } from './policy-types.js';

/** Accepts an action of the policy that has no predicate. */
export type IfFilter<Policy, Action> = IfAction<Policy, Action> & IfNoPredicate<Policy, Action>;

/**
 * The rules of an action as they were written, as a union. It is `never` for the policy of a class.
 * `RulesOf<{ '~table'?: { pay: [{ when: true }] } }, 'pay'>` is `{ when: true }`.
 */
export type RulesOf<Policy, Action> = Action extends keyof TableOf<Policy> ? Each<TableOf<Policy>[Action]> : never;

/** Accepts any action but one that is known to have a predicate. */
export type IfNoPredicate<Policy, Action> = DemandIf<
  IsPredicate<RulesOf<Policy, Action>>,
  { mistake: ['a predicate cannot be a filter', Action] }
>;

/** `IsPredicate<{ when: () => boolean }>` is `true`. */
type IsPredicate<Rule> =
  true extends IsAny<Rule>
    ? false
    : Rule extends { when: infer Test } | { unless: infer Test }
      ? true extends IsAny<Test>
        ? false
        : [NonNullable<Test>] extends [never]
          ? false
          : [Test] extends [AnyFunction]
            ? true
            : false
      : false;

/**
 * Accepts a table or a model unless its rows are known to be no records of the policy. The type that a library infers
 * from a schema is often wider than a record's, or has no relations, so it need not be assignable to that.
 */
export type IfRows<Policy extends AnyPolicy, Stored> = DemandIf<
  IsNoRecord<RowOf<Policy>, Stored>,
  { mistake: ["the rows are not the policy's records, by the field", Misfits<RowOf<Policy>, Stored>] }
>;

/** `IsNoRecord<{ status: 'paid' }, { status: string }>` is `false`. */
type IsNoRecord<Row, Stored> = true extends IsUnknown<Stored> | Fits<Row, Stored> ? false : true;
type Fits<Row, Stored> = Row extends unknown ? ([Misfits<Row, Stored>] extends [never] ? true : false) : never;

/** `Misfits<{ id: number; status: 'paid' }, { id: number; status: 'open' }>` is `'status'`. */
type Misfits<Row, Stored> = Row extends unknown
  ? { [Field in keyof Row]-?: IsMisfit<Row[Field], Stored, Field> extends true ? Field : never }[keyof Row]
  : never;

/** `IsMisfit<string, { id: 1 }, 'note'>` is `true`. */
type IsMisfit<Value, Stored, Field> = Field extends keyof Stored
  ? AreApart<Primitives<Value>, Primitives<Stored[Field]>>
  : undefined extends Value
    ? false
    : [Primitives<Value>] extends [never]
      ? false
      : true;

type Primitives<Value> = Extract<NonNullable<Value>, GuardValue>;

/** Two types of value, neither of which has the other in it. `AreApart<'paid', string>` is `false`. */
type AreApart<One, Other> = [One] extends [Other] ? false : [Other] extends [One] ? false : true;

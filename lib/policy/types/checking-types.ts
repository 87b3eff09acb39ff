// The compile-time check of a plain table against the type of its records.
//
// Against `PolicyRule`, which is full of unions, the compiler would blame a whole rule for one typo. So it first infers
// the table as it is written, and these types then say what that very table should be: a list where it has a list, and
// a pattern where it has a pattern. With no union left to choose from, the error stands on the word that is wrong.
import type { AnyFunction, DemandIf, Fixed, IsAny, IsNullUnchecked, IsUnknown, Nullish } from '../../core/types.js';
import type { GuardValue, TimeMatch } from '../../rules/values.js';
import type { AnyPattern, Inherited, Match, MayHave, OneOrMore, Pattern, PolicyRule } from './pattern-types.js';
import type { AllFields, HeldIn, ObjectsIn, StandIns, TimesIn, ValuesIn } from './record-types.js';

/**
 * The constraint of a table. It gives completions, types the parameters of functions and keeps values literal.
 * Anything satisfies it, because a constraint that fails would take the place of the table that was written.
 */
export interface TableHints<Row> {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  readonly [action: string]: true | OneOrMore<PolicyRule<Row>> | {} | Nullish;
}

/**
 * `Table` is inferred from the first branch, which is never taken, and the argument is checked against the second.
 * `TableParameter<{ id: 1 }, { view: false }>` is `{ view: true }`.
 */
export type TableParameter<Row, Table> = [Table] extends [never] ? Table : Fixed<RightTable<Row, Table>>;

/** Until the compiler has inferred a table, it tries the hints. */
type RightTable<Row, Table> = {
  [Action in keyof Table]: TableHints<Row> extends Table ? TableHints<Row>[string] : RightEntry<Row, Table[Action]>;
};

/** `RightEntry<{ id: 1 }, false>` is `true`. */
type RightEntry<Row, Entry> = Entry extends boolean
  ? true
  : Entry extends readonly unknown[]
    ? RightList<Row, Entry>
    : RightRule<Row, Entry>;

type RightList<Row, List> = { readonly [Index in keyof List]: RightRule<Row, List[Index]> };

type RightRule<Row, Rule> = Rule extends unknown
  ? RightKeys<Row, Rule> & OnlyKeys<Rule, keyof PolicyRule> & CertainTests<Rule> & RightStart<Rule>
  : never;

/**
 * A transition starts from the values that `when` lists for its field.
 * `RightStart<{ when: true; leadsTo: { id: 1 } }>` is `{ leadsTo: 'leadsTo needs a pattern in when' }`.
 */
type RightStart<Rule> = Rule extends { leadsTo: object }
  ? true extends HasNoStart<Rule>
    ? { leadsTo: 'leadsTo needs a pattern in when' }
    : unknown
  : unknown;

/**
 * A `false` may stand in for the pattern, since it lets nobody through.
 * `HasNoStart<{ unless: { id: 1 } }>` is `true`.
 */
type HasNoStart<Rule> = Rule extends { when: infer Test }
  ? true extends IsAny<Test>
    ? false
    : Test extends AnyFunction | true
      ? true
      : false
  : Rule extends { unless: unknown } | { whenAny: unknown }
    ? true
    : false;

/**
 * It maps over the keys of `PolicyRule`, so that an editor still shows their comments.
 * `RightKeys<{ id: 1 }, { when: true }>['when']` is `boolean | undefined`.
 */
type RightKeys<Row, Rule, Keys = PolicyRule<Row>> = {
  readonly [Key in keyof Keys]: Key extends 'when' | 'unless' | 'whenAny' | 'leadsTo'
    ? Rule extends Record<Key, infer Test>
      ? Key extends 'whenAny'
        ? RightItems<Row, Test, MayHave<Rule, 'loose'>> & readonly unknown[]
        : RightTest<Row, Test, MayHave<Rule, 'loose'>, Keys[Key]>
      : Keys[Key]
    : Keys[Key];
};

type RightItems<Row, Items, IsLoose> = {
  readonly [Index in keyof Items]: RightTest<Row, Items[Index], IsLoose, boolean>;
};

/**
 * A record with no known field takes any pattern. One that is still empty gets them all, to complete from.
 * `RightTest<{ id: 1 }, true, false, boolean | object>` is `boolean`.
 */
type RightTest<Row, Test, IsLoose, Accepted> = Test extends AnyFunction | boolean
  ? Extract<Accepted, Test extends boolean ? boolean : AnyFunction>
  : [keyof AllFields<Row>] extends [never]
    ? AnyPattern & CertainValues<Test>
    : Record<never, never> extends Test
      ? Pattern<Row>
      : RightPattern<Row, Test, IsLoose>;

type RightPattern<Row, Written, IsLoose> = RightFields<Row, Written, IsLoose> &
  OnlyKeys<Written, keyof AllFields<Row>> &
  CertainValues<Written, keyof AllFields<Row>>;

/**
 * The fields that were not written are there for completions, and for the compiler's "Did you mean".
 * `RightFields<{ id: 1 | 2 }, { id: 3 }, false>` is `{ readonly id?: 1 | 2 | null }`.
 */
type RightFields<Row, Written, IsLoose, Fields = AllFields<Row>> = {
  // The plain values stand outside the conditional type, which stays undecided if what was written is generic.
  readonly [Field in keyof Fields]?:
    | ValuesIn<HeldIn<Row, Field>>
    | (Field extends keyof Written
        ? RightMatch<HeldIn<Row, Field>, Written[Field], IsLoose>
        : Match<HeldIn<Row, Field>> | Inherited<Field>);
};

/**
 * Nothing is checked if the field's type is unknown, or if what was written is `any`.
 * `RightMatch<'a' | 'b', ['c'], false>` is `readonly ('a' | 'b' | null)[]`.
 */
type RightMatch<Value, Written, IsLoose> = true extends IsUnknown<Value> | IsAny<Written>
  ? unknown
  : [Written] extends [readonly unknown[]]
    ? readonly RightValue<Value, IsLoose>[]
    : [Written] extends [GuardValue]
      ? RightValue<Value, IsLoose>
      : [Written] extends [TimeMatch]
        ? TimesIn<Value>
        : [ObjectsIn<Value>] extends [never]
          ? OneOrMore<ValuesIn<Value>>
          : RightPattern<ObjectsIn<Value>, Written, IsLoose>;

/** `RightValue<boolean, true>` is `boolean | null | number | bigint`. */
type RightValue<Value, IsLoose> = ValuesIn<Value> | (IsLoose extends true ? StandIns<Value> : never);

/**
 * The compiler rejects an unknown key only in a literal. This does so in a constant too.
 * `OnlyKeys<{ wen: true }, 'when'>` is `UnknownKey<'wen'>`.
 */
type OnlyKeys<Written, Known> = [Exclude<keyof Written, Known>] extends [never]
  ? unknown
  : UnknownKey<Exclude<keyof Written, Known>>;

/** Nothing is of this type, whose name in an error shows the key. */
declare class UnknownKey<Key> {
  private readonly unknownKey: Key;
}

// What a table takes from the caller has to be there. An id that is `null` would match every row that has no owner.
//
// A key that is optional is left alone: its type comes from an annotation, or from the other branch of a condition.

/** Accepts a rule unless its test may be `undefined`, or is a `whenAny` that is written with no items. */
type CertainTests<Rule> = CertainAt<Rule, keyof Rule & ('when' | 'unless' | 'whenAny')>;

/** Accepts a pattern unless a value or an item of a list is in doubt, or a list is written with no items. */
type CertainValues<Pattern, Known = keyof Pattern> = CertainAt<Pattern, keyof Pattern & Known>;

/**
 * An empty object type here would switch off the compiler's check that a function is no pattern.
 * `CertainAt<{ ids: [] }, 'ids'>` is `{ readonly ids: { mistake: ['the list is empty', 'ids'] } }`.
 */
type CertainAt<Holder, Keys extends keyof Holder> = [Keys] extends [never]
  ? unknown
  : { readonly [Key in Keys]: IfCertain<Holder, Key> };

/** `IfCertain<{ id: number | null }, 'id'>` is `{ mistake: ['it may be undefined or null', 'id'] }`. */
type IfCertain<Holder, Key extends keyof Holder> =
  Record<never, never> extends Pick<Holder, Key>
    ? unknown
    : DemandIf<
        IsInDoubt<Holder[Key]> | HasItemInDoubt<Holder[Key]>,
        { mistake: ['it may be undefined or null', Key] }
      > &
        DemandIf<IsEmptyList<Holder[Key]>, { mistake: ['the list is empty', Key] }>;

/** Whether a value may be nullish by accident. `null` alone is meant. `IsInDoubt<number | null>` is `true`. */
type IsInDoubt<Value> = true extends IsAny<Value> | IsNullUnchecked
  ? false
  : undefined extends Value
    ? true
    : null extends Value
      ? [Value] extends [null]
        ? false
        : true
      : false;

/** Each item of a tuple counts alone. `HasItemInDoubt<[number, null]>` is `false`. */
type HasItemInDoubt<List> = List extends readonly unknown[] ? InDoubtAt<List>[number & keyof InDoubtAt<List>] : false;
type InDoubtAt<List> = { [Index in keyof List]: IsInDoubt<List[Index]> };

/** `IsEmptyList<[]>` is `true`. */
type IsEmptyList<List> =
  true extends IsAny<List>
    ? false
    : [List] extends [null | undefined]
      ? false
      : [List] extends [readonly never[]]
        ? true
        : false;

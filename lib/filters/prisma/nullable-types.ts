// The compile-time check of the option `nullable`, against the type of the policy's records.
import type { DemandIf, Each, IsAny, IsNullUnchecked, IsUnknown } from '../../core/types.js';
import type { RulesOf } from '../../policy/types/filter-types.js';
import type { Listed, MayHave } from '../../policy/types/pattern-types.js';
import type { AnyPolicy, RowOf } from '../../policy/types/policy-types.js';
import type { AllFields, HeldIn, ObjectsIn } from '../../policy/types/record-types.js';

/** A path itself if the records have it. If not, the paths that it could have been, for the error and the editor. */
export type PathOf<Policy extends AnyPolicy, Path> = PathIn<RowOf<Policy>, Path>;

/**
 * A record of unknown fields takes any name.
 * `PathIn<{ customer: { id: 1; tier: 2 } }, 'customer.teir'>` is `'customer.id' | 'customer.tier'`.
 */
type PathIn<Row, Path, Fields = keyof AllFields<Row> & string> = [Fields] extends [never]
  ? Path
  : Path extends Fields
    ? Path
    : Path extends `${infer First}.${infer Rest}`
      ? First extends Fields
        ? PathBelow<HeldIn<Row, First>, First, Rest>
        : Fields
      : Fields;

/** `PathBelow<{ id: 1 }, 'customer', 'di'>` is `'customer.id'`. */
type PathBelow<Value, First extends string, Rest extends string> =
  IsUnknown<Value> extends true
    ? `${First}.${Rest}`
    : [ObjectsIn<Value>] extends [never]
      ? First
      : `${First}.${PathIn<ObjectsIn<Value>, Rest> & string}`;

/** Accepts an action unless the list leaves out a path whose NULL one of its rules passes. */
export type IfComplete<Policy extends AnyPolicy, Action, Nullable> = DemandIf<
  IsNullUnchecked extends true ? false : IsSome<Omitted<Policy, Action, Nullable>>,
  { mistake: ['the option nullable has to list', Omitted<Policy, Action, Nullable>] }
>;

type IsSome<Paths> = Paths extends string ? true : never;

type Omitted<Policy extends AnyPolicy, Action, Nullable> = Exclude<
  Needed<RowOf<Policy>, RulesOf<Policy, Action>>,
  Nullable
>;

/** `Needed<{ onHold: boolean | null }, { unless: { onHold: true } }>` is `'onHold'`. */
type Needed<Row, Rule> =
  true extends IsAny<Rule>
    ? never
    : Rule extends { unless: infer Pattern }
      ? NeededIn<Row, Pattern, false, MayHave<Rule, 'optional'>>
      : Rule extends { when: infer Pattern }
        ? NeededIn<Row, Pattern, true, MayHave<Rule, 'optional'>>
        : Rule extends { whenAny: infer Items }
          ? NeededIn<Row, Each<Items>, true, MayHave<Rule, 'optional'>>
          : never;

type NeededIn<Row, Test, IsWhitelist, IsOptional, Prefix extends string = ''> = Test extends object
  ? NeededInFields<Row, Test, IsWhitelist, IsOptional, Prefix>
  : never;

/** `NeededInFields<{ bill: { due: 1 | null } }, { bill: { due: 1 } }, false, false, ''>` is `'bill.due'`. */
type NeededInFields<Row, Pattern, IsWhitelist, IsOptional, Prefix extends string> = {
  [Field in keyof Pattern & string]: IsUnknown<HeldIn<Row, Field>> extends true
    ? never
    : Pattern[Field] extends Listed
      ? IfNull<
          HeldIn<Row, Field>,
          `${Prefix}${Field}`,
          true extends IsWhitelist | ListsNull<Pattern[Field]> ? false : true
        >
      : | IfNull<
            HeldIn<Row, Field>,
            `${Prefix}${Field}`,
            IsOptional extends true ? PassesNull<Pattern[Field], IsWhitelist> : false
          >
        | NeededIn<ObjectsIn<HeldIn<Row, Field>>, Pattern[Field], IsWhitelist, IsOptional, `${Prefix}${Field}.`>;
}[keyof Pattern & string];

/** `IfNull<string | null, 'note', true>` is `'note'`. */
type IfNull<Value, Field, IsPassed> = true extends IsPassed ? (null extends Value ? Field : never) : never;
type ListsNull<Values> = null extends Each<Values> ? true : false;

/**
 * Whether a field at the end of a pattern passes `null`, so that `optional` passes an absent object on the way.
 * `PassesNull<{ bill: { due: null } }, true>` is `true`.
 */
type PassesNull<Pattern, IsWhitelist> = {
  [Field in keyof Pattern]: Pattern[Field] extends Listed
    ? ListsNull<Pattern[Field]> extends IsWhitelist
      ? true
      : false
    : PassesNull<Pattern[Field], IsWhitelist>;
}[keyof Pattern];

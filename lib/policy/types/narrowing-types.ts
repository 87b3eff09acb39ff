// What is known of a record that an action allows. No field is narrowed to its listed values, since the code that
// follows a check is likely to assign another.
import type { AnyFunction, Each, Exists, Intersection, Nullish, PlacesIn, Taking } from '../../core/types.js';
import type { GuardValue, TimeMatch } from '../../rules/values.js';
import type { Listed, MayHave } from './pattern-types.js';
import type { Declared, HeldIn } from './record-types.js';

/** `'members'` only rules out members of a union. `'fields'` also takes `null` and `undefined` out of their fields. */
export type Depth = 'members' | 'fields';

/**
 * A boolean, a predicate, `whenAny` and a list of unknown length narrow nothing.
 * `Narrowed<{ is: 'a' } | { is: 'b' }, { when: { is: 'a' } }, 'members'>` is `{ is: 'a' }`.
 */
export type Narrowed<Row, Entry, To extends Depth> = Entry extends readonly unknown[]
  ? ByAll<Row, Entry, To>
  : ByRule<Row, Entry, To, Row>;

/**
 * For each member of `Row`, the intersection of what the rules leave of it. `Whole` remembers the other members.
 * `ByAll<{ n: 1 } | { n: 2 } | { n: 3 }, [{ unless: { n: 1 } }, { unless: { n: 2 } }], 'members'>` is `{ n: 3 }`.
 */
type ByAll<Row, Rules, To extends Depth, Whole = Row> = Row extends unknown
  ? Row & Intersection<{ [Place in PlacesIn<Rules>]: Taking<ByRule<Row, Rules[Place], To, Whole>> }[PlacesIn<Rules>]>
  : never;

/** `ByRule<{ n: 1 | null }, { unless: { n: null } }, 'fields', { n: 1 | null }>` is `{ n: 1 }`. */
type ByRule<Row, Rule, To extends Depth, Whole> = Rule extends { when: infer Test }
  ? ByTest<Row, Test, MatchingOf<Rule, 'when'>, To, Whole>
  : Rule extends { unless: infer Test }
    ? ByTest<Row, Test, MatchingOf<Rule, 'unless'>, To, Whole>
    : Row;

type ByTest<Row, Test, How extends Matching, To extends Depth, Whole> = Test extends AnyFunction | boolean
  ? Row
  : To extends 'fields'
    ? Filled<Admitted<Row, Test, How, Whole>, Test, How>
    : Admitted<Row, Test, How, Whole>;

/** The fields that a pattern certainly has. One that was annotated, or is chosen by a condition, may have none. */
type NamedIn<Pattern> = RequiredIn<Pattern, keyof Pattern> & keyof Pattern;

/** `RequiredIn<{ a: 1; b?: 2 }, 'a' | 'b'>` is `'a'`. */
type RequiredIn<Pattern, Field> = Field extends PropertyKey
  ? [Pattern] extends [Record<Field, unknown>]
    ? Field
    : never
  : never;

/**
 * The members of `Row` that no field of the pattern rules out.
 * `Admitted<{ n: 1 } | { n: 2 }, { n: 1 }, MatchingOf<object, 'when'>, { n: 1 | 2 }>` is `{ n: 1 }`.
 */
type Admitted<Row, Pattern, How extends Matching, Whole> = Row extends unknown
  ? true extends { [Field in NamedIn<Pattern>]: RulesOut<Row, Field, Pattern[Field], How, Whole> }[NamedIn<Pattern>]
    ? never
    : Row
  : never;

/**
 * A field that would rule out every member rules out none, since its type may be a `Date` that is really `null`.
 * `RulesOut<{ n: 2 }, 'n', 1, MatchingOf<object, 'when'>, { n: 1 | 2 }>` is `true`.
 */
type RulesOut<Member, Field, Written, How extends Matching, Whole> =
  true extends Passes<HeldIn<Member, Field>, Written, How, HeldIn<Whole, Field>>
    ? false
    : Member extends Nullish
      ? true
      : true extends Passes<HeldIn<Whole, Field>, Written, How>
        ? true
        : false;

/**
 * Whether a field that holds a `Value` may match what is written for it, which may be a nested pattern.
 * `Passes<{ n: 1 }, { n: [1, 2] }, MatchingOf<object, 'when'>>` is `true`.
 */
type Passes<Value, Written, How extends Matching, Whole = Value> = unknown extends Value | Written
  ? true
  : [Written] extends [Listed]
    ? ValuePasses<Value, Written, How>
    : Exists<Admitted<Value, Written, How, Whole>>;

/**
 * Each member of `Row`, with what the pattern shows of its fields.
 * `Filled<{ n: 1 | 2 | null }, { n: 1 }, MatchingOf<object, 'when'>>` is `{ n: 1 | 2 }`.
 */
type Filled<Row, Pattern, How extends Matching> = Row extends Nullish
  ? Row
  : Row &
      Intersection<
        {
          [Field in NamedIn<Pattern>]: Taking<
            FieldIfNarrower<Row, Field, Remaining<Declared<Row, Field>, Pattern[Field], How>>
          >;
        }[NamedIn<Pattern>]
      >;

/**
 * A field that learns nothing is left out, so that the record keeps its plain type. `Pick` keeps `readonly`.
 * `FieldIfNarrower<{ n?: 1 }, 'n', 1>` is `{ n: 1 }`.
 */
type FieldIfNarrower<Row, Field, Type> = [Type] extends [never]
  ? unknown
  : [Declared<Row, Field>] extends [Type]
    ? unknown
    : { [Key in keyof Pick<Row, Field & keyof Row>]-?: Type };

/**
 * A field's type without the `null` and `undefined` that cannot pass. A signal may give anything at its next call.
 * `Remaining<Date | null, null, MatchingOf<object, 'unless'>>` is `Date`.
 */
type Remaining<Type, Written, How extends Matching> = unknown extends Type | Written
  ? Type
  : true extends Exists<Extract<Type, AnyFunction>>
    ? Type
    : [Written] extends [Listed]
      ? NullishIf<NullPasses<Written, How>, Type>
      : Filled<NullishIf<Passes<undefined, Written, How>, Type>, Written, How>;

type NullishIf<MayPass, Type> = true extends MayPass ? Type : NonNullable<Type>;

// Whether a type has a value that passes a rule on one field. Each answer includes `true` unless it is certain that
// none does, since only then may narrowing rule something out.

/** How a rule compares the fields of its pattern. */
interface Matching {
  key: 'when' | 'unless';
  optional: boolean;
  loose: boolean;
}

interface MatchingOf<Rule, Key extends Matching['key']> {
  key: Key;
  optional: MayHave<Rule, 'optional'>;
  loose: MayHave<Rule, 'loose'>;
}

/**
 * `Values` is what the pattern has for the field: one value, a list or a time.
 * `ValuePasses<'a', ['a', 'b'], MatchingOf<object, 'unless'>>` is `false`.
 */
type ValuePasses<Value, Values, How extends Matching> = Value extends null
  ? NullPasses<Values, How>
  : Value extends undefined
    ? How['optional'] extends true
      ? NullPasses<Values, How>
      : false
    : true extends How['loose'] | Exists<Extract<Values, TimeMatch>>
      ? true
      : How['key'] extends 'when'
        ? MayBeAmong<Value, Each<Values>>
        : AtRunTime<Value> extends AtRunTime<CertainlyListed<Values>>
          ? false
          : true;

/** `NullPasses<'a', MatchingOf<object, 'unless'>>` is `true`. */
type NullPasses<Values, How extends Matching> = How['key'] extends 'when'
  ? HasNull<Each<Values>>
  : HasNull<CertainlyListed<Values>> extends true
    ? false
    : true;

/** `MayBeAmong<string, 'a' | 'b'>` is `true`. */
type MayBeAmong<Value, Values> = Value extends GuardValue
  ? Exists<(Value & Values) | (AtRunTime<Value> & AtRunTime<Values>)>
  : false;

/**
 * A value without its enum: `'string paid'` for `Status.Paid`. To the compiler, members of two enums have nothing in
 * common though they may be equal, and every `number` is a member of a numeric one.
 * `AtRunTime<'paid'>` is `'string paid'`.
 */
type AtRunTime<Value> = Value extends string ? `string ${Value}` : Value extends number ? `number ${Value}` : Value;

// Not `null extends Values`, which is always so without `strict`.
type HasNull<Values> = Exists<Extract<Values, null>>;

/**
 * The values that a denial lists for sure. An array of `'a' | 'b'`, unlike a tuple of the two, may lack either.
 * `CertainlyListed<['a', 'b' | 'c']>` is `'a'`.
 */
type CertainlyListed<Values> = [Values] extends [readonly unknown[]]
  ? { [Place in PlacesIn<Values>]: IfOneValue<Values[Place]> }[PlacesIn<Values>]
  : IfOneValue<Values>;

/** The type if it has just one value, and `never` for a union. `IfOneValue<'a' | 'b'>` is `never`. */
type IfOneValue<Value, Whole = Value> = Value extends unknown
  ? [Whole] extends [Value]
    ? IfLiteral<Value>
    : never
  : never;

/**
 * A record whose key is as wide as `string` demands no property, and one whose key is a literal does.
 * `IfLiteral<string>` is `never`.
 */
type IfLiteral<Value> = Value extends boolean | null
  ? Value
  : Record<never, never> extends Record<Value & PropertyKey, true>
    ? never
    : Value;

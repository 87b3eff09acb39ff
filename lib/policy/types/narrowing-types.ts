// What is known of a record that an action allows. No field is narrowed to its listed values, since the code that
// follows a check is likely to assign another.
import type { AnyFunction } from '../../core/decorator-types.js';
import type { Exists, Matching, MatchingOf, NullPasses, ValuePasses } from './passing-types.js';
import type { Listed } from './pattern-types.js';
import type { Declared, HeldIn, Intersection, Nullish, PlacesIn, Taking } from './record-types.js';

/** `'members'` only rules out members of a union. `'fields'` also takes `null` and `undefined` out of their fields. */
export type Depth = 'members' | 'fields';

/** A boolean, a predicate, `whenAny` and a list of unknown length narrow nothing. */
export type Narrowed<Row, Entry, To extends Depth> = Entry extends readonly unknown[]
  ? ByAll<Row, Entry, To>
  : ByRule<Row, Entry, To, Row>;

/** For each member of `Row`, the intersection of what the rules leave of it. `Whole` remembers the other members. */
type ByAll<Row, Rules, To extends Depth, Whole = Row> = Row extends unknown
  ? Row & Intersection<{ [Place in PlacesIn<Rules>]: Taking<ByRule<Row, Rules[Place], To, Whole>> }[PlacesIn<Rules>]>
  : never;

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

type RequiredIn<Pattern, Field> = Field extends PropertyKey
  ? [Pattern] extends [Record<Field, unknown>]
    ? Field
    : never
  : never;

/** The members of `Row` that no field of the pattern rules out. */
type Admitted<Row, Pattern, How extends Matching, Whole> = Row extends unknown
  ? true extends { [Field in NamedIn<Pattern>]: RulesOut<Row, Field, Pattern[Field], How, Whole> }[NamedIn<Pattern>]
    ? never
    : Row
  : never;

/** A field that would rule out every member rules out none, since its type may be a `Date` that is really `null`. */
type RulesOut<Member, Field, Written, How extends Matching, Whole> =
  true extends Passes<HeldIn<Member, Field>, Written, How, HeldIn<Whole, Field>>
    ? false
    : Member extends Nullish
      ? true
      : true extends Passes<HeldIn<Whole, Field>, Written, How>
        ? true
        : false;

/** Whether a field that holds a `Value` may match what is written for it, which may be a nested pattern. */
type Passes<Value, Written, How extends Matching, Whole = Value> = unknown extends Value | Written
  ? true
  : [Written] extends [Listed]
    ? ValuePasses<Value, Written, How>
    : Exists<Admitted<Value, Written, How, Whole>>;

/** Each member of `Row`, with what the pattern shows of its fields. */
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

/** A field that learns nothing is left out, so that the record keeps its plain type. `Pick` keeps `readonly`. */
type FieldIfNarrower<Row, Field, Type> = [Type] extends [never]
  ? unknown
  : [Declared<Row, Field>] extends [Type]
    ? unknown
    : { [Key in keyof Pick<Row, Field & keyof Row>]-?: Type };

/** A field's type without the `null` and `undefined` that cannot pass. A signal may give anything at its next call. */
type Remaining<Type, Written, How extends Matching> = unknown extends Type | Written
  ? Type
  : true extends Exists<Extract<Type, AnyFunction>>
    ? Type
    : [Written] extends [Listed]
      ? NullishIf<NullPasses<Written, How>, Type>
      : Filled<NullishIf<Passes<undefined, Written, How>, Type>, Written, How>;

type NullishIf<MayPass, Type> = true extends MayPass ? Type : NonNullable<Type>;

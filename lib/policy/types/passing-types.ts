// Whether a type has a value that passes a rule on one field. Each answer includes `true` unless it is certain that
// none does, since only then may narrowing rule something out.
import type { GuardValue, TimeMatch } from '../../rules/values.js';
import type { MayHave } from './pattern-types.js';
import type { Each, PlacesIn } from './record-types.js';

/** How a rule compares the fields of its pattern. */
export interface Matching {
  key: 'when' | 'unless';
  optional: boolean;
  loose: boolean;
}

export interface MatchingOf<Rule, Key extends Matching['key']> {
  key: Key;
  optional: MayHave<Rule, 'optional'>;
  loose: MayHave<Rule, 'loose'>;
}

/** `Values` is what the pattern has for the field: one value, a list or a time. */
export type ValuePasses<Value, Values, How extends Matching> = Value extends null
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

export type NullPasses<Values, How extends Matching> = How['key'] extends 'when'
  ? HasNull<Each<Values>>
  : HasNull<CertainlyListed<Values>> extends true
    ? false
    : true;

/** Whether a type is not `never`. */
export type Exists<Type> = [Type] extends [never] ? false : true;

type MayBeAmong<Value, Values> = Value extends GuardValue
  ? Exists<(Value & Values) | (AtRunTime<Value> & AtRunTime<Values>)>
  : false;

/**
 * A value without its enum: `'string paid'` for `Status.Paid`. To the compiler, members of two enums have nothing in
 * common though they may be equal, and every `number` is a member of a numeric one.
 */
type AtRunTime<Value> = Value extends string ? `string ${Value}` : Value extends number ? `number ${Value}` : Value;

// Not `null extends Values`, which is always so without `strict`.
type HasNull<Values> = Exists<Extract<Values, null>>;

/** The values that a denial lists for sure. An array of `'a' | 'b'`, unlike a tuple of the two, may lack either. */
type CertainlyListed<Values> = [Values] extends [readonly unknown[]]
  ? { [Place in PlacesIn<Values>]: IfOneValue<Values[Place]> }[PlacesIn<Values>]
  : IfOneValue<Values>;

/** The type if it has just one value, and `never` for a union. */
type IfOneValue<Value, Whole = Value> = Value extends unknown
  ? [Whole] extends [Value]
    ? IfLiteral<Value>
    : never
  : never;

/** A record whose key is as wide as `string` demands no property, and one whose key is a literal does. */
type IfLiteral<Value> = Value extends boolean | null
  ? Value
  : Record<never, never> extends Record<Value & PropertyKey, true>
    ? never
    : Value;

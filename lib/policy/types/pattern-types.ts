// What may be written in a plain rule. An editor takes its completions from here.
import type { IsUnknown } from '../../core/types.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import type { GuardValue, TimeMatch } from '../../rules/values.js';
import type { AllFields, HeldIn, ObjectsIn, TimesIn, ValuesIn } from './record-types.js';

/** One rule of an action of `policyFor`. It has one of `when`, `unless` and `whenAny`. */
export interface PolicyRule<Row = object> {
  /** A pattern in which every field has to match, a predicate that has to return `true`, or a boolean that has to be. */
  readonly when?: Pattern<Row> | boolean | ((record: Row) => boolean);
  /** A pattern of one field that must not match, a predicate that has to return `false`, or a boolean that has to be. */
  readonly unless?: Pattern<Row> | boolean | ((record: Row) => boolean);
  /** Alternatives of which one has to hold. Each is a boolean, or a pattern of one field. */
  readonly whenAny?: ListOf<boolean | Pattern<Row>>;
  /** Read an absent field, or an absent object on the way to it, as `null`. Without this, it is refused. */
  readonly optional?: boolean;
  /**
   * Whether to match the ways in which a database driver may give a listed value, such as `1` for `true` or `'3'` for
   * `3`. `unless` does so if this is not `false`, and `when` only if it is `true`.
   */
  readonly loose?: boolean;
  /** The refusal's `message` and `publicMessage`. Write it for end users, or as a translation key. */
  readonly message?: string | ((refusal: CallNotAllowedError<string>, record: Row) => string);
  /** Makes the error to throw in place of the refusal. */
  readonly error?: (refusal: CallNotAllowedError<string>, record: Row) => Error;
  /** What a predicate, a boolean or `whenAny` demands, such as `'it has items'`. Errors and tables show it. */
  readonly description?: string;
  /** For fields of `when`, the value or values that the action leaves there. `perform` writes them. */
  readonly leadsTo?: Pattern<Row>;
}

/**
 * Some fields of `Row`, each with what it has to hold.
 * `Pattern<{ n: 1 }>` is `{ readonly n?: OneOrMore<1 | null> }`.
 */
export type Pattern<Row, Fields = AllFields<Row>> = {
  readonly [Field in keyof Fields]?: Match<HeldIn<Row, Field>> | Inherited<Field>;
};

/**
 * Every pattern inherits `toString` and the like, so for a record that declares one, that has to be accepted too.
 * `Inherited<'toString'>` is `() => string`.
 */
export type Inherited<Field> = (typeof Object.prototype)[Field & keyof typeof Object.prototype];

/** What a pattern may have for a field that holds a `Value`. */
export type Match<Value> = OneOrMore<ValuesIn<Value>> | TimesIn<Value> | NestedPattern<Value>;

/** `NestedPattern<{ n: 1 } | Date>` is `Pattern<{ n: 1 }>`. */
type NestedPattern<Value> =
  IsUnknown<Value> extends true ? AnyPattern : [ObjectsIn<Value>] extends [never] ? never : Pattern<ObjectsIn<Value>>;

/** A pattern for an object whose fields are not known. */
export interface AnyPattern {
  readonly [field: string]: OneOrMore<GuardValue> | TimeMatch | AnyPattern;
}

export type OneOrMore<One> = One | ListOf<One>;

/** The tuple makes the compiler keep the type of each item that is written, where an array would merge them. */
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
type ListOf<One> = readonly [One] | readonly One[];

/** What a pattern has for a field, unless that is a nested pattern. */
export type Listed = GuardValue | undefined | readonly unknown[] | TimeMatch;

/**
 * Whether a rule may have this flag on. In a constant, a flag widens to `boolean`.
 * `MayHave<{ loose: boolean }, 'loose'>` is `true`.
 */
export type MayHave<Rule, Flag> = Flag extends keyof Rule ? (true extends Rule[Flag] ? true : false) : false;

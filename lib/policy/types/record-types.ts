// What the compiler can tell about the fields of a record, whose type may be a union.
import type { GuardValue, TimeMatch } from '../../rules/values.js';

export type Nullish = null | undefined;

/** The items of a list, or else the one thing itself. */
export type Each<Given> = Given extends readonly (infer One)[] ? One : Given;

/** The places in a list that are certainly filled: `'0' | '1'` for a pair, and none for an array. */
export type PlacesIn<List> = Exclude<keyof List, keyof unknown[]>;

/** A function in a field, such as a signal, stands for what it returns. */
export type Called<Value> = Value extends (...args: never[]) => infer Result ? Result : Value;

/** Keeps a type whole inside a union, for `Intersection`. */
export type Taking<Type> = (value: Type) => void;

/**
 * `A & B` for `Taking<A> | Taking<B>`. Both sides are spelled out for projects without `strict`: there, inferring through
 * that name would give one of the two, and TypeScript 4.1 would not wait for a `[Takers]`.
 */
export type Intersection<Takers> = (Takers extends unknown ? Takers : never) extends (value: infer All) => void
  ? All
  : never;

/**
 * An object that has the keys of every member of `Row`. A type that maps over `keyof` of this stays linked to the
 * declarations of the fields, which an editor needs to rename them.
 */
export type AllFields<Row> = Intersection<Row extends unknown ? Taking<{ [Field in keyof Row]-?: unknown }> : never>;

/** The declared type of a field. It is `undefined` in a member that lacks the field, and in a nullish one. */
export type Declared<Row, Field> = Row extends Nullish ? undefined : Field extends keyof Row ? Row[Field] : undefined;

/** What a rule on the field compares. */
export type HeldIn<Row, Field> = CalledIfSet<Declared<Row, Field>>;

// Without `strict`, `null` and `undefined` count as functions too.
type CalledIfSet<Value> = Value extends Nullish ? Value : Called<Value>;

export type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** Without `strictNullChecks`, no type tells whether it has `null`. */
export type IsNullUnchecked = null extends object ? true : false;

/** Whether nothing is known of a value. Without `strict`, `unknown` also fits an object whose fields are all optional. */
export type IsUnknown<Value> = unknown extends Value
  ? keyof Value extends never
    ? true
    : string extends keyof Value
      ? true
      : false
  : false;

/** The objects that a nested pattern cannot look into. A branded string is an object to the compiler. */
type Opaque =
  GuardValue | Date | readonly unknown[] | PromiseLike<unknown> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** The objects among what a field holds that a nested pattern can look into. */
export type ObjectsIn<Value> = Exclude<Extract<Value, object>, Opaque>;

/** The values that a rule may list for a field. Entities often leave `null` out of the type of a nullable column. */
export type ValuesIn<Value> = IsUnknown<Value> extends true ? GuardValue : Extract<Value, GuardValue> | null;

/** `past` and `future` suit a field that may hold a `Date`, or a string that is not one of a few literals. */
export type TimesIn<Value> = Value extends Nullish
  ? never
  : Value extends Date
    ? TimeMatch
    : Value extends string
      ? Record<never, never> extends Record<Value, true>
        ? TimeMatch
        : never
      : IsUnknown<Value> extends true
        ? TimeMatch
        : never;

/** What a loose rule may list for a primitive of another type: `number | bigint` for a `boolean`. */
export type StandIns<Value> = Value extends string
  ? number | bigint | boolean
  : Value extends number
    ? bigint | boolean
    : Value extends bigint
      ? number | boolean
      : Value extends boolean
        ? number | bigint
        : never;

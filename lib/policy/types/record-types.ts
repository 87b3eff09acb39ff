// What the compiler can tell about the fields of a record, whose type may be a union.
import type { Intersection, IsUnknown, Nullish, Taking } from '../../core/types.js';
import type { GuardValue, TimeMatch } from '../../rules/values.js';

/** A function in a field, such as a signal, stands for what it returns. `Called<() => 'a'>` is `'a'`. */
export type Called<Value> = Value extends (...args: never[]) => infer Result ? Result : Value;

/**
 * An object that has the keys of every member of `Row`. A type that maps over `keyof` of this stays linked to the
 * declarations of the fields, which an editor needs to rename them.
 * `AllFields<{ a: 1 } | { b?: 2 }>` is `{ a: unknown; b: unknown }`.
 */
export type AllFields<Row> = Intersection<Row extends unknown ? Taking<{ [Field in keyof Row]-?: unknown }> : never>;

/**
 * The declared type of a field. It is `undefined` in a member that lacks the field, and in a nullish one.
 * `Declared<{ a: 1 } | { b: 2 }, 'a'>` is `1 | undefined`.
 */
export type Declared<Row, Field> = Row extends Nullish ? undefined : Field extends keyof Row ? Row[Field] : undefined;

/** What a rule on the field compares. */
export type HeldIn<Row, Field> = CalledIfSet<Declared<Row, Field>>;

// Without `strict`, `null` and `undefined` count as functions too.
type CalledIfSet<Value> = Value extends Nullish ? Value : Called<Value>;

/** The objects that a nested pattern cannot look into. A branded string is an object to the compiler. */
type Opaque =
  GuardValue | Date | readonly unknown[] | PromiseLike<unknown> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** The objects among what a field holds that a nested pattern can look into. */
export type ObjectsIn<Value> = Exclude<Extract<Value, object>, Opaque>;

/**
 * The values that a rule may list for a field. Entities often leave `null` out of the type of a nullable column.
 * `ValuesIn<'a' | Date | undefined>` is `'a' | null`.
 */
export type ValuesIn<Value> = IsUnknown<Value> extends true ? GuardValue : Extract<Value, GuardValue> | null;

/**
 * `past` and `future` suit a field that may hold a `Date`, or a string that is not one of a few literals.
 * `TimesIn<'draft' | 'paid'>` is `never`.
 */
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

/** What a loose rule may list for a primitive of another type. `StandIns<boolean>` is `number | bigint`. */
export type StandIns<Value> = Value extends string
  ? number | bigint | boolean
  : Value extends number
    ? bigint | boolean
    : Value extends bigint
      ? number | boolean
      : Value extends boolean
        ? number | bigint
        : never;

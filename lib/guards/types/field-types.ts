// What the compiler can tell about the value that a rule compares.
import type { Called, StandIns } from '../../policy/types/record-types.js';
import type { GuardValue } from '../../rules/values.js';

/** What a class has under a name that it does not declare. */
interface Absent {
  readonly 'no such field': true;
}

/**
 * What a field or a path holds, in each member of a union.
 * `AtPath<{ x?: { y: 'a' } }, 'x.y'>` is `'a' | undefined`.
 */
type AtPath<T, Path> = Path extends `${infer Step}.${infer Rest}` ? AtPath<AtStep<T, Step>, Rest> : AtStep<T, Path>;

/** `AtStep<{ status: () => 'a' }, 'staus'>` is `Absent`. */
type AtStep<T, Step> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? undefined
    : T extends Absent
      ? Absent
      : Step extends keyof T
        ? Called<T[Step]>
        : true extends IsUncheckable<T, Step>
          ? unknown
          : Called<(T & { [key: string]: Absent })[Step & string]>;

/**
 * Indexing through a signature tells a private member from a missing one, but only by a name that is written out.
 * `IsUncheckable<{ status: 'a' }, 'staus'>` is `false`.
 */
type IsUncheckable<T, Step> =
  | (object extends T ? true : false)
  | (Step extends 'constructor' | `${number}` | number | symbol
      ? true
      : Record<never, never> extends Record<Step & string, 0>
        ? true
        : false);

/**
 * Without `strict`, a `null` among the values is `any`, and the compiler then takes the options for one more value.
 * `Typos<{ status: 'paid' }, 'payed', 'status', never, false>` is `['the field cannot hold', 'payed']`.
 */
export type Typos<T, Value, Field, Read, Loose> = unknown extends Value
  ? never
  : [Read] extends [never]
    ? TyposIn<AtPath<T, Field>, Value, Field, Loose>
    : TyposIn<Called<Read>, Value, Field, Loose>;

/** `TyposIn<Absent, 'paid', 'staus', false>` is `['the class has no field', 'staus']`. */
type TyposIn<Held, Value, Field, Loose> = unknown extends Held
  ? never
  : [Exclude<Held, Absent | undefined>] extends [never]
    ? Absent extends Held
      ? ['the class has no field', Field]
      : never
    : CannotHold<Outside<Value, Exclude<Held, Absent> | ([Loose] extends [true] ? StandIns<Held> : never)>>;

type CannotHold<Value> = Value extends unknown ? ['the field cannot hold', Value] : never;

/** A member of a string enum has nothing in common with its own string, as a type, so it is tried as that too. */
type AsWritten<Value> = Value extends string ? Value | `${Value}` : Value;

/**
 * The members of `Type` that may hold `Value`. To the compiler, a primitive and any object type have something in
 * common, so those are left out here, unless they are as wide as `String` or may be a function that gives the value.
 * `Comparable<Date | 'a', 'b'>` is `'a'`.
 */
type Comparable<Type, Value> = Type extends GuardValue
  ? Type
  : Value extends Type
    ? Type
    : Type extends typeof Function.prototype
      ? unknown
      : object extends Type
        ? unknown
        : never;

/** The values that `Type` certainly does not include. `Outside<'paid' | 'payed', 'draft' | 'paid'>` is `'payed'`. */
type Outside<Value, Type> = Value extends unknown
  ? [AsWritten<Value> & Comparable<Type, Value>] extends [never]
    ? Value
    : never
  : never;

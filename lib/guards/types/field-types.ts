// What the compiler can tell about the value that a rule compares.
import type { Called } from '../../policy/types/record-types.js';
import type { GuardValue } from '../../rules/values.js';

// Indexing through the signature reaches private and protected members, and gives `unknown` for missing ones.
export type MemberType<T, K> = (T & { [key: string]: unknown })[K & string];

/** What a field or a path holds, in each member of a union. A missing step gives `Absent`. */
export type AtPath<T, Path, Absent> = Path extends `${infer Step}.${infer Rest}`
  ? AtPath<AtStep<T, Step, Absent>, Rest, Absent>
  : AtStep<T, Path, Absent>;

type AtStep<T, Step, Absent> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? undefined
    : Step extends keyof T
      ? Called<T[Step]>
      : unknown extends MemberType<T, Step>
        ? Absent
        : Called<MemberType<T, Step>>;

/** What a rule on `this` compares: the reader's result if there is one, or else the field. `unknown` where it cannot tell. */
export type Held<T, Field, Read> = [Read] extends [never]
  ? [Field] extends [keyof T]
    ? Called<T[Field]>
    : unknown extends MemberType<T, Field>
      ? AtPath<T, Field, unknown>
      : Called<MemberType<T, Field>>
  : Called<Read>;

/** A member of a string enum has nothing in common with its own string, as a type, so it is tried as that too. */
type AsWritten<Value> = Value extends string ? Value | `${Value}` : Value;

/**
 * The members of `Type` that may hold `Value`. To the compiler, a primitive and any object type have something in
 * common, so those are left out here, unless they are as wide as `String` or may be a function that gives the value.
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

/** The values that `Type` certainly does not include. */
export type Outside<Value, Type> = Value extends unknown
  ? [AsWritten<Value> & Comparable<Type, Value>] extends [never]
    ? Value
    : never
  : never;

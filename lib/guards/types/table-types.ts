// The compile-time check of a policy's table against the type of its records.
import type { AnyFunction } from '../../core/decorator-types.js';
import type { Called, Each, Intersection, Taking } from '../../policy/types/record-types.js';
import type { GuardValue } from '../../rules/values.js';
import type { AtPath, DemandIf, Outside } from './field-types.js';
import type { FieldGuard, Guard } from './guard-types.js';

/** What an action has. The tuple makes the compiler keep each guard's own type, where an array would merge them. */
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
export type Guards = AnyFunction | readonly [AnyFunction, ...AnyFunction[]] | readonly AnyFunction[];

/** Asks nothing of an action that is right, and of one that is wrong a property that names the mistake. */
export type CheckedTable<Row, Table> = {
  // Without `strict`, the compiler first tries the table as its constraint, in which every action is a `string`.
  [Action in keyof Table]: string extends Action
    ? unknown
    : IfCalled<Each<Table[Action]>> &
        ([keyof Row] extends [never] ? unknown : Verdict<MistakesIn<Row, Each<Table[Action]>>>);
};

type IfCalled<One> = DemandIf<IsFactory<One>, { mistake: 'this is no guard, or it lacks its parentheses' }>;

/** A function that gives a decorator is a factory, such as `AlwaysAllowed`. */
type IsFactory<One> = One extends (...args: never[]) => infer Result
  ? unknown extends Result
    ? false
    : Result extends AnyFunction
      ? true
      : false
  : false;

// It has to be distributive: with `[Found] extends [never]`, TypeScript 4.1 silently skips the check.
// A right action leaves `never`, whose intersection is `unknown`, and any other leaves its demands.
type Verdict<Found> = Intersection<Found extends unknown ? Taking<{ mistake: Found }> : never>;

// Without `strictNullChecks`, a list of values with `null` is `any`, and the guard's type has lost its field.
// A call that has an error of its own, such as a misspelt option, lists every `GuardValue`, and is not blamed twice.
type MistakesIn<Row, One> =
  One extends FieldGuard<infer Value, infer Field, infer Read, infer Self>
    ? WrongSubject<Row, Self> | (GuardValue extends Value ? never : WrongValues<Row, Value, Field, Read>)
    : One extends Guard<infer Self>
      ? WrongSubject<Row, Self>
      : never;

type WrongSubject<Row, Self> = [Row] extends [Self] ? never : ['the rule is written for another type', Self];

type WrongValues<Row, Value, Field, Read> = [Read] extends [never]
  ? WrongField<Value, Field, Exclude<HeldInRecord<Row, Field>, Absent | undefined>>
  : CannotHold<Outside<Value, Called<Read>>>;

type WrongField<Value, Field, Type> = [Type] extends [never]
  ? ['the record has no field', Field]
  : CannotHold<Outside<Value, Type>>;

type CannotHold<Typo> = Typo extends unknown ? ['the field cannot hold', Typo] : never;

interface Absent {
  readonly 'no such field': true;
}

/** What the field holds in each member of the record's type. A dotted field is always a path. */
type HeldInRecord<Row, Field> = string extends Field
  ? unknown
  : [Field] extends [never]
    ? unknown
    : AtPath<Row, Field, Absent>;

// What the compiler can tell of the changes that an action may write.
import type { AnyFunction, DemandIf, Fixed, IsAny, IsUnknown } from '../core/types.js';
import type { TransitionsIn } from '../policy/transitions-of.js';
import type { IfFilter } from '../policy/types/filter-types.js';
import type { TableOf } from '../policy/types/policy-types.js';
import type { Declared, ObjectsIn } from '../policy/types/record-types.js';

/** As a hint, this keeps each value that is written a literal, even where a column's type is `string`. */
type Literals = '' | 0 | boolean | { readonly [field: string]: Literals };

export type NoChanges = Record<never, never>;

/**
 * The fields of an entity or a document, at any depth, with none required and no methods.
 *
 * `Also` is what the ORM takes in place of any value, and `Skipped` has the names that are its own.
 * `ChangesOf<{ note: string; save(): void }>` is `{ note?: string }`.
 */
export type ChangesOf<Row, Also = never, Skipped = never> = {
  [Field in keyof Row as Field extends Skipped ? never : IfData<Row[Field], Field>]?:
    Row[Field] | PartOf<Row[Field], Also, Skipped> | Also | undefined;
};

/** `IfData<() => void, 'save'>` is `never`. */
type IfData<Value, Field> = true extends IsAny<Value> ? Field : [Value] extends [AnyFunction] ? never : Field;

/** `PartOf<{ city: string }, never, never>` is `{ city?: string }`. */
type PartOf<Value, Also, Skipped> = Value extends readonly (infer Item)[]
  ? (Item | PartOf<Item, never, Skipped>)[]
  : Value extends ObjectsIn<Value>
    ? ChangesOf<Value, Also, Skipped>
    : never;

/** Accepts an action that can be a filter, unless it has several targets and the changes name none. */
export type IfPerformed<Policy, Action, Given> = IfFilter<Policy, Action> &
  IfNone<Unchosen<Policy, Action, Given>, 'the changes have to name a target for'>;

/**
 * `Given` is inferred from the first branch, which is never taken, and the argument is checked against the second.
 * `Values` is what the ORM can write.
 * `ChangesParameter<unknown, 'edit', { note?: string }, { note: 'a' }>` is `{ note?: string }`.
 */
export type ChangesParameter<Policy, Action, Values, Given> = [Given] extends [never]
  ? Given | Literals
  : Fixed<
      Values &
        IfNone<UnknownIn<Given, Values>, 'there is no column'> &
        IfNone<Strays<Policy, Action, Given>, 'the action does not lead to that value of'>
    >;

/** `IfNone<'note', 'there is no column'>` is `{ mistake: ['there is no column', 'note'] }`. */
type IfNone<Fields, Problem> = DemandIf<Fields extends unknown ? true : never, { mistake: [Problem, Fields] }>;

/** `{ action: 'ship'; field: 'status'; to: 'shipped' }`, and so on. It is `never` where the rules are not known. */
type Move<Policy> = unknown extends TableOf<Policy> ? never : Known<TransitionsIn<TableOf<Policy>>>;
/** `Known<{ field: 'status' } | { field: string }>` is `{ field: 'status' }`. */
type Known<Each> = Each extends { field: infer Field } ? (string extends Field ? never : Each) : never;

type FieldOf<Moves> = Moves extends { field: infer Field } ? Field : never;

/**
 * An action from a numeric enum is known by its digits.
 * `Targets<{ action: 'ship'; field: 'status'; to: 'shipped' }, 'ship', 'status'>` is `'shipped'`.
 */
type Targets<Moves, Action, Field> = Moves extends {
  action: `${Action & (string | number)}`;
  field: Field;
  to: infer To;
}
  ? To
  : never;

/** It is `never` if the field is absent. `At<{ review: { state: 'paid' } }, 'review.state'>` is `'paid'`. */
type At<Given, Field> = Field extends `${infer First}.${infer Rest}`
  ? At<Declared<Given, First>, Rest>
  : Exclude<Declared<Given, Field>, undefined>;

/** `UnknownIn<{ nite: 'a' }, { note?: string }>` is `'nite'`. */
type UnknownIn<Given, Values> = true extends IsAny<Given> ? never : Exclude<keyof Given, keyof Values>;

/**
 * The fields whose value is certainly wrong. One of a wide type, as from a request's body, is checked at run time.
 * `Strays<{ '~table'?: { pay: { leadsTo: { at: 'paid' } } } }, 'pay', { at: 'lost' }>` is `'at'`.
 */
type Strays<Policy, Action, Given, Field = FieldOf<Move<Policy>>> = Field extends unknown
  ? true extends IsStray<At<Given, Field>, Targets<Move<Policy>, Action, Field>>
    ? Field
    : never
  : never;

/** `IsStray<'lost', 'paid' | 'held'>` is `true`. */
type IsStray<Value, To> = [Value] extends [never]
  ? false
  : true extends IsUnknown<Value> | IsAny<Value>
    ? false
    : [To] extends [never]
      ? IsOneValue<Value>
      : [Extract<To, Value> | Extract<Value, To>] extends [never]
        ? true
        : false;

/** `IsOneValue<'paid' | 'draft'>` is `false`. */
type IsOneValue<Value> = true extends IsUnion<Value> | IsWide<Value> ? false : true;
/** `IsUnion<'a' | 'b'>` is `true`. */
type IsUnion<Value, Whole = Value> = Value extends unknown ? ([Whole] extends [Value] ? false : true) : never;
type IsWide<Value> = string extends Value ? true : number extends Value ? true : bigint extends Value ? true : false;

/**
 * The fields that an action may lead to several values, and that the changes leave out.
 * `Unchosen<{ '~table'?: { pay: { leadsTo: { at: ['paid', 'held'] } } } }, 'pay', NoChanges>` is `'at'`.
 */
type Unchosen<Policy, Action, Given, Field = FieldOf<Move<Policy>>> =
  true extends IsAny<Given>
    ? never
    : Action extends unknown
      ? Field extends unknown
        ? [At<Given, Field>] extends [never]
          ? true extends IsUnion<Targets<Move<Policy>, Action, Field>>
            ? Field
            : never
          : never
        : never
      : never;

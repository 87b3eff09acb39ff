// What a table takes from the caller has to be there. An id that is `null` would match every row that has no owner.
//
// A key that is optional is left alone: its type comes from an annotation, or from the other branch of a condition.
import type { DemandIf } from '../../core/decorator-types.js';
import type { IsAny, IsNullUnchecked } from './record-types.js';

/** Accepts a rule unless its test may be `undefined`, or is a `whenAny` that is written with no items. */
export type CertainTests<Rule> = CertainAt<Rule, keyof Rule & ('when' | 'unless' | 'whenAny')>;

/** Accepts a pattern unless a value or an item of a list is in doubt, or a list is written with no items. */
export type CertainValues<Pattern, Known = keyof Pattern> = CertainAt<Pattern, keyof Pattern & Known>;

// An empty object type here would switch off the compiler's check that a function is no pattern.
type CertainAt<Holder, Keys extends keyof Holder> = [Keys] extends [never]
  ? unknown
  : { readonly [Key in Keys]: IfCertain<Holder, Key> };

type IfCertain<Holder, Key extends keyof Holder> =
  Record<never, never> extends Pick<Holder, Key>
    ? unknown
    : DemandIf<
        IsInDoubt<Holder[Key]> | HasItemInDoubt<Holder[Key]>,
        { mistake: ['it may be undefined or null', Key] }
      > &
        DemandIf<IsEmptyList<Holder[Key]>, { mistake: ['the list is empty', Key] }>;

/** `true` for `number | null` and `number | undefined`, and `false` for `number` and for `null` alone. */
type IsInDoubt<Value> = true extends IsAny<Value> | IsNullUnchecked
  ? false
  : undefined extends Value
    ? true
    : null extends Value
      ? [Value] extends [null]
        ? false
        : true
      : false;

/** `true` for `(number | null)[]`, and `false` for `[number, null]`. */
type HasItemInDoubt<List> = List extends readonly unknown[] ? InDoubtAt<List>[number & keyof InDoubtAt<List>] : false;
type InDoubtAt<List> = { [Index in keyof List]: IsInDoubt<List[Index]> };

type IsEmptyList<List> =
  true extends IsAny<List>
    ? false
    : [List] extends [null | undefined]
      ? false
      : [List] extends [readonly never[]]
        ? true
        : false;

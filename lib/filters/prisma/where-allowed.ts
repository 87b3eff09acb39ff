import { checkOptions, orUndefined } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { show } from '../../core/text.js';
import { comparisonsOf, filteringOf } from '../../policy/criteria.js';
import type { Comparison, FieldRule, RowRule, StoredValue } from '../../policy/criteria.js';
import type { IfFilter } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import { checkFilter, checkParts, hasParts, isEmpty } from '../callers-filter.js';
import type { FilterIn, FilterOut, FilterPart } from '../callers-filter.js';
import type { IfComplete, PathOf } from './nullable-types.js';

export interface Options<Path = string, Field = string> {
  /** The fields of the model's `@@id`, or of another unique key, in their order there. By default that is `id`. */
  key?: readonly Field[];
  /** The fields and paths that may be NULL, such as `onHold` and `customer.verified`. */
  nullable?: readonly Path[];
}

export const OPTIONS: Schema<Options> = {
  key: orUndefined({
    accepts: (value): value is string[] =>
      Array.isArray(value) && value.length > 0 && value.every(name => typeof name === 'string'),
    expected: "a list of the fields of the model's key, such as ['shopId', 'number']",
  }),
  nullable: orUndefined({
    accepts: (value): value is string[] => Array.isArray(value) && value.every(name => typeof name === 'string'),
    expected: "a list of the fields that may be NULL, such as ['onHold', 'customer.verified']",
  }),
};

/** These hold a value, which for a JSON column may be any object. */
const HOLD_A_VALUE = ['equals', 'has', 'hasEvery', 'hasSome', 'array_contains', 'array_starts_with', 'array_ends_with'];

/** With no condition, these still mean what they say. */
const MAY_BE_EMPTY = /^(some|none|every|is|isNot|AND|NOT|\d+)$/;

/**
 * A `where` for Prisma up to 7, which selects the rows that allow the action and match `filter`. Prisma 8 needs
 * `allowedRows` instead.
 *
 * @param options A rule that passes a NULL without listing it, as `unless` does, needs `nullable`. A model that has no
 *   field `id` needs `key`.
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
 * @example
 * ```ts
 * import { whereAllowed } from 'allowed-for/prisma';
 *
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * whereAllowed(orders, 'ship', { id: 7 }); // => { id: 7, AND: [ { status: { in: [ 'paid' ] } } ] }
 * ```
 */
export function whereAllowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Expected,
  Given extends object = Record<never, never>,
  Nullable extends string = never,
>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action> & IfComplete<Policy, Action, Nullable>,
  filter?: FilterIn<Expected, Given>,
  options?: Options<Nullable & PathOf<Policy, Nullable>>,
): FilterOut<Expected, Given>;
export function whereAllowed(policy: unknown, action: unknown, filter: unknown = {}, options: unknown = {}): object {
  const { rules, fail } = filteringOf('whereAllowed', policy, action);
  checkFilter(filter, fail);
  checkParts(filter, fail, part => insideOf(part, filter));
  checkOptions(options, OPTIONS, fail);
  const ours = rules.map(rule => conditionOf(rule, options));
  // `update` needs its unique field at the top. Prisma 8 would select nothing with this object, but rejects an `AND`.
  return { ...filter, AND: [...[filter.AND ?? []].flat(), ...ours] };
}

function insideOf({ key, value, fail }: FilterPart, filter: Record<string, unknown>): unknown {
  if (!hasParts(value) || HOLD_A_VALUE.includes(key)) return undefined;
  // An empty `OR` selects nothing at the top, and is dropped anywhere else.
  const isDropped = Array.isArray(value) ? key === 'OR' && value !== filter.OR : !MAY_BE_EMPTY.test(key);
  if (isDropped && isEmpty(value))
    fail(
      'empty, which Prisma reads as no condition. Check the value first, or leave the key out if any value will do.',
    );
  return value;
}

export function conditionOf({ anyOf }: RowRule, options: Options): object {
  // Prisma drops an empty `OR` that is not at the top, so a condition that no row meets has to name a field.
  if (anyOf.length === 0) return { [options.key?.[0] ?? 'id']: { in: [] } };
  return either(anyOf.map(rule => conditionOnField(rule, options)));
}

function conditionOnField(rule: FieldRule, { nullable }: Options): object {
  const { path } = rule;

  /** Prisma rejects `null` on a required column or relation. */
  function ifNullable(depth: number): object[] {
    const field = path.slice(0, depth + 1).join('.');
    if (nullable) return nullable.includes(field) ? [{ [path[depth]]: null }] : [];
    const cure = `Pass { nullable: [${show(field)}] } as the last argument if that may be NULL, or else { nullable: [] }.`;
    return rule.reject('it passes a NULL, which Prisma can test only on an optional field', cure);
  }

  function alternativesAt(depth: number): object[] {
    const name = path[depth];
    if (depth < path.length - 1) {
      const related = { [name]: { is: either(alternativesAt(depth + 1)) } };
      return [related, ...(rule.passes(undefined) ? ifNullable(depth) : [])];
    }
    const anyOf = comparisonsOf(rule);
    if (rule.isWhitelist || anyOf.length === 1) return anyOf.map(each => compare(name, each));
    // The rule passes a NULL that it does not list. With an empty list, it passes all that is in the row.
    return anyOf[0].operator === 'is not' ? [{}] : [compare(name, anyOf[0]), ...ifNullable(depth)];
  }

  return either(alternativesAt(0));
}

function compare(name: string, comparison: Comparison): object {
  const equalTo = (equals: StoredValue): object => ({ [name]: { equals } });
  switch (comparison.operator) {
    case 'in':
      return areBooleans(comparison.value)
        ? either(comparison.value.map(equalTo))
        : { [name]: { in: comparison.value } };
    case 'not in':
      return areBooleans(comparison.value)
        ? { AND: comparison.value.map(value => equalTo(!value)) }
        : { [name]: { notIn: comparison.value } };
    case '<=':
      return { [name]: { lte: comparison.value } };
    case '>':
      return { [name]: { gt: comparison.value } };
    // A column and a relation have different operators for NULL, but these two forms serve both.
    case 'is':
      return { [name]: null };
    case 'is not':
      return { NOT: { [name]: null } };
  }
}

/** Prisma has no `in` for those. */
function areBooleans(values: StoredValue[]): boolean {
  return values.every(value => typeof value === 'boolean');
}

/** The list is never empty, which matters because Prisma drops a nested `OR: []`. */
function either(conditions: object[]): object {
  return conditions.length === 1 ? conditions[0] : { OR: conditions };
}

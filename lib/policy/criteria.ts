// An action's rules as neutral data, which the filter for each database library is made from.
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import { failer, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { wordsOf } from '../rules/describe.js';
import { matcherOf } from '../rules/evaluate.js';
import { isListRule, isWhitelist } from '../rules/rule.js';
import type { ListRule, Rule, RuleOnField, TimeRule } from '../rules/rule.js';
import { spellingsOf } from '../rules/spellings.js';
import { actionOf, labelOfPolicy, tableOfPolicy } from './actions.js';
import type { Action, PolicyTable } from './actions.js';
import type { IfNoPredicate } from './types/filter-types.js';
import type { ActionOf, AnyPolicy, IfAction } from './types/policy-types.js';

/** One rule, as tests of stored fields. A row allows the action if it meets every criterion. */
export interface Criterion {
  /** The row has to pass one of these. The list is never empty. */
  anyOf: Comparison[];
  /** Whether an absent field, or an absent object on the way to it, counts as NULL. If not, it fails its comparisons. */
  optional: boolean;
  /** Whether the rule has `loose: true`, and its values have other spellings, such as `'1'` for `1`. No list has those. */
  loose: boolean;
  /** The rule in words, for an error message. */
  rule: string;
}

/** It means what these words mean in SQL, so only `is` passes a NULL. A list is never empty, and has no `null`. */
export type Comparison = {
  /** The name of the field. That of a nested one has dots, as in `customer.verified`. */
  field: string;
  /** The same name, step by step. */
  path: string[];
} & (
  | { operator: 'in' | 'not in'; value: (string | number | bigint | boolean)[] }
  | { operator: 'is' | 'is not'; value: null }
  | { operator: '<=' | '>'; value: Date }
);

/**
 * The rules of an action as data, from which you can build a filter for any database library. A row allows the action
 * if it meets every criterion. A time in them is as of this call, so call it for each query.
 *
 * @param options Pass `nested: true` if your filter handles the fields of related objects.
 * @returns `null` if no row can pass, and an empty list if every row does.
 * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
 * @example
 * ```ts
 * const orders = policyFor<{ onHold: boolean | null }>('Order')({ ship: { unless: { onHold: true } } });
 * const [{ anyOf }] = criteriaOf(orders, 'ship')!;
 *
 * anyOf.map(({ field, operator, value }) => [field, operator, value]);
 * // => [ [ 'onHold', 'not in', [ true ] ], [ 'onHold', 'is', null ] ]
 * ```
 */
export function criteriaOf<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfAction<Policy, Action> & IfNoPredicate<Policy, Action>,
  options: { nested?: boolean } = {},
): Criterion[] | null {
  const { rules, fail } = filteringOf('criteriaOf', policy, action);
  checkOptions<{ nested?: boolean }>(options, { nested: orUndefined(aBoolean) }, fail);
  if (!options.nested)
    rejectNested(rules, 'Pass { nested: true } if your filter can follow a path, or write this query by hand.');
  return rules.some(({ anyOf }) => anyOf.length === 0) ? null : rules.map(rule => criterionOf(rule, fail));
}

function criterionOf({ anyOf, written }: RowRule, fail: Fail): Criterion {
  const { optional } = anyOf[0];
  const criterion = {
    anyOf: anyOf.flatMap(comparisonsOf),
    optional,
    loose: anyOf.some(each => each.loose),
    rule: wordsOf(written),
  };
  // A filter that read these here would test a field named `undefined`, and a denial of that passes every row.
  const get = (): never =>
    fail('a criterion has no field or path. Read those from each comparison in its anyOf, since they may differ.');
  return Object.defineProperties(criterion, { field: { get }, path: { get } });
}

/** The times that pass a rule. */
export type TimeLimit = Pick<Extract<Comparison, { value: Date }>, 'operator' | 'value'>;

/** A test of one field, as our own adapters see it. They know the schema, so they can ask about what a row loads as. */
export interface FieldRule extends Pick<Comparison, 'field' | 'path'>, Pick<Criterion, 'optional' | 'loose'> {
  readonly isWhitelist: boolean;
  /** What it lists, but for `null`. */
  readonly values: readonly StoredValue[];
  /** Only a rule on a time has this. It reads the clock, so that a callback which is kept does not freeze that. */
  readonly limit: (() => TimeLimit) | undefined;
  /** Whether a record passes whose field holds this. `undefined` stands for an absent field. */
  readonly passes: (loaded: unknown) => boolean;
  /** Throws the error that says why the rule cannot be a filter. */
  readonly reject: (obstacle: string, cure?: string) => never;
}

/** One rule, as the tests of which a row has to pass one. With none, no row passes. */
export interface RowRule {
  readonly anyOf: readonly FieldRule[];
  readonly written: Rule;
}

export interface Filtering {
  /** In written order, but for those that every row passes. */
  readonly rules: readonly RowRule[];
  /** Throws an error that names the policy and the action. */
  readonly fail: Fail;
}

/** The filtering of a whole action, with where that comes from. */
export interface ActionFiltering extends Filtering {
  readonly table: PolicyTable;
  readonly action: Action;
}

/** It fails rather than leave a rule out. `caller` is the public function to name in an error. */
export function filteringOf(caller: string, policy: unknown, name: unknown, lastResort?: string): ActionFiltering {
  const table = tableOfPolicy(caller, policy);
  const action = actionOf(table, name);
  const fail = failer(labelOfPolicy(action.className, action.member));
  return { table, action, fail, rules: rowRulesOf(action.rules, fail, lastResort) };
}

/** @param lastResort The cure for an obstacle that has none of its own. */
export function rowRulesOf(rules: readonly Rule[], fail: Fail, lastResort?: string): RowRule[] {
  return rules.flatMap(rule => {
    const anyOf = storedAlternativesOf(rule, fail, lastResort)?.map(each => fieldRuleOf(each, fail, lastResort));
    return anyOf ? { anyOf, written: rule } : [];
  });
}

function fieldRuleOf(rule: RuleOnField, fail: Fail, lastResort: string | undefined): FieldRule {
  const field = String(rule.source.field);
  const path = field.split('.');
  const reject: FieldRule['reject'] = (obstacle, cure = lastResort) =>
    fail(cannotFilter(wordsOf(rule), obstacle, cure));
  if (path.includes('__proto__')) reject('database libraries skip a key named __proto__');

  const { values = [], loose = [] } = isListRule(rule) ? rule : {};
  const optional = rule.source.isOptional === true;
  const matches = matcherOf(rule);
  return {
    field,
    path,
    optional,
    loose: loose.flatMap(spellingsOf).length > 0,
    isWhitelist: isWhitelist(rule),
    values: values.filter(listed => listed !== null) as StoredValue[],
    limit: rule.kind === 'time' ? () => limitOf(rule) : undefined,
    passes: loaded => matches(optional ? (loaded ?? null) : loaded),
    reject,
  };
}

function limitOf({ time, isNegated }: TimeRule): TimeLimit {
  return { operator: (time['~time'] === 'past') === isNegated ? '>' : '<=', value: new Date(time.limit()) };
}

/** A row has to pass one of these. Only the last can be `is null`. */
export function comparisonsOf({ field, path, isWhitelist, values, limit, passes }: FieldRule): Comparison[] {
  const ifNull: Comparison[] = passes(null) ? [{ field, path, operator: 'is', value: null }] : [];
  if (limit) return [{ field, path, ...limit() }, ...ifNull];
  if (values.length > 0)
    return [{ field, path, operator: isWhitelist ? 'in' : 'not in', value: [...values] }, ...ifNull];
  return isWhitelist ? ifNull : [{ field, path, operator: 'is not', value: null }, ...ifNull];
}

/** For a filter that can name only the columns of one table. */
export function rejectNested(rules: readonly RowRule[], cure?: string): void {
  const nested = rules.flatMap(rule => rule.anyOf).find(({ path }) => path.length > 1);
  nested?.reject('its field is nested, and is no column of the table', cure);
}

/** For a rule whose path ends at a related row, which can be compared with `null` alone. */
export function rejectOnRelation(rule: FieldRule, name: string): void {
  if (rule.values.length > 0 || rule.limit)
    rule.reject(`${name} loads as an object`, 'Put the rule on one of its fields, such as its id.');
}

/** What a database can compare a column with. */
export type StoredValue = string | number | bigint | boolean;

const BY_HAND = 'Write this query by hand, or load the rows and filter them with can().';

/** The problem with a rule that a filter would have to leave out. `rule` is that rule in words. */
function cannotFilter(rule: string, obstacle: string, cure = BY_HAND): string {
  return `the rule "${rule}" cannot be a filter, because ${obstacle}. ${cure}`;
}

/**
 * The rules of which a row has to pass one, or `undefined` if every row passes. Each compares a stored field with the
 * clock, or with nothing but stored values and `null`. A whitelist of no value is left out, since no row passes it.
 */
function storedAlternativesOf(rule: Rule, fail: Fail, cure?: string): RuleOnField[] | undefined {
  const failBecause: Fail = obstacle => fail(cannotFilter(wordsOf(rule), obstacle, cure));
  switch (rule.kind) {
    case 'allow':
    case 'deny': {
      const obstacle = obstacleIn(rule);
      if (obstacle) failBecause(obstacle);
      return rule.kind === 'allow' && rule.values.length === 0 ? [] : [rule];
    }
    case 'time':
      return [rule];
    case 'any':
      return rule.isGranted ? undefined : rule.alternatives.flatMap(each => storedAlternativesOf(each, fail, cure)!);
    case 'when':
      return failBecause('it runs a predicate');
  }
}

function obstacleIn({ source, values }: ListRule): string | undefined {
  if (source.read) return 'it runs a reader';
  if (typeof source.field === 'symbol') return 'its field is a symbol';
  const unstored = values.find(value => typeof value === 'symbol' || Number.isNaN(value));
  return unstored === undefined ? undefined : `a database does not compare ${show(unstored)} as the rule does`;
}

// An action's rules as neutral data, which the filter for each database library is made from.
import { failer } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { wordsOf } from '../rules/describe.js';
import { matcherOf } from '../rules/match.js';
import { cannotFilter, storedRule } from '../rules/obstacles.js';
import type { StoredValue } from '../rules/obstacles.js';
import { isWhitelist } from '../rules/rule.js';
import type { Rule } from '../rules/rule.js';
import { spellingsOf } from '../rules/spellings.js';
import type { Action } from './action.js';
import { actionOf, labelOfPolicy, tableOfPolicy } from './table.js';
import type { PolicyTable } from './table.js';

/** One rule, as a test of one stored field. A row allows the action if it meets every criterion. */
export interface Criterion {
  /** The name of the field. That of a nested one has dots, as in `customer.verified`. */
  field: string;
  /** The same name, step by step. */
  path: string[];
  /** The field has to pass one of these. The list is never empty, and a second item is always `is null`. */
  anyOf: Comparison[];
  /** Whether an absent field, or an absent object on the way to it, counts as NULL. If not, it fails the criterion. */
  optional: boolean;
  /** Whether the rule has `loose: true`, and its values have other spellings, such as `'1'` for `1`. No list has those. */
  loose: boolean;
  /** The rule in words, for an error message. */
  rule: string;
}

/** It means what these words mean in SQL, so `not in` never passes a NULL. A list is never empty, and has no `null`. */
export type Comparison =
  | { operator: 'in' | 'not in'; value: (string | number | bigint | boolean)[] }
  | { operator: 'is' | 'is not'; value: null };

/** A criterion as our own adapters see it. They know the schema, so they can ask the rule about what a row loads as. */
export interface FieldRule extends Criterion {
  readonly isWhitelist: boolean;
  /** What it lists, but for `null`. */
  readonly values: readonly StoredValue[];
  /** Whether a record passes whose field holds this. `undefined` stands for an absent field. */
  readonly passes: (loaded: unknown) => boolean;
  /** Throws the error that says why the rule cannot be a filter. */
  readonly reject: (obstacle: string, cure?: string) => never;
}

export interface Filtering {
  /** Fresh objects, one for each rule, in written order. */
  readonly rules: FieldRule[];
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
  return { table, action, fail, rules: action.rules.map(rule => fieldRuleOf(rule, fail, lastResort)) };
}

/** @param lastResort The cure for an obstacle that has none of its own. */
export function fieldRuleOf(written: Rule, fail: Fail, lastResort?: string): FieldRule {
  const listRule = storedRule(written, fail, lastResort);
  const { source, loose = [] } = listRule;
  const field = String(source.field);
  const path = field.split('.');
  const rule = wordsOf(listRule);
  const reject: FieldRule['reject'] = (obstacle, cure = lastResort) => fail(cannotFilter(rule, obstacle, cure));
  if (path.includes('__proto__')) reject('database libraries skip a key named __proto__');

  const values = listRule.values.filter(listed => listed !== null) as StoredValue[];
  const optional = source.isOptional === true;
  const matches = matcherOf(listRule);
  return {
    field,
    path,
    anyOf: comparisonsOf(isWhitelist(listRule) ? 'in' : 'not in', values, matches(null)),
    optional,
    loose: loose.flatMap(spellingsOf).length > 0,
    rule,
    isWhitelist: isWhitelist(listRule),
    values,
    passes: loaded => matches(optional ? (loaded ?? null) : loaded),
    reject,
  };
}

function comparisonsOf(operator: 'in' | 'not in', value: StoredValue[], orNull: boolean): Comparison[] {
  if (value.length === 0) return [{ operator: orNull ? 'is' : 'is not', value: null }];
  return orNull
    ? [
        { operator, value },
        { operator: 'is', value: null },
      ]
    : [{ operator, value }];
}

/** For a filter that can name only the columns of one table. */
export function rejectNested(rules: readonly FieldRule[], cure?: string): void {
  rules.find(({ path }) => path.length > 1)?.reject('its field is nested, and is no column of the table', cure);
}

// An action's rules as neutral data, which the filter for each database library is made from.
import { failer } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { wordsOf } from '../rules/describe.js';
import { matcherOf } from '../rules/match.js';
import { cannotFilter, storedRule } from '../rules/obstacles.js';
import type { StoredValue } from '../rules/obstacles.js';
import { isWhitelist } from '../rules/rule.js';
import type { ListRule } from '../rules/rule.js';
import { spellingsOf } from '../rules/spellings.js';
import { actionOf, labelOfPolicy, tableOfPolicy } from './table.js';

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

export interface Filtering {
  /** Fresh objects, one for each rule, in written order. */
  readonly criteria: Criterion[];
  /** Throws an error that names the policy and the action. */
  readonly fail: Fail;
}

/** It fails rather than leave a rule out. `caller` is the public function to name in an error. */
export function filteringOf(caller: string, policy: unknown, action: unknown): Filtering {
  const { className, member, rules } = actionOf(tableOfPolicy(caller, policy), action);
  const fail = failer(labelOfPolicy(className, member));
  return { criteria: rules.map(rule => criterionOf(storedRule(rule, fail), fail)), fail };
}

function criterionOf(listRule: ListRule, fail: Fail): Criterion {
  const { source, loose = [] } = listRule;
  const field = String(source.field);
  const path = field.split('.');
  const rule = wordsOf(listRule);
  if (path.includes('__proto__')) fail(cannotFilter(rule, 'database libraries skip a key named __proto__'));
  return {
    field,
    path,
    anyOf: comparisonsOf(listRule),
    optional: source.isOptional === true,
    loose: loose.flatMap(spellingsOf).length > 0,
    rule,
  };
}

function comparisonsOf(rule: ListRule): Comparison[] {
  const value = rule.values.filter(listed => listed !== null) as StoredValue[];
  const operator = isWhitelist(rule) ? 'in' : 'not in';
  const orNull = matcherOf(rule)(null);
  if (value.length === 0) return [{ operator: orNull ? 'is' : 'is not', value: null }];
  return orNull
    ? [
        { operator, value },
        { operator: 'is', value: null },
      ]
    : [{ operator, value }];
}

export function passesNull({ anyOf }: Criterion): boolean {
  return anyOf.some(({ operator }) => operator === 'is');
}

/** Whether a row passes when an object on the way to the field is absent. */
export function passesWithoutParent(criterion: Criterion): boolean {
  return criterion.optional && passesNull(criterion);
}

/** For a filter that can name only the columns of one table. */
export function rejectNested({ criteria, fail }: Filtering, cure?: string): void {
  const nested = criteria.find(({ path }) => path.length > 1);
  if (nested) fail(cannotFilter(nested.rule, 'its field is nested, and is no column of the table', cure));
}

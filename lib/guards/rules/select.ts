// Rules as the values that they select, which is what a database filter is made from.
import { show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { describeRule, fieldMatcherOf, ruleInWords, shownRulesIn, valuesByField } from './describe.js';
import type { ShownRule } from './describe.js';
import type { Rule } from './rule.js';
import type { GuardValue } from './values.js';

/** What a database can compare a column with. */
export type StoredValue = string | number | bigint | boolean;

/** All the rules on one field, as one test. */
export interface Selection {
  readonly field: string;
  readonly operator: 'in' | 'notIn';
  /** A fresh list. It is empty only for `in`, where the rules contradict each other. */
  readonly values: StoredValue[];
  /** The field's whitelists, or else its denials, list nothing but booleans. */
  readonly isBoolean: boolean;
}

/** One selection for each field. It fails rather than leave a rule out. */
export function selectionsOf(rules: readonly Rule[], fail: Fail): Selection[] {
  for (const rule of shownRulesIn(rules)) {
    const obstacle = obstacleIn(rule);
    if (obstacle) {
      fail(
        `the rule "${ruleInWords(describeRule(rule))}" cannot be a filter, because ${obstacle}. Write this query by hand, or load the rows and filter them with can().`,
      );
    }
  }
  return valuesByField(rules).map(([field, named]) => {
    const whitelists = rules.filter(rule => rule.kind === 'allow' && rule.source.field === field);
    const [[, whitelisted] = []] = valuesByField(whitelists);
    return {
      field: field as string,
      operator: whitelisted ? 'in' : 'notIn',
      values: (whitelisted?.filter(fieldMatcherOf(rules, field)) ?? named) as StoredValue[],
      isBoolean: (whitelisted ?? named).every(value => typeof value === 'boolean'),
    };
  });
}

function obstacleIn(rule: ShownRule): string | undefined {
  if (rule.kind === 'when') return 'it runs a predicate';
  const { field, read, path } = rule.source;
  if (read) return 'it runs a reader';
  if (path) return 'its field is a path';
  if (typeof field === 'symbol') return 'its field is a symbol';
  const index = rule.values.findIndex(value => !isStored(value));
  return index < 0 ? undefined : `a database does not compare ${show(rule.values[index])} as the rule does`;
}

function isStored(value: GuardValue): value is StoredValue {
  return value !== null && typeof value !== 'symbol' && !Number.isNaN(value);
}

// Rules as the values that they select, which is what a database filter is made from.
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { describeRule, ruleInWords } from './describe.js';
import { matcherOfAll } from './match.js';
import { byField, isWhitelist, passesUnlistedNull } from './rule.js';
import type { ListRule, Rule } from './rule.js';
import { distinct } from './values.js';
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
  return [...byField(rules.map(rule => asFilter(rule, fail)))].map(([field, onField]) => {
    const whitelists = onField.filter(isWhitelist);
    const isIn = whitelists.length > 0;
    const named = distinct((isIn ? whitelists : onField).flatMap(rule => rule.values));
    return {
      field: field as string,
      operator: isIn ? 'in' : 'notIn',
      values: (isIn ? named.filter(matcherOfAll(onField)) : [...named]) as StoredValue[],
      isBoolean: named.every(value => typeof value === 'boolean'),
    };
  });
}

/** The rule, if a database can check it. */
function asFilter(rule: Rule, fail: Fail): ListRule {
  const failBecause: Fail = obstacle =>
    fail(
      `the rule "${ruleInWords(describeRule(rule))}" cannot be a filter, because ${obstacle}. Write this query by hand, or load the rows and filter them with can().`,
    );
  switch (rule.kind) {
    case 'allow':
    case 'deny': {
      const obstacle = obstacleIn(rule);
      return obstacle ? failBecause(obstacle) : rule;
    }
    case 'when':
      return failBecause('it runs a predicate');
  }
}

function obstacleIn(rule: ListRule): string | undefined {
  const { field, read, path } = rule.source;
  if (read) return 'it runs a reader';
  if (path) return 'its field is a path';
  if (typeof field === 'symbol') return 'its field is a symbol';
  if (passesUnlistedNull(rule)) return 'it passes a NULL, which the operator notIn leaves out';
  const index = rule.values.findIndex(value => !isStored(value));
  return index < 0 ? undefined : `a database does not compare ${show(rule.values[index])} as the rule does`;
}

function isStored(value: GuardValue): value is StoredValue {
  return value !== null && typeof value !== 'symbol' && !Number.isNaN(value);
}

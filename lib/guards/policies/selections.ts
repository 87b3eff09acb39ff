// Rules as one list of values for each field, which is what the older `where` is made from.
import type { Fail } from '../../core/text.js';
import { wordsOf } from '../../rules/describe.js';
import { matcherOfAll } from '../../rules/match.js';
import { cannotFilter, storedRule } from '../../rules/obstacles.js';
import type { StoredValue } from '../../rules/obstacles.js';
import { byField, isWhitelist, passesUnlistedNull } from '../../rules/rule.js';
import type { ListRule, Rule } from '../../rules/rule.js';
import { distinct } from '../../rules/values.js';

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
  return [...byField(rules.map(rule => selectable(rule, fail)))].map(([field, onField]) => {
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

function selectable(written: Rule, fail: Fail): ListRule {
  const rule = storedRule(written, fail);
  const obstacle = obstacleIn(rule);
  const cure = "Use whereAllowed from your library's entry, such as allowed-for/typeorm, in place of where().";
  return obstacle ? fail(cannotFilter(wordsOf(rule), obstacle, cure)) : rule;
}

function obstacleIn(rule: ListRule): string | undefined {
  if (rule.source.path) return 'its field is a path';
  if (passesUnlistedNull(rule)) return 'it passes a NULL, which the operator notIn leaves out';
  return rule.values.includes(null) ? 'a database does not compare null as the rule does' : undefined;
}

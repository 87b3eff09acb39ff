// What keeps a rule from being a database filter, whatever the library.
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { wordsOf } from './describe.js';
import type { ListRule, Rule, RuleOnField } from './rule.js';

/** What a database can compare a column with. */
export type StoredValue = string | number | bigint | boolean;

const BY_HAND = 'Write this query by hand, or load the rows and filter them with can().';

/** The problem with a rule that a filter would have to leave out. `rule` is that rule in words. */
export function cannotFilter(rule: string, obstacle: string, cure = BY_HAND): string {
  return `the rule "${rule}" cannot be a filter, because ${obstacle}. ${cure}`;
}

/**
 * The rules of which a row has to pass one, or `undefined` if every row passes. Each compares a stored field with the
 * clock, or with nothing but stored values and `null`. A whitelist of no value is left out, since no row passes it.
 */
export function storedAlternativesOf(rule: Rule, fail: Fail, cure?: string): RuleOnField[] | undefined {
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

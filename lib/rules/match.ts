// The comparison of a rule on one field: whether a value passes it. Tables and filters use it without a subject.
// It is on the path of every guarded call, so what evaluate.ts says about that holds here too.
import { isObject } from '../core/objects.js';
import type { Denial, ListRule, Matcher, RuleOnField } from './rule.js';
import { decimalMatcherOf, withSpellings } from './spellings.js';
import { distinct, isSettledObject, listsNoValue } from './values.js';
import type { GuardValue } from './values.js';

export function matcherOf(rule: RuleOnField): Matcher {
  switch (rule.kind) {
    case 'allow':
      return rule.loose?.length ? looseMemberOf(rule.values, rule.loose) : memberOf(rule.values);
    case 'deny': {
      // A misspelt field, a NULL column or a relation is on no list either, and must not pass for that.
      const { values, allowsNull } = rule;
      if (listsNoValue(values))
        return v => (isObject(v) ? isSettledObject(v) : v !== undefined && (allowsNull || v !== null));
      const isListed = memberInAnySpellingOf(rule);
      if (allowsNull) return v => !isListed(v) && v !== undefined && !isObject(v);
      return v => !isListed(v) && (typeof v === 'string' || (v !== undefined && v !== null && !isObject(v)));
    }
    case 'time': {
      const { time, isNegated } = rule;
      return v => time.matches(v) === !isNegated;
    }
  }
}

/** Says whether a value passes all of these rules, which are on one field. */
export function matcherOfAll(rules: readonly ListRule[]): Matcher {
  const matchers = rules.map(matcherOf);
  return value => matchers.every(passes => passes(value));
}

export function passesAbsent(rule: ListRule): boolean {
  return rule.source.isOptional === true && matcherOf(rule)(null);
}

function memberOf(values: readonly GuardValue[]): Matcher {
  // Comparing beats a Set for short lists, but cannot find NaN, and would find `undefined` in an empty one.
  const all = (values.length === 0 || values.length > 8 || values.includes(NaN)) && new Set<unknown>(values);
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  if (all) return v => all.has(v);
  if (values.length === 1) return v => v === a;
  return v => v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
}

function looseMemberOf(values: readonly GuardValue[], loose: readonly GuardValue[]): Matcher {
  const isSpelling = memberOf(distinct(withSpellings(values, loose)));
  const isDecimal = decimalMatcherOf(loose);
  return v => isSpelling(v) || isDecimal(v);
}

function memberInAnySpellingOf({ values, spellingMatcherOf }: Denial): Matcher {
  const isListed = memberOf(values);
  const isSpelling = spellingMatcherOf?.(values);
  return isSpelling ? v => isListed(v) || isSpelling(v) : isListed;
}

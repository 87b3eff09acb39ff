// Rules as inspection shows them.
import { entryOf, type Key } from '../../core/objects.js';
import { printable, show } from '../../core/text.js';
import { matcherOf, readSource } from './evaluate.js';
import type { Denial, Rule, Whitelist } from './rule.js';
import type { GuardValue } from './values.js';

/** One rule of a member, as inspection reports it. */
export type GuardRule =
  | { readonly kind: 'allow' | 'deny'; readonly field: Key; readonly values: readonly GuardValue[] }
  | { readonly kind: 'when'; readonly description: string };

export function describeRule(rule: Rule): GuardRule {
  return rule.kind === 'when'
    ? { kind: rule.kind, description: rule.description }
    : { kind: rule.kind, field: rule.source.field, values: rule.values };
}

export function ruleInWords(rule: GuardRule): string {
  if (rule.kind === 'when') return `allowed when ${printable(rule.description)}`;
  const verb = rule.kind === 'allow' ? 'allowed' : 'denied';
  return `${verb} for ${printable(rule.field)} in [${rule.values.map(show).join(', ')}]`;
}

/** A rule in words, with the value that it reads from `subject` now. */
export function readingInWords(rule: Rule, subject: unknown): string {
  const words = ruleInWords(describeRule(rule));
  return rule.kind === 'when' ? words : `${words}; it is ${show(readSource(rule.source, subject))}`;
}

/** Whether two rules are about the same thing: the same field, or a condition with the same description. */
export function areCounterparts(a: Rule, b: Rule): boolean {
  if (a.kind !== 'when' && b.kind !== 'when') return a.source.field === b.source.field;
  return a.kind === 'when' && b.kind === 'when' && a.description === b.description;
}

/** The descriptions of the rules that no list of values can show. */
export function conditionsIn(rules: readonly Rule[]): string[] {
  return rules.flatMap(rule => (rule.kind === 'when' ? rule.description : []));
}

/** Each field that the rules read, with every value that they name. */
export function valuesByField(rules: readonly Rule[]): [field: Key, values: GuardValue[]][] {
  const fields = new Map<Key, Set<GuardValue>>();
  for (const rule of listRulesIn([...new Set(rules)])) {
    const values = entryOf(fields, rule.source.field, () => new Set());
    for (const value of rule.values) values.add(value);
  }
  return [...fields].map(([field, values]) => [field, [...values]]);
}

/** Says whether a value in `field` passes all the rules on that field. */
export function fieldMatcherOf(rules: readonly Rule[], field: Key): (value: GuardValue) => boolean {
  const matchers = listRulesIn(rules)
    .filter(rule => rule.source.field === field)
    .map(matcherOf);
  return value => matchers.every(passes => passes(value));
}

function listRulesIn(rules: readonly Rule[]): (Whitelist | Denial)[] {
  return rules.filter(rule => rule.kind !== 'when');
}

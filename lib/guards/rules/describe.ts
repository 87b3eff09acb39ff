// Rules as inspection shows them.
import { entryOf } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { printable, show, showArray } from '../../core/text.js';
import { matcherOf, readSource } from './evaluate.js';
import { isListRule, isOnArgument, transitionsOf } from './rule.js';
import type { Condition, Denial, Rule, Transition, Whitelist } from './rule.js';
import type { GuardValue } from './values.js';

/** One rule of a member or an action, as inspection reports it. */
export type GuardRule =
  | {
      readonly kind: 'allow' | 'deny';
      readonly field: Key;
      readonly values: readonly GuardValue[];
      /** Only a whitelist with `leadsTo` has these. */
      readonly transitions?: readonly Transition[];
      /** Only a rule on an argument has this. */
      readonly arg?: number;
    }
  | { readonly kind: 'when'; readonly description: string; readonly arg?: number };

export type ShownRule = Whitelist | Denial | Condition;

/** Leaves out what nobody wrote: a policy's rule that there has to be a record. */
export function shownRulesIn(rules: readonly Rule[]): ShownRule[] {
  return rules.filter(rule => rule.kind !== 'present');
}

export function describeRule(rule: ShownRule): GuardRule {
  const arg = isOnArgument(rule) && { arg: rule.origin?.arg };
  if (rule.kind === 'when') return { kind: rule.kind, description: rule.description, ...arg };
  const transitions = transitionsOf(rule).map(transition => ({ ...transition }));
  const declared = transitions.length > 0 && { transitions };
  return { kind: rule.kind, field: rule.source.field, values: rule.values, ...declared, ...arg };
}

export function ruleInWords(rule: GuardRule): string {
  if (rule.kind === 'when') return `allowed when ${printable(rule.description)}`;
  const verb = rule.kind === 'allow' ? 'allowed' : 'denied';
  return `${verb} for ${printable(fieldLabel(rule.field, rule.arg))} in ${showArray(rule.values)}`;
}

/** A rule in words, with the value that it reads from `subject` now. */
export function readingInWords(rule: ShownRule, subject: unknown): string {
  const words = ruleInWords(describeRule(rule));
  return rule.kind === 'when' ? words : `${words}; it is ${show(readSource(rule, subject))}`;
}

/** Whether two rules are about the same thing: the same field, or a condition with the same description. */
export function areCounterparts(a: Rule, b: Rule): boolean {
  if (a.origin?.arg !== b.origin?.arg) return false;
  if (isListRule(a) && isListRule(b)) return a.source.field === b.source.field;
  return a.kind === 'when' && b.kind === 'when' ? a.description === b.description : a.kind === b.kind;
}

/** The descriptions of the rules that no list of values can show. */
export function conditionsIn(rules: readonly Rule[]): string[] {
  return rules.flatMap(rule => (rule.kind === 'when' ? rule.description : []));
}

/** Each field that the rules read, by its label, with every value that they name. */
export function valuesByField(rules: readonly Rule[]): [field: Key, values: GuardValue[]][] {
  const fields = new Map<Key, Set<GuardValue>>();
  for (const rule of [...new Set(rules)].filter(isListRule)) {
    const values = entryOf(fields, labelOfFieldIn(rule), () => new Set());
    for (const value of rule.values) values.add(value);
  }
  return [...fields].map(([field, values]) => [field, [...values]]);
}

/** Says whether a value in the field with this label passes all the rules on that field. */
export function fieldMatcherOf(rules: readonly Rule[], field: Key): (value: GuardValue) => boolean {
  const matchers = rules
    .filter(isListRule)
    .filter(rule => labelOfFieldIn(rule) === field)
    .map(matcherOf);
  return value => matchers.every(passes => passes(value));
}

/** The declared transitions with the label of their field, from only those values that all the rules let through. */
export function transitionsIn(rules: readonly Rule[]): (Transition & { field: Key })[] {
  return rules.filter(isListRule).flatMap(rule => {
    const field = labelOfFieldIn(rule);
    return transitionsOf(rule)
      .map(({ from, to }) => ({ field, from: from.filter(fieldMatcherOf(rules, field)), to }))
      .filter(({ from }) => from.length > 0);
  });
}

function labelOfFieldIn({ source, origin }: Whitelist | Denial): Key {
  return fieldLabel(source.field, origin?.arg);
}

/** `status`, or `args[0].status` for the field of an argument. */
function fieldLabel(field: Key, arg: number | undefined): Key {
  return arg === undefined ? field : `args[${arg}].${String(field)}`;
}

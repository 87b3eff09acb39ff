// Rules as inspection shows them.
import type { Key } from '../core/objects.js';
import { printable, show, showArray } from '../core/text.js';
import { readSource } from './evaluate.js';
import { isListRule, transitionsOf } from './rule.js';
import type { Rule, Transition } from './rule.js';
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

export function describeRule(rule: Rule): GuardRule {
  switch (rule.kind) {
    case 'allow':
    case 'deny': {
      const transitions = transitionsOf(rule).map(transition => ({ ...transition }));
      const declared = transitions.length > 0 && { transitions };
      return { kind: rule.kind, field: rule.source.field, values: rule.values, ...declared };
    }
    case 'when':
      return { kind: rule.kind, description: rule.description };
  }
}

export function ruleInWords(rule: GuardRule): string {
  switch (rule.kind) {
    case 'allow':
    case 'deny': {
      const verb = rule.kind === 'allow' ? 'allowed' : 'denied';
      return `${verb} for ${printable(fieldLabel(rule.field, rule.arg))} in ${showArray(rule.values)}`;
    }
    case 'when':
      return `allowed when ${printable(rule.description)}`;
  }
}

/** A rule in words, with the value that it reads from `subject` now. */
export function readingInWords(rule: Rule, subject: unknown): string {
  const words = ruleInWords(describeRule(rule));
  return isListRule(rule) ? `${words}; it is ${show(readSource(rule, subject))}` : words;
}

/** Whether two rules are about the same thing: the same field, or a condition with the same description. */
export function haveOneTopic(a: Rule, b: Rule): boolean {
  switch (a.kind) {
    case 'allow':
    case 'deny':
      return isListRule(b) && a.source.field === b.source.field;
    case 'when':
      return b.kind === 'when' && a.description === b.description;
  }
}

/** `status`, or `args[0].status` for the field of an argument. */
export function fieldLabel(field: Key, arg: number | undefined): Key {
  return arg === undefined ? field : `args[${arg}].${String(field)}`;
}

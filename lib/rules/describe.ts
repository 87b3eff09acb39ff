// Rules as inspection shows them.
import type { Key } from '../core/objects.js';
import { printable, showArray, showList } from '../core/text.js';
import { isOnField, passesUnlistedNull, transitionsIn, UNDESCRIBED } from './rule.js';
import type { Choice, Condition, ListRule, Rule, RuleOnField, Transition } from './rule.js';
import type { GuardValue } from './values.js';

/** One rule of a member or an action, as inspection reports it. */
export type GuardRule =
  | {
      readonly kind: 'allow' | 'deny';
      readonly field: Key;
      readonly values: readonly GuardValue[];
      /** Only a whitelist with `leadsTo` has these. */
      readonly transitions?: readonly Transition[];
      /** Only a denial that passes `null` has this, as one from `unless` does. */
      readonly allowsNull?: true;
      /** Only a rule that reads an absent field as `null` has this. */
      readonly optional?: true;
      /** Only a rule on an argument has this. */
      readonly arg?: number;
    }
  | { readonly kind: 'when'; readonly description: string; readonly arg?: number };

const VERBS = { allow: 'allowed', deny: 'denied' };

export function describeRule(rule: Rule & { readonly arg?: number }): GuardRule {
  const onArgument = rule.arg !== undefined && { arg: rule.arg };
  switch (rule.kind) {
    case 'allow':
    case 'deny': {
      const transitions = transitionsIn(rule).map(transition => ({ ...transition }));
      return {
        kind: rule.kind,
        field: rule.source.field,
        values: rule.values,
        ...(transitions.length > 0 && { transitions }),
        ...(passesUnlistedNull(rule) && { allowsNull: true }),
        ...(rule.source.isOptional && { optional: true }),
        ...onArgument,
      };
    }
    case 'time':
    case 'when':
    case 'any':
      return { kind: 'when', description: conditionInWords(rule), ...onArgument };
  }
}

/** What has to hold for a rule that has no list. */
export function descriptionOf(rule: Exclude<Rule, ListRule>): string {
  if (rule.kind === 'time') return fieldInWords(rule);
  if (rule.kind === 'when') return rule.description;
  const words = rule.alternatives.map(fieldInWords);
  return rule.description ?? (words.length > 1 ? `either ${words.join(' or ')}` : (words[0] ?? UNDESCRIBED));
}

/** Its description, and its answer if no record can change that. */
export function conditionInWords(rule: Exclude<Rule, ListRule>): string {
  const isDecided = rule.kind === 'any' && rule.alternatives.length === 0;
  return descriptionOf(rule) + (isDecided ? (rule.isGranted ? ' (always)' : ' (never)') : '');
}

/** A time, or an alternative of a choice, which is never a denial. */
function fieldInWords(rule: RuleOnField): string {
  const name = String(rule.source.field);
  if (rule.kind === 'time') return `${name} is ${rule.isNegated ? 'not ' : ''}${rule.time.inWords()}`;
  return `${name} is ${showList(rule.values) || 'in a list that is empty'}`;
}

export function ruleInWords(rule: GuardRule): string {
  if (rule.kind === 'when') return `allowed when ${printable(rule.description)}`;
  return `${VERBS[rule.kind]} for ${printable(fieldLabel(rule.field, rule.arg))} in ${showArray(rule.values)}`;
}

export function wordsOf(rule: Rule): string {
  return ruleInWords(describeRule(rule));
}

/** Whether two rules are about the same thing: the same field, the same description, or with none the same test. */
export function haveOneTopic(a: Rule, b: Rule): boolean {
  if (isOnField(a) || isOnField(b)) return isOnField(a) && isOnField(b) && a.source.field === b.source.field;
  const description = descriptionOf(a);
  return description === descriptionOf(b) && (description !== UNDESCRIBED || deciderOf(a) === deciderOf(b));
}

function deciderOf(rule: Condition | Choice): unknown {
  return rule.kind === 'when' ? rule.predicate : rule.isGranted;
}

/** `status`, or `args[0].status` for the field of an argument. */
export function fieldLabel(field: Key, arg: number | undefined): Key {
  return arg === undefined ? field : `args[${arg}].${String(field)}`;
}

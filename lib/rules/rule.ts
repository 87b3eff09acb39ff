// A rule is a plain value that knows nothing of classes or policies. The object that it is asked about is its subject.
import { groupBy } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import type { CallNotAllowedError } from './call-not-allowed-error.js';
import type { GuardValue } from './values.js';

/** Each `switch` on a rule's kind has no `default`, so that a new kind does not compile until it is handled there. */
export type Rule = Whitelist | Denial | Condition;

/** A rule that compares a field with a list. */
export type ListRule = Extract<Rule, { source: Source }>;
export type ListKind = ListRule['kind'];

/** Passes while its source holds one of its values. */
export interface Whitelist extends CommonToLists {
  readonly kind: 'allow';
  /** What `leadsTo` has declared, for tables and diagrams. There is one for each joined whitelist that had it. */
  readonly transitions?: readonly Transition[];
}

/** A call that begins with one of the values `from` in the field leaves one of the values `to` there. */
export interface Transition<Value = GuardValue> {
  readonly from: readonly Value[];
  readonly to: readonly Value[];
}

/** Passes while its source holds a value, and none of its own. */
export interface Denial extends CommonToLists {
  readonly kind: 'deny';
  /** `null` counts as a value, and is not on the list. */
  readonly allowsNull?: boolean;
  /** Says whether a value of another type spells one of its own. It has none with `loose: false`, or if no value could. */
  readonly isSpelling: ((value: unknown) => boolean) | undefined;
}

/** Passes while its predicate gives `true`. */
export interface Condition extends CommonToRules {
  readonly kind: 'when';
  readonly predicate: (subject: unknown) => unknown;
  readonly description: string;
}

/** The description of a condition that was given none. */
export const UNDESCRIBED = 'its condition holds';

export interface CommonToLists extends CommonToRules {
  readonly source: Source;
  /** The values as they were listed, which is how they are shown. */
  readonly values: readonly GuardValue[];
  /** Those of the values that have `loose: true`. A whitelist passes their other spellings, which a filter has to know. */
  readonly loose: readonly GuardValue[] | undefined;
  /** What to tell the programmer if the field is unset, or holds an object. A guard has other cures than a pattern. */
  readonly cures?: { readonly unset: string; readonly object: string };
}

/** It is typed to take the handlers of a policy too, whose refusals have a `member` that is a string. */
export type Handler = { handle(refusal: CallNotAllowedError, subject: unknown): unknown }['handle'];

/** What follows when a rule fails. The first four are the options of the same names. */
export interface CommonToRules {
  readonly message: string | Handler | undefined;
  readonly error: Handler | undefined;
  readonly onRefused: Handler | undefined;
  readonly async: boolean | undefined;
  /** Sentences to end the details of its refusal with. */
  readonly advice?: string;
}

/** Where a rule gets the value to compare. */
export interface Source {
  /** The property to read or, with `read`, only the label. Whitelists with the same one are about the same thing. */
  readonly field: Key;
  readonly read: ((subject: unknown) => unknown) | undefined;
  /** The steps of a dotted field, unless that only labels a reader. */
  readonly path: readonly string[] | undefined;
  /** A pattern's own way to read the field or the path. Unlike `read`, it gives nothing but what is stored there. */
  readonly follow?: (subject: unknown) => unknown;
  /** `follow` gives `null` for a field that is absent. */
  readonly isOptional?: boolean;
}

/** A rule that did not pass, and what its source or its predicate gave. */
export interface Failure {
  readonly rule: Rule;
  readonly actual: unknown;
  /** The steps of its path that led to a promise, if that is why there is no value. */
  readonly promiseAt?: readonly string[];
}

export function isListRule(rule: Rule): rule is ListRule {
  return 'source' in rule;
}

export function isWhitelist(rule: Rule): rule is Whitelist {
  return rule.kind === 'allow';
}

export function passesUnlistedNull(rule: ListRule): boolean {
  return rule.kind === 'deny' && rule.allowsNull === true;
}

export function transitionsIn(rule: Rule): readonly Transition[] {
  return (isWhitelist(rule) && rule.transitions) || [];
}

export function byField<R extends ListRule>(rules: readonly R[]): Map<Key, R[]> {
  return groupBy(rules, rule => rule.source.field);
}

/** The property of its subject that a rule reads, if that is all that it does. */
export function propertyReadBy(rule: Rule): Key | undefined {
  return isListRule(rule) && !rule.source.read && !rule.source.path ? rule.source.field : undefined;
}

/** Whether a rule's field, or the first step of its path, names this member of its subject. */
export function startsFrom(rule: Rule, key: Key): boolean {
  return isListRule(rule) && !rule.source.read && (rule.source.path?.[0] ?? rule.source.field) === key;
}

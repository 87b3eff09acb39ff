// A rule is a plain value that knows nothing of members or wrappers. The object that it is asked about is its subject.
import type { Key } from '../../core/objects.js';
import type { CallNotAllowedError } from '../call-not-allowed-error.js';
import type { GuardValue } from './values.js';

export type Rule = Whitelist | Denial | Condition | Presence;

/** Passes while its source holds one of its values. */
export interface Whitelist extends ListRule {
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
export interface Denial extends ListRule {
  readonly kind: 'deny';
}

/** Passes while its predicate gives `true`. */
export interface Condition extends CommonToRules {
  readonly kind: 'when';
  readonly predicate: (subject: unknown) => unknown;
  readonly description: string;
}

/** Passes while there is a subject at all. Each action of a policy begins with one, and inspection does not show it. */
interface Presence extends CommonToRules {
  readonly kind: 'present';
}

interface ListRule extends CommonToRules {
  readonly source: Source;
  /** The values as they were listed, which is how they are shown. */
  readonly values: readonly GuardValue[];
  /** The values that count as listed. With `loose` they include other spellings. */
  readonly matches: readonly GuardValue[];
}

type Handler = (refusal: CallNotAllowedError, subject: unknown) => unknown;

export interface CommonToRules {
  // What follows when the rule fails, as the options of the same names say.
  readonly message: string | Handler | undefined;
  readonly error: Handler | undefined;
  readonly onRefused: Handler | undefined;
  readonly async: boolean | undefined;

  /** It was written on a class rather than on a member. */
  readonly onClass: boolean;
  /** An override has kept it from the member that it overrides. It never joins or replaces another. */
  readonly isInherited?: boolean;
  /** A rule that belongs to a policy has this. It never joins or replaces another. */
  readonly origin: Origin | undefined;
}

/** The policy and the action that a rule belongs to. Its refusals name these, and not a class and a member. */
interface Origin {
  readonly policy: string;
  readonly action: string;
  /** On a member, the argument that is the rule's subject in place of `this`. */
  readonly arg?: number;
}

/** Where a rule gets the value to compare. */
export interface Source {
  /** The property to read or, with `read`, only the label. Whitelists with the same one are about the same thing. */
  readonly field: Key;
  /** The user wrote `field`, and did not leave it to the default. */
  readonly isNamed: boolean;
  readonly read: ((subject: unknown) => unknown) | undefined;
  /** The steps of a dotted field, unless that only labels a reader. */
  readonly path: readonly string[] | undefined;
}

/** A rule that did not pass, and what its source or its predicate gave. */
export interface Failure {
  readonly rule: Rule;
  readonly actual: unknown;
}

export function isListRule(rule: Rule): rule is Whitelist | Denial {
  return rule.kind === 'allow' || rule.kind === 'deny';
}

export function transitionsOf(rule: Rule): readonly Transition[] {
  return (rule.kind === 'allow' && rule.transitions) || [];
}

/** The field that a rule is about, if it is about one. */
export function fieldOf(rule: Rule): Key | undefined {
  return isListRule(rule) ? rule.source.field : undefined;
}

/** The property of its subject that a rule reads, if that is all that it does. */
export function propertyReadBy(rule: Rule): Key | undefined {
  return isListRule(rule) && !rule.source.read && !rule.source.path ? rule.source.field : undefined;
}

/** Whether a rule's field, or the first step of its path, names this member of its subject. */
export function startsFrom(rule: Rule, key: Key): boolean {
  return isListRule(rule) && !rule.source.read && (rule.source.field === key || rule.source.path?.[0] === key);
}

export function isOnArgument(rule: Rule): boolean {
  return rule.origin?.arg !== undefined;
}

/** Whether a method with these rules is an action: it is guarded, and its subject alone decides a call. */
export function isAction(rules: readonly Rule[]): boolean {
  return rules.length > 0 && !rules.some(isOnArgument);
}

// A rule is a plain value that knows nothing of classes or policies. The object that it is asked about is its subject.
import { isClass } from '../core/methods.js';
import { groupBy, isFunction } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { orUndefined } from '../core/options.js';
import type { OptionType } from '../core/options.js';
import type { CallNotAllowedError } from './call-not-allowed-error.js';
import type { GuardValue, TimeMatch } from './values.js';

/** Each `switch` on a rule's kind has no `default`, so that a new kind does not compile until it is handled there. */
export type Rule = Whitelist | Denial | TimeRule | Condition | Choice;

/** A rule that compares one field, with a list or with the clock. */
export type RuleOnField = Extract<Rule, { source: Source }>;

/** A rule that compares a field with a list, which may be empty. */
export type ListRule = Exclude<RuleOnField, TimeRule>;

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
interface Denial extends CommonToLists {
  readonly kind: 'deny';
  /** `null` counts as a value, and is not on the list. */
  readonly allowsNull?: boolean;
  /** Makes the test of whether a value of another type spells one of these. It has none with `loose: false`. */
  readonly spellingMatcherOf: ((values: readonly GuardValue[]) => Matcher | undefined) | undefined;
}

export type Matcher = (value: unknown) => boolean;

/** Passes while its source holds a time that its `time` matches or, if it is negated, `null` or any other time. */
export interface TimeRule extends CommonToFields {
  readonly kind: 'time';
  readonly time: Time;
  readonly isNegated: boolean;
}

/** What `past` and `future` give. It brings all the code about times, so that an app with neither bundles none. */
export interface Time extends TimeMatch {
  /** The limit as it is now, in whole milliseconds. `past` matches it and all before it, and `future` all after it. */
  limit(): number;
  /** It is `false` for `null`, and `undefined` for anything else that is no certain time. */
  matches(held: unknown): boolean | undefined;
  /** The problem, if the field holds something that is neither nullish nor a certain time. */
  mistakeIn(field: Key, held: unknown): string | undefined;
  /** What a field holds that is no mistake, as JSON would give it. */
  toJson(held: unknown): GuardValue | undefined;
  /** Completes the words "expiresAt is". */
  inWords(): string;
}

/** Passes while its predicate gives `true`. */
export interface Condition extends CommonToRules {
  readonly kind: 'when';
  readonly predicate: (subject: unknown) => unknown;
  readonly description: string;
}

/** Passes while one of its alternatives does. A boolean is a choice that has none, and so is decided already. */
export interface Choice extends CommonToRules {
  readonly kind: 'any';
  /** Whether it was given a `true`, and so passes any record. */
  readonly isGranted: boolean;
  readonly alternatives: readonly RuleOnField[];
  readonly description: string | undefined;
  /** The `leadsTo` beside a `when` that is `false`, as whitelists of no value. No other action may write those fields. */
  readonly withheld: readonly Whitelist[];
}

/** The description of a condition that was given none. */
export const UNDESCRIBED = 'its condition holds';

interface CommonToFields extends CommonToRules {
  readonly source: Source;
  readonly cures: Cures;
}

/** What to tell the programmer if a field gives nothing to compare. A guard has other cures than a pattern. */
export interface Cures {
  readonly unset?: string;
  readonly object: string;
}

export interface CommonToLists extends CommonToFields {
  /** The values as they were listed, which is how they are shown. */
  readonly values: readonly GuardValue[];
  /** Those of the values that have `loose: true`. A whitelist passes their other spellings, which a filter has to know. */
  readonly loose: readonly GuardValue[] | undefined;
}

/** A function of the user's that gets a refusal. The type also takes a policy's, whose `member` is a string. */
export type Handler = { handle(refusal: CallNotAllowedError, subject: unknown): unknown }['handle'];

/** What follows when a rule fails. The first two are the options of the same names. */
export interface CommonToRules {
  readonly message: string | Handler | undefined;
  readonly error: Handler | undefined;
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
  /** A guard's own way to test a path. It comes with the rule, so that an app with only policies does not bundle it. */
  readonly compilePath?: (rule: RuleOnField) => (subject: unknown) => Failure | undefined;
  /** A pattern's own way to read the field or the path. Unlike `read`, it gives nothing but what is stored there. */
  readonly follow?: (subject: unknown) => unknown;
  /** `follow` gives `null` for a field that is absent. */
  readonly isOptional?: boolean;
}

/** A rule that did not pass, and what its source or its predicate gave. A choice has the failure of each alternative. */
export interface Failure {
  readonly rule: Rule;
  readonly actual: unknown;
  /** Why there is no value, if a path has met a promise. */
  readonly advice?: string;
}

export function isOnField(rule: Rule): rule is RuleOnField {
  return 'source' in rule;
}

export function isListRule(rule: Rule): rule is ListRule {
  return 'values' in rule;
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
  return isOnField(rule) && !rule.source.read && !rule.source.path ? rule.source.field : undefined;
}

/** Whether a rule's field, or the first step of its path, names this member of its subject. */
export function startsFrom(rule: Rule, key: Key): boolean {
  if (rule.kind === 'any') return rule.alternatives.some(alternative => startsFrom(alternative, key));
  return isOnField(rule) && !rule.source.read && firstStepOf(rule.source) === key;
}

export function firstStepOf({ path, field }: Source): Key {
  return path?.[0] ?? field;
}

/** The options `message` and `error`, as every sort of rule takes them. */
export const aMessage: OptionType<string | (() => string) | undefined> = orUndefined({
  accepts: (value): value is string | (() => string) => typeof value === 'string' || isFunction(value),
  expected: 'a string, or a function that gives one',
});

export const anErrorMaker: OptionType<(() => Error) | undefined> = orUndefined({
  accepts: (value): value is () => Error => isFunction(value) && !isClass(value),
  expected: 'a function that makes the error, as in () => new MyError(), and not the class itself',
});

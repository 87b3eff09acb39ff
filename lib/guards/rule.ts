import type { Key } from '../core/objects.js';
import type { CallNotAllowedError, Refusal } from './call-not-allowed-error.js';

/** What a field can be compared with. Enum members are among these. */
export type GuardValue = string | number | bigint | boolean | symbol | null;

export type Matcher = (value: unknown) => boolean;

/** What sets one kind of rule apart. */
export interface RuleKind {
  readonly kind: 'allow' | 'deny' | 'when';
  /** Which values pass, given which are listed. */
  readonly passing: (listed: Matcher) => Matcher;
  readonly refusal: (rule: RuleDefinition, actual: GuardValue, className: string, member: Key | undefined) => Refusal;
}

/** What a guard was told. */
export interface RuleDefinition extends RuleKind {
  readonly values: readonly GuardValue[];
  /** Every rule but a condition has one. */
  readonly field?: Key;
  /** Only a condition has one. */
  readonly description?: string;
  readonly read?: (self: unknown) => unknown;
  readonly onRefused?: (error: CallNotAllowedError, self: unknown) => unknown;
  readonly async?: boolean;
  readonly on?: 'get' | 'set' | 'both';
  /** What to say when reading gives an object, in place of the advice for a field. */
  readonly mistake?: string;
  /** Written on the class rather than on the member. */
  readonly viaClass?: boolean;
}

export interface Rule extends RuleDefinition {
  readonly test: Test;
}

export type Test = (self: unknown) => Failure | undefined;

/** A rule that did not pass, and the value that it read. An object there is a mistake in the program, not a refusal. */
export interface Failure {
  readonly rule: RuleDefinition;
  readonly actual: unknown;
}

/** The whitelist among `rules` that `rule` would join. */
export function whitelistLike(rule: Rule, rules: readonly Rule[]): Rule | undefined {
  return rules.find(other => rule.kind === 'allow' && other.kind === 'allow' && other.field === rule.field);
}

export function distinct<T>(values: readonly T[]): readonly T[] {
  return Object.freeze([...new Set(values)]);
}

/** The allowed values of each field. Whitelists that did not join must all hold, so they intersect. */
export function whitelistsOf(rules: readonly Rule[]): Map<Key, readonly GuardValue[]> {
  const lists = new Map<Key, readonly GuardValue[]>();
  for (const { kind, field, values } of rules) {
    const others = lists.has(field as Key) && new Set(lists.get(field as Key));
    if (kind === 'allow')
      lists.set(field as Key, others ? distinct(values.filter(value => others.has(value))) : values);
  }
  return lists;
}

// A rule is a plain value that knows nothing of members or wrappers. The object that it is asked about is its subject.
import type { Key } from '../../core/objects.js';
import type { CallNotAllowedError } from '../call-not-allowed-error.js';
import type { GuardValue } from './values.js';

export type Rule = Whitelist | Denial | Condition;

/** Passes while its source holds one of its values. */
export interface Whitelist extends ListRule {
  readonly kind: 'allow';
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

interface ListRule extends CommonToRules {
  readonly source: Source;
  /** The values as they were listed, which is how they are shown. */
  readonly values: readonly GuardValue[];
  /** The values that count as listed. With `loose` they include other spellings. */
  readonly matches: readonly GuardValue[];
}

interface CommonToRules {
  readonly onRefused: ((error: CallNotAllowedError, subject: unknown) => unknown) | undefined;
  readonly async: boolean | undefined;
  /** It was written on a class rather than on a member. */
  readonly onClass: boolean;
}

/** Where a rule gets the value to compare. */
export interface Source {
  /** The property to read or, with `read`, only the label. Whitelists with the same one are about the same thing. */
  readonly field: Key;
  /** The user wrote `field`, and did not leave it to the default. */
  readonly isNamed: boolean;
  readonly read: ((subject: unknown) => unknown) | undefined;
}

/** A rule that did not pass, and what its source or its predicate gave. */
export interface Failure {
  readonly rule: Rule;
  readonly actual: unknown;
}

/** The field that a rule is about, if it is about one. */
export function fieldOf(rule: Rule): Key | undefined {
  return rule.kind === 'when' ? undefined : rule.source.field;
}

/** The property of its subject that a rule reads, unless it runs a function of the user's instead. */
export function propertyReadBy(rule: Rule): Key | undefined {
  return rule.kind === 'when' || rule.source.read ? undefined : rule.source.field;
}

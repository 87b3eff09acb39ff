// An asymmetric matcher is tried on every candidate, such as each element of a list or each call of a mock. One that
// it cannot be asked about is no mistake there: it does not match.
import { isKey, isObject, toKey } from '../core/objects.js';
import { sideOf } from '../core/registry/lookup.js';
import type { TargetOptions } from '../core/registry/lookup.js';
import { findGuarded } from '../guards/enforce/member-rules.js';
import { findAction, tableOf } from '../policy/table.js';

interface AsymmetricContext {
  readonly isNot: boolean;
}

/** Jest and Vitest tell a plain matcher whether it follows `.resolves` or `.rejects`, and an asymmetric one not. */
export function isAsymmetric(context: unknown): context is AsymmetricContext {
  return isObject(context) && 'isNot' in context && !('promise' in context);
}

/** The runner turns `pass` around for the negated form, which must not match either. */
export function noMatch({ isNot }: AsymmetricContext): { pass: boolean; message: () => string } {
  return { pass: isNot, message: () => '' };
}

/** A name that is none is left for the question to report. */
export function hasMember(candidate: unknown, member: PropertyKey): boolean {
  if (!isKey(member)) return true;
  return isObject(candidate) && (member in candidate || findGuarded(candidate, toKey(member)) !== undefined);
}

export function hasMemberOrAction(candidate: unknown, member: PropertyKey, options?: TargetOptions): boolean {
  const table = tableOf(candidate);
  return table ? findAction(table, member) !== undefined : hasMember(sideOf(candidate, options), member);
}

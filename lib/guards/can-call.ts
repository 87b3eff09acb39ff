import type { AnyFunction } from '../core/decorator-types.js';
import { findDeclaration, memberNames } from '../core/lookup.js';
import { isObject, toKey, type Key } from '../core/objects.js';
import { failer, show } from '../core/text.js';
import type { CallNotAllowedError } from './call-not-allowed-error.js';
import { findRules, type CallOptions } from './find-rules.js';
import type { MemberType } from './guard-types.js';
import { rulesIn } from './policy.js';
import { errorAt, rejectMistake } from './refusal.js';
import type { Failure, Rule } from './rule.js';

/** A member of `T`: a public one, a private or protected one, or a name known only at run time. */
export type MemberName<T, Name> =
  keyof T | (Name & (string extends Name ? unknown : unknown extends MemberType<T, Name> ? never : unknown));

function firstFailure(rules: readonly Rule[], receiver: unknown): Failure | undefined {
  for (const rule of rules) {
    const failure = rule.test(receiver);
    if (failure) return failure;
  }
  return undefined;
}

function passes(rules: readonly Rule[], receiver: unknown, key: Key): boolean {
  const failure = firstFailure(rules, receiver);
  if (failure) rejectMistake(failure, receiver, key);
  return !failure;
}

function refusalOf(
  caller: string,
  entry: AnyFunction,
  receiver: unknown,
  member: PropertyKey,
  options: CallOptions | undefined,
): CallNotAllowedError | undefined {
  const failure = firstFailure(findRules(caller, receiver, member, options), receiver);
  return failure && errorAt(entry, failure, receiver, toKey(member));
}

/**
 * Whether the guards would let this call through now. It builds no error, and runs no body or handler.
 *
 * @param receiver An instance, or a class for its statics. `null` and `undefined` give `false`.
 */
export function canCall<T extends object, Name extends string = never>(
  receiver: T | null | undefined,
  member: MemberName<T, Name>,
  options?: CallOptions,
): boolean {
  if (receiver === undefined || receiver === null) return false;
  return passes(findRules('canCall', receiver, member, options), receiver, toKey(member));
}

/** The error that this call would be refused with now, or `undefined` if it is allowed. */
export function whyNot<T extends object, Name extends string = never>(
  receiver: T,
  member: MemberName<T, Name>,
  options?: CallOptions,
): CallNotAllowedError | undefined {
  return refusalOf('whyNot', whyNot, receiver, member, options);
}

/** Throws the error that this call would be refused with now. It does not use `onRefused`. */
export function assertCanCall<T extends object, Name extends string = never>(
  receiver: T,
  member: MemberName<T, Name>,
  options?: CallOptions,
): void {
  const error = refusalOf('assertCanCall', assertCanCall, receiver, member, options);
  if (error) throw error;
}

/** The names of the guarded methods that `receiver` may call now. Unguarded methods and accessors are left out. */
export function allowedActions<T extends object>(receiver: T): ActionName<T>[] {
  if (!isObject(receiver)) failer('allowedActions')(`the receiver is ${show(receiver)}. Pass an instance or a class.`);
  return memberNames(receiver).filter(key => {
    const rules = rulesIn(findDeclaration(receiver, key), 'value');
    return rules.length > 0 && passes(rules, receiver, key);
  }) as ActionName<T>[];
}

// Not `keyof T`: private methods are listed too.
type ActionName<T> = string | Extract<keyof T, symbol>;

import type { AnyFunction } from '../core/decorator-types.js';
import { isObject, type Key } from '../core/objects.js';
import { classNameOf, failer, labelOf, printable } from '../core/text.js';
import { CallNotAllowedError } from './call-not-allowed-error.js';
import type { Failure, GuardValue } from './rule.js';

export function failCall(self: unknown, member: Key | undefined, problem: string): never {
  return failer(labelOf(self, member))(problem);
}

/** Throws if the failure is a mistake in the program rather than a refusal. */
export function rejectMistake({ rule, actual }: Failure, self: unknown, member: Key | undefined): void {
  if (isObject(actual))
    failCall(self, member, rule.mistake ?? `${printable(rule.field)} is an object. Use { read } to get a primitive.`);
}

/** What some engines offer on `Error`. */
export const stacks = Error as {
  captureStackTrace?(error: object, entry: AnyFunction): void;
  stackTraceLimit?: number;
};

/**
 * The error for a failure. The caller has to give it its stack with `stacks.captureStackTrace`, leaving out our own
 * frames: they would hide the user's and keep `self` alive. Stacks are costly, so none is captured here.
 */
export function errorFor(failure: Failure, self: unknown, member: Key | undefined): CallNotAllowedError {
  rejectMistake(failure, self, member);
  const refusal = failure.rule.refusal(failure.rule, failure.actual as GuardValue, classNameOf(self), member);
  const { stackTraceLimit } = stacks;
  try {
    if (stacks.captureStackTrace) Reflect.set(stacks, 'stackTraceLimit', 0);
    return new CallNotAllowedError(refusal);
  } finally {
    Reflect.set(stacks, 'stackTraceLimit', stackTraceLimit);
  }
}

/** The error for a failure, with a stack that starts where `entry` was called. */
export function errorAt(
  entry: AnyFunction,
  failure: Failure,
  self: unknown,
  member: Key | undefined,
): CallNotAllowedError {
  const error = errorFor(failure, self, member);
  stacks.captureStackTrace?.(error, entry);
  return error;
}

import type { AnyFunction } from '../core/decorator-types.js';
import { isObject, type Key } from '../core/objects.js';
import { classNameOf, failer, labelOf, printable } from '../core/text.js';
import { CallNotAllowedError, type Refusal } from './call-not-allowed-error.js';
import type { Failure, GuardValue } from './rule.js';

/** Throws if the failure is a mistake in the program rather than a refusal. */
export function rejectMistake({ rule, actual }: Failure, self: unknown, member: Key | undefined): void {
  if (!isObject(actual)) return;
  failer(labelOf(self, member))(
    rule.mistake ?? `${printable(rule.field)} is an object. Use { read } to get a primitive.`,
  );
}

/** The error for a failure, with a stack that starts where `entry` was called. */
export function errorFor(
  failure: Failure,
  self: unknown,
  member: Key | undefined,
  entry: AnyFunction,
): CallNotAllowedError {
  rejectMistake(failure, self, member);
  const refusal = refusalOf(failure, classNameOf(self), member);
  let error: CallNotAllowedError;
  // Our own frames would hide the caller and keep `self` alive. A stack is costly, so the first one is kept empty.
  const { captureStackTrace, stackTraceLimit } = Error as StackControl;
  try {
    if (captureStackTrace) Reflect.set(Error, 'stackTraceLimit', 0);
    error = new CallNotAllowedError(refusal);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
  captureStackTrace?.(error, entry);
  return error;
}

interface StackControl {
  captureStackTrace?: (error: object, entry: AnyFunction) => void;
  stackTraceLimit?: number;
}

function refusalOf({ rule, actual }: Failure, className: string, member: Key | undefined): Refusal {
  const { kind, field, values, description } = rule;
  if (description) return { reason: 'condition', className, member, description };
  const unset = actual === undefined || (actual === null && kind === 'deny' && !values.includes(null));
  const reason = unset ? 'unset' : 'value';
  return {
    reason,
    className,
    member,
    field,
    actual: actual as GuardValue,
    [kind === 'deny' ? 'denied' : 'allowed']: values,
  };
}

// What a failure means: a refusal, or a mistake in the program.
import { isClass } from '../../core/methods.js';
import { isObject, type Key } from '../../core/objects.js';
import { ignoreRejection, isPromise } from '../../core/promises.js';
import { classNameOf, failer, labelOf, printable, show } from '../../core/text.js';
import { createRefusal, type CallNotAllowedError, type Refusal } from '../call-not-allowed-error.js';
import type { Failure, Source } from './rule.js';
import { spellingsOf, type GuardValue } from './values.js';

/** The error for a failure. It throws if the failure is a mistake. */
export function refusalFor(failure: Failure, subject: unknown, member: Key | undefined): CallNotAllowedError {
  rejectMistake(failure, subject, member);
  return createRefusal(factsOf(failure, classNameOf(subject), member), adviceOn(failure));
}

/** Throws a `TypeError` if the rule got something that it cannot judge. */
export function rejectMistake({ rule, actual }: Failure, subject: unknown, member: Key | undefined): void {
  if (rule.kind === 'when' ? actual === false : !isObject(actual)) return;
  ignoreRejection(actual);
  failer(labelOf(subject, member))(rule.kind === 'when' ? whyNoBoolean(actual) : whyNoValue(rule.source, actual));
}

function whyNoBoolean(actual: unknown): string {
  const given = isPromise(actual) ? 'a promise' : show(actual);
  return `its predicate returned ${given}. Return true or false: a predicate cannot be async, and must call its signals.`;
}

function whyNoValue({ field, read }: Source, actual: unknown): string {
  const name = printable(field);
  const given = isPromise(actual) ? 'a promise' : isClass(actual) ? 'a class' : show(actual);
  return read
    ? `the reader of ${name} returned ${given}, which cannot be compared with the listed values. Return a primitive: a reader cannot be async.`
    : `${name} is ${given}, which cannot be compared with the listed values. Use { read } to get a primitive from it, or use @AllowedWhen.`;
}

function factsOf({ rule, actual: given }: Failure, className: string, member: Key | undefined): Refusal {
  if (rule.kind === 'when') return { reason: 'condition', className, member, description: rule.description };
  const { values, source } = rule;
  const { field } = source;
  const actual = given as GuardValue | undefined;
  if (rule.kind === 'allow') {
    return { reason: actual === undefined ? 'unset' : 'value', className, member, field, actual, allowed: values };
  }
  const isUnset = actual === undefined || (actual === null && !values.includes(null));
  return { reason: isUnset ? 'unset' : 'value', className, member, field, actual, denied: values };
}

/** What the programmer may need to know beyond the facts. */
function adviceOn({ rule, actual }: Failure): string[] {
  const advice = [];
  const isOtherSpelling =
    rule.kind === 'allow' &&
    actual !== undefined &&
    // Another spelling is always of another type, so the usual refusal need not work them out.
    rule.values.some(value => typeof value !== typeof actual) &&
    spellingsOf(actual as GuardValue).some(spelling => rule.values.includes(spelling));
  if (isOtherSpelling) advice.push('If that is how your database gives a listed value, pass { loose: true }.');
  if (rule.onClass) advice.push('The rule is on the class. To exempt this method, mark it @AlwaysAllowed().');
  return advice;
}

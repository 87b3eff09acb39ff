// What a failure means: a refusal, or a mistake in the program.
import { isFunction, isObject } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { ignoreRejection } from '../../core/promises.js';
import { isThrowable, showKind } from '../../core/results.js';
import { classNameOf, failer, printable, qualify } from '../../core/text.js';
import { createRefusal, reword } from '../call-not-allowed-error.js';
import type { CallNotAllowedError, Refusal } from '../call-not-allowed-error.js';
import { isListRule } from './rule.js';
import type { Failure, Rule, Source } from './rule.js';
import { spellingsOf } from './values.js';
import type { GuardValue } from './values.js';

/** The refusal for a failure. It throws if the failure is a mistake. */
export function refusalFor(failure: Failure, subject: unknown, member: Key | undefined): CallNotAllowedError {
  const { rule } = failure;
  const refusal = createRefusal(factsFor(failure, subject, member), adviceOn(failure));
  if (rule.message === undefined) return refusal;
  const message = isFunction(rule.message) ? rule.message(refusal, subject) : rule.message;
  if (typeof message !== 'string')
    return rejectResult(refusal, 'the function that makes its message', message, 'a string');
  reword(refusal, message);
  return refusal;
}

/** The fields of that refusal, without the cost of an error. It throws if the failure is a mistake. */
export function factsFor(failure: Failure, subject: unknown, member: Key | undefined): Refusal {
  rejectMistake(failure, subject, member);
  return factsOf(failure, ...namesOf(failure.rule, subject, member));
}

/** What to throw for a refusal: the result of the rule's `error`, or else the refusal itself. */
export function errorFor({ error }: Rule, refusal: CallNotAllowedError, subject: unknown): Error {
  if (!error) return refusal;
  const made = error(refusal, subject);
  return isThrowable(made)
    ? made
    : rejectResult(refusal, 'the function that makes its error', made, 'the error to throw');
}

function rejectResult({ className, member }: Refusal, maker: string, result: unknown, expected: string): never {
  ignoreRejection(result);
  return failer(qualify(className, member))(
    `it is refused, but ${maker} returned ${showKind(result)}. Return ${expected}: that function cannot be async.`,
  );
}

/** Throws a `TypeError` if the rule got something that it cannot judge. */
export function rejectMistake({ rule, actual }: Failure, subject: unknown, member: Key | undefined): void {
  if (canJudge(rule, actual)) return;
  ignoreRejection(actual);
  failer(qualify(...namesOf(rule, subject, member)))(whyNoJudgement(rule, showKind(actual)));
}

function canJudge({ kind }: Rule, actual: unknown): boolean {
  if (kind === 'present') return actual === undefined || actual === null;
  return kind === 'when' ? actual === false : !isObject(actual);
}

function namesOf(
  { origin }: Rule,
  subject: unknown,
  member: Key | undefined,
): [className: string, member: Key | undefined] {
  return origin ? [origin.policy, origin.action] : [classNameOf(subject), member];
}

function whyNoJudgement(rule: Rule, given: string): string {
  if (isListRule(rule)) return whyNoComparison(rule.source, given);
  return rule.kind === 'when'
    ? `its predicate returned ${given}. Return true or false: a predicate cannot be async, and must call its signals.`
    : `the record is ${given}. Pass the loaded object itself, or null or undefined if there is none.`;
}

function whyNoComparison({ field, read }: Source, given: string): string {
  const name = printable(field);
  return read
    ? `the reader of ${name} returned ${given}, which cannot be compared with the listed values. Return a primitive: a reader cannot be async.`
    : `${name} is ${given}, which cannot be compared with the listed values. Use { read } to get a primitive from it, or use @AllowedWhen.`;
}

function factsOf({ rule, actual: given }: Failure, className: string, member: Key | undefined): Refusal {
  if (rule.kind === 'present') return { reason: 'unset', className, member };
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

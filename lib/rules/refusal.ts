// What a failure means: a refusal, or a mistake in the program.
import { isFunction, isObject } from '../core/objects.js';
import { ignoreRejection } from '../core/promises.js';
import { isThrowable, showKind } from '../core/results.js';
import { failer, printable, qualify } from '../core/text.js';
import { createRefusal, reword } from './call-not-allowed-error.js';
import type { CallNotAllowedError, Refusal } from './call-not-allowed-error.js';
import { descriptionOf } from './describe.js';
import { isOnField, isWhitelist } from './rule.js';
import type { Failure, Handler, Whitelist } from './rule.js';
import { spellingsOf } from './spellings.js';
import { isGuardValue, isSettledObject, listsNoValue } from './values.js';
import type { GuardValue } from './values.js';

/** What a refusal names: a class and its member, or a policy and its action. */
export type Place = Pick<Refusal, 'className' | 'member'>;

/** A refusal, with the object that was refused and the functions that may stand in for throwing it. */
export interface Verdict {
  readonly refusal: CallNotAllowedError;
  readonly subject: unknown;
  readonly error?: Handler;
  readonly onRefused?: Handler;
}

/** The verdict on a failure. It throws if the failure is a mistake. */
export function verdictOn(failure: Failure, subject: unknown, place: Place): Verdict {
  const { message, error, onRefused } = failure.rule;
  const refusal = createRefusal(factsOf(failure, place), adviceOn(failure));
  if (message !== undefined) {
    const text = isFunction(message) ? message(refusal, subject) : message;
    if (typeof text !== 'string') rejectResult(refusal, 'the function that makes its message', text, 'a string');
    reword(refusal, text);
  }
  return { refusal, subject, error, onRefused };
}

/** The refusal where there is no subject to ask the rules about. */
export function refusalOfNothing({ className, member }: Place): CallNotAllowedError {
  return createRefusal({ reason: 'unset', className, member }, []);
}

/** What to throw: the result of `error`, or else the refusal itself. */
export function errorFor({ refusal, subject, error }: Verdict): Error {
  if (!error) return refusal;
  const made = error(refusal, subject);
  return isThrowable(made)
    ? made
    : rejectResult(refusal, 'the function that makes its error', made, 'the error to throw');
}

function rejectResult(place: Place, maker: string, result: unknown, expected: string): never {
  const problem = `it is refused, but ${maker} returned ${showKind(result)}. Return ${expected}: that function cannot be async.`;
  return failAt(place, result, problem);
}

/** The problem, if the rule got something that it cannot judge. */
export function mistakeIn({ rule, actual }: Failure): string | undefined {
  switch (rule.kind) {
    case 'allow':
    case 'deny':
      if (!isObject(actual) || (listsNoValue(rule.values) && isSettledObject(actual))) return undefined;
      return rule.cures.object(printable(rule.source.field), showKind(actual));
    case 'time':
      return rule.time.mistakeIn(rule.source.field, actual);
    case 'any':
      return (actual as Failure[]).map(mistakeIn).find(Boolean);
    case 'when':
      return actual === false
        ? undefined
        : `its predicate returned ${showKind(actual)}. Return true or false: a predicate cannot be async, and must call its signals.`;
  }
}

/** Throws a `TypeError` if the failure is a mistake. */
export function rejectMistake(failure: Failure, place: Place): void {
  const problem = mistakeIn(failure);
  if (problem) failAt(place, failure.actual, problem);
}

/** Throws the `TypeError` for a problem with `given`, which may be a promise that nobody will await. */
export function failAt({ className, member }: Place, given: unknown, problem: string): never {
  ignoreRejection(given);
  return failer(qualify(className, member))(problem);
}

/** The fields of a failure's refusal, without the cost of an error. It throws if the failure is a mistake. */
export function factsOf(failure: Failure, place: Place): Refusal {
  rejectMistake(failure, place);
  const { className, member } = place;
  const { rule } = failure;
  const actual = failure.actual as GuardValue | undefined;
  switch (rule.kind) {
    case 'allow': {
      const reason = actual === undefined ? 'unset' : 'value';
      const { field } = rule.source;
      // An object stays out of the refusal, which may be logged or sent to a client.
      if (isObject(actual)) return { reason, className, member, field, allowed: rule.values };
      return { reason, className, member, field, actual, allowed: rule.values };
    }
    case 'deny': {
      const reason = actual === undefined || (actual === null && !rule.values.includes(null)) ? 'unset' : 'value';
      return { reason, className, member, field: rule.source.field, actual, denied: rule.values };
    }
    case 'time': {
      const reason = actual === undefined ? 'unset' : 'value';
      return {
        reason,
        className,
        member,
        field: rule.source.field,
        actual: rule.time.toJson(actual),
        description: descriptionOf(rule),
      };
    }
    case 'when':
    case 'any':
      return { reason: 'condition', className, member, description: descriptionOf(rule) };
  }
}

/** What the programmer may need to know beyond the facts. */
function adviceOn({ rule, actual, advice }: Failure): string[] {
  const sentences = [
    isWhitelist(rule) &&
      isOtherSpelling(actual, rule) &&
      'If that is how your database gives a listed value, pass { loose: true }.',
    advice,
    isOnField(rule) && actual === undefined && rule.cures.unset,
    rule.advice,
  ];
  return sentences.filter(sentence => typeof sentence === 'string');
}

/** Parsing digits takes more than linear time, and a client may have sent a million. */
const LONGEST_SPELLING = 1000;

function isOtherSpelling(actual: unknown, { values }: Whitelist): boolean {
  if (!isGuardValue(actual) || (typeof actual === 'string' && actual.length > LONGEST_SPELLING)) return false;
  // Another spelling is always of another type, so the usual refusal need not work them out.
  return (
    values.some(value => typeof value !== typeof actual) &&
    spellingsOf(actual).some(spelling => values.includes(spelling))
  );
}

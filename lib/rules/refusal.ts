// What a failure means: a refusal, or a mistake in the program.
import { isFunction, isObject } from '../core/objects.js';
import { isThrowable } from '../core/options.js';
import { ignoreRejection } from '../core/promises.js';
import { failer, printable, qualify, showKind } from '../core/text.js';
import type { AnyFunction } from '../core/types.js';
import { createRefusal, reword } from './call-not-allowed-error.js';
import type { CallNotAllowedError, RefusalFacts } from './call-not-allowed-error.js';
import { descriptionOf } from './describe.js';
import { announce } from './observe-refusals.js';
import { isOnField, isWhitelist } from './rule.js';
import type { Failure, Handler, Whitelist } from './rule.js';
import { spellingsOf } from './spellings.js';
import { isGuardValue, isSettledObject, listsNoValue } from './values.js';
import type { GuardValue } from './values.js';

/** What a refusal names: a class and its member, or a policy and its action. */
export type Place = Pick<RefusalFacts, 'className' | 'member'>;

/** The refusal that a failure stands for. It throws if the failure is a mistake. */
export function refusalOf(failure: Failure, subject: unknown, place: Place): CallNotAllowedError {
  const { message } = failure.rule;
  const refusal = createRefusal(factsOf(failure, place), adviceOn(failure));
  if (message !== undefined) {
    const text = isFunction(message) ? message(refusal, subject) : message;
    if (typeof text !== 'string') rejectResult(refusal, 'the function that makes its message', text, 'a string');
    reword(refusal, text);
  }
  return refusal;
}

/** The refusal where there is no subject to ask the rules about. */
export function refusalOfNothing({ className, member }: Place): CallNotAllowedError {
  return createRefusal({ reason: 'unset', className, member }, []);
}

/** What to throw: the result of `error`, or else the refusal itself. */
export function errorFor(refusal: CallNotAllowedError, subject: unknown, error: Handler | undefined): Error {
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
    case 'deny': {
      if (!isObject(actual) || (listsNoValue(rule.values) && isSettledObject(actual))) return undefined;
      const field = printable(rule.source.field);
      const gives = rule.source.read ? `the reader of ${field} returned` : `${field} is`;
      return `${gives} ${showKind(actual)}, which cannot be compared with the listed values. ${rule.cures.object}`;
    }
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
export function factsOf(failure: Failure, place: Place): RefusalFacts {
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

/**
 * Ends an assertion: it tells the observers, and gives the error to throw.
 *
 * @param assertion The public function that calls this. The refusal's stack starts where that was called.
 */
export function failedAssertion(
  refusal: CallNotAllowedError,
  subject: unknown,
  error: Handler | undefined,
  assertion: AnyFunction,
): Error {
  startStackAt(refusal, assertion, 2);
  announce(refusal, subject);
  return errorFor(refusal, subject, error);
}

const engine = Error as { captureStackTrace?(error: object, entry: AnyFunction): void };

/**
 * Gives an error a stack that starts where `entry` was called. Our own frames would hide the user's, and would keep
 * the instance alive. The caller must go on to do something else, because JavaScriptCore drops the frame of a
 * function that ends in a call, and then finds no `entry`.
 *
 * The stack is thus captured twice, which is much of what a refusal costs. Lowering `Error.stackTraceLimit` would
 * save the first capture, but that setting belongs to the application.
 *
 * @param depth How many of our frames are on the stack above this function, counting that of `entry`.
 */
export function startStackAt(error: Error, entry: AnyFunction, depth = 1): void {
  if (engine.captureStackTrace) {
    engine.captureStackTrace(error, entry);
  } else {
    // Older SpiderMonkey and JavaScriptCore write one `name@place` line per frame, with no heading.
    const lines = new Error().stack?.split('\n') ?? [];
    if (lines[0]?.includes('@')) error.stack = lines.slice(depth + 1).join('\n');
  }
}

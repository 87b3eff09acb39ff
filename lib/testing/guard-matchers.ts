import { isKey, isObject, toKey } from '../core/objects.js';
import { failer, labelOf, printable, show, showArray } from '../core/text.js';
import { sideOf } from '../decorate/lookup.js';
import type { TargetOptions } from '../decorate/lookup.js';
import { findRules, whyNot } from '../guards/can-call.js';
import type { CallOptions, InspectOptions } from '../guards/can-call.js';
import { findGuarded, isRule } from '../guards/clauses.js';
import { droppedGuards } from '../guards/inheritance.js';
import { labelInTarget, whitelistOf } from '../guards/rules-of.js';
import { findAction, tableOf } from '../policy/actions.js';
import { ruleInWords, wordsOf } from '../rules/describe.js';
import { readSource } from '../rules/evaluate.js';
import { isOnField } from '../rules/rule.js';
import type { Rule } from '../rules/rule.js';
import type { GuardValue } from '../rules/values.js';

// It is not exported, so that users' declarations can spell it out where they could not import it.
type MatcherResult = { pass: boolean; message: () => string };

function toAllow(this: unknown, received: unknown, member: PropertyKey, options?: CallOptions): MatcherResult {
  if (isAsymmetric(this) && !hasMember(received, member)) return noMatch(this);
  // `whyNot` would refuse it, and `.not.toAllow` would then pass for an object that was never made.
  if (received === undefined || received === null) {
    failer('toAllow')(`${show(received)} has no member ${show(member)}. Pass an instance or a class.`);
  }
  const receiver = received as Record<PropertyKey, unknown>;
  const refusal = whyNot(receiver, member, options);
  const label = labelOf(receiver, toKey(member));
  return {
    pass: !refusal,
    message() {
      if (refusal) return `Expected ${label} to be allowed.\n\n${refusal.message}\n  ${refusal.cause.message}`;
      const { clauses, subject } = findRules('toAllow', receiver, member, options);
      const readings = clauses.filter(isRule).map(rule => `  ${readingInWords(rule, subject)}`);
      if (readings.length === 0) return `Expected ${label} to be refused, but it has no rules.`;
      return `Expected ${label} to be refused, but its rules pass:\n\n${readings.join('\n')}`;
    },
  };
}

function toHaveWhitelist(
  this: unknown,
  received: unknown,
  member: PropertyKey,
  values: readonly GuardValue[],
  options?: InspectOptions,
): MatcherResult {
  if (!Array.isArray(values))
    failer('toHaveWhitelist')(`the values are ${show(values)}. Pass an array, even for one value.`);
  if (isAsymmetric(this) && !hasMemberOrAction(received, member, options)) return noMatch(this);
  const whitelist = whitelistOf(received as object, member, options);
  const expected = new Set(values);
  const pass = whitelist?.length === expected.size && whitelist.every(value => expected.has(value));
  return {
    pass,
    message: () =>
      `Expected ${labelInTarget(received, toKey(member))} ${pass ? 'not ' : ''}to have the whitelist ${showArray(values)}, ` +
      `but it has ${whitelist ? showArray(whitelist) : 'none'}.`,
  };
}

function toKeepInheritedGuards(this: unknown, received: unknown, options?: TargetOptions): MatcherResult {
  if (isAsymmetric(this) && !sideOf(received, options)) return noMatch(this);
  const dropped = droppedGuards(received as object, options);
  const lines = dropped.map(({ member, rule }) => `  ${printable(member)}: ${ruleInWords(rule)}`);
  return {
    pass: dropped.length === 0,
    message: () =>
      dropped.length === 0
        ? `Expected ${labelOf(received)} to drop an inherited guard, but it keeps them all.`
        : `Expected ${labelOf(received)} to keep its inherited guards, but its overrides drop:\n\n${lines.join('\n')}`,
  };
}

/**
 * `toAllow`, `toHaveWhitelist` and `toKeepInheritedGuards`, for `expect.extend` in Jest or Vitest.
 *
 * @example
 * ```ts from=fixtures/matrix/runners/matchers.ts
 * expect.extend(guardMatchers);
 *
 * test('only typeB may do something cool', () => {
 *   expect(new FormRecord()).not.toAllow('doSomethingCool');
 *   expect(FormRecord).toHaveWhitelist('doSomethingCool', ['typeB']);
 *   expect(SubRecord).toKeepInheritedGuards();
 * });
 * ```
 */
export const guardMatchers = { toAllow, toHaveWhitelist, toKeepInheritedGuards };

/** A rule in words, with the value that it reads from `subject` now. */
function readingInWords(rule: Rule, subject: unknown): string {
  const words = wordsOf(rule);
  return isOnField(rule) ? `${words}; it is ${show(readSource(rule, subject))}` : words;
}

// An asymmetric matcher is tried on every candidate, such as each element of a list or each call of a mock. One that
// it cannot be asked about is no mistake there: it does not match.

interface AsymmetricContext {
  readonly isNot: boolean;
}

/** Jest and Vitest tell a plain matcher whether it follows `.resolves` or `.rejects`, and an asymmetric one not. */
function isAsymmetric(context: unknown): context is AsymmetricContext {
  return isObject(context) && 'isNot' in context && !('promise' in context);
}

/** The runner turns `pass` around for the negated form, which must not match either. */
function noMatch({ isNot }: AsymmetricContext): { pass: boolean; message: () => string } {
  return { pass: isNot, message: () => '' };
}

/** A name that is none is left for the question to report. */
function hasMember(candidate: unknown, member: PropertyKey): boolean {
  if (!isKey(member)) return true;
  return isObject(candidate) && (member in candidate || findGuarded(candidate, toKey(member)) !== undefined);
}

function hasMemberOrAction(candidate: unknown, member: PropertyKey, options?: TargetOptions): boolean {
  const table = tableOf(candidate);
  return table ? findAction(table, member) !== undefined : hasMember(sideOf(candidate, options), member);
}

type JestMatcher = (received: unknown, ...args: never[]) => { pass: boolean; message: () => string };

/** A matcher as `jasmine.addMatchers` takes it. */
type JasmineMatcher = () => { compare(actual: unknown, ...args: unknown[]): { pass: boolean; message: string } };

function forJasmine(matcher: JestMatcher): JasmineMatcher {
  return () => ({
    compare(actual, ...args) {
      // Jasmine turns `pass` around for `.not`, and the message already fits whichever way it has failed.
      const { pass, message } = matcher(actual, ...(args as never[]));
      return { pass, message: message() };
    },
  });
}

/**
 * `toAllow`, `toHaveWhitelist` and `toKeepInheritedGuards`, for `jasmine.addMatchers`.
 *
 * @example
 * ```ts from=fixtures/matrix/runners/jasmine-matchers.ts
 * beforeEach(() => jasmine.addMatchers(jasmineGuardMatchers));
 *
 * it('lets only typeB do something cool', () => {
 *   expect(new FormRecord()).not.toAllow('doSomethingCool');
 *   // ...
 * });
 * ```
 */
export const jasmineGuardMatchers: Record<keyof typeof guardMatchers, JasmineMatcher> = {
  toAllow: forJasmine(guardMatchers.toAllow),
  toHaveWhitelist: forJasmine(guardMatchers.toHaveWhitelist),
  toKeepInheritedGuards: forJasmine(guardMatchers.toKeepInheritedGuards),
};

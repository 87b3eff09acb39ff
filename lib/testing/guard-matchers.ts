import { toKey } from '../core/objects.js';
import { sideOf } from '../core/registry/lookup.js';
import { failer, labelOf, printable, show, showArray } from '../core/text.js';
import { isRule } from '../guards/enforce/clause.js';
import { droppedGuards, whitelistOf, whyNot } from '../guards/index.js';
import type { CallOptions, GuardValue, InspectOptions, TargetOptions } from '../guards/index.js';
import { findRules } from '../guards/inspect/find-rules.js';
import { labelInTarget } from '../guards/inspect/rules-of.js';
import { readingInWords, ruleInWords } from '../rules/describe.js';
import { hasMember, hasMemberOrAction, isAsymmetric, noMatch } from './candidates.js';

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

import { readingInWords, shownRulesIn } from '../rules/describe.js';
import { findRules } from './find-rules.js';
import type { CallOptions } from './find-rules.js';

/** Each rule of a member in words, with the value that it reads now, to explain why a call is allowed. */
export function readingsOf(receiver: object, member: PropertyKey, options?: CallOptions): string[] {
  const { rules, subject } = findRules('toAllow', receiver, member, options);
  return shownRulesIn(rules).map(rule => readingInWords(rule, subject));
}

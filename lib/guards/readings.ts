import { compile } from './enforce.js';
import { findRules, type CallOptions } from './find-rules.js';
import { WHITELIST } from './rule-kinds.js';
import { describeRule, type GuardRule } from './rules-of.js';

/** Each rule of a member with the value that it reads now, to explain why a call is allowed. */
export function readingsOf(
  receiver: object,
  member: PropertyKey,
  options?: CallOptions,
): { rule: GuardRule; actual: unknown }[] {
  return findRules('toAllow', receiver, member, options).map(rule => {
    // A rule reports what it read only when it fails, as a whitelist of a unique value always does.
    const probe = compile({ ...rule, ...WHITELIST, values: [Symbol()] });
    return { rule: describeRule(rule), actual: probe.test(receiver)?.actual };
  });
}

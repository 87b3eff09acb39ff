// Every reason against every action, as data for a client.
import { aBoolean, checkOptions, orUndefined } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { failer, show } from '../../core/text.js';
import { detailsOf } from '../inspect/json-value.js';
import { firstFailure } from '../rules/evaluate.js';
import { factsFor, refusalFor } from '../rules/refusal.js';
import type { Rule } from '../rules/rule.js';
import type { ExplainOptions, Explanation, Reason } from './policy-types.js';
import type { PolicyTable } from './table.js';

const EXPLAIN_OPTIONS: Schema<ExplainOptions> = { expose: orUndefined(aBoolean) };

export function explain(
  { name, actions }: PolicyTable,
  record: unknown,
  options: unknown = {},
): Record<string, Explanation> {
  checkOptions(options, EXPLAIN_OPTIONS, failer(`explain on the policy ${show(name)}`));
  return Object.fromEntries(
    [...actions].map(([action, rules]) => {
      const reasons = reasonsAgainst(rules, record, options);
      return [action, { allowed: reasons.length === 0, reasons }];
    }),
  );
}

function reasonsAgainst([presence, ...rules]: readonly Rule[], record: unknown, options: ExplainOptions): Reason[] {
  const missing = reasonFrom(presence, record, options);
  if (missing) return [missing];

  const reasons: Reason[] = [];
  for (const rule of rules) {
    try {
      const reason = reasonFrom(rule, record, options);
      if (reason) reasons.push(reason);
    } catch (error) {
      // A rule may rely on those before it, and a call would not have reached this one.
      if (reasons.length === 0) throw error;
    }
  }
  return reasons;
}

function reasonFrom(rule: Rule, record: unknown, { expose }: ExplainOptions): Reason | undefined {
  const failure = firstFailure([rule], record);
  if (!failure) return undefined;
  const facts = factsFor(failure, record, undefined);
  const message = typeof rule.message === 'function' ? refusalFor(failure, record, undefined).message : rule.message;
  return { reason: facts.reason, ...(message !== undefined && { message }), ...(expose && detailsOf(facts)) };
}

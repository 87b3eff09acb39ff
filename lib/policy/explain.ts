// Every reason against every action, as data for a client.
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, show } from '../core/text.js';
import { publicMessageFor } from '../rules/call-not-allowed-error.js';
import { detailsOf } from '../rules/json-value.js';
import { factsOf, verdictOn } from '../rules/refusal.js';
import type { Failure } from '../rules/rule.js';
import { hasRecord, testsOf } from './action.js';
import type { Action } from './action.js';
import type { ExplainOptions, Explanation, Reason } from './types/policy-types.js';
import type { PolicyTable } from './table.js';

const EXPLAIN_OPTIONS: Schema<ExplainOptions> = { expose: orUndefined(aBoolean) };

export function explain(table: PolicyTable, record: unknown, options: unknown = {}): Record<string, Explanation> {
  checkOptions(options, EXPLAIN_OPTIONS, failer(`explain on the policy ${show(table.name)}`));
  return Object.fromEntries(
    [...table.actions.values()].map(action => {
      const reasons = reasonsAgainst(action, record, options);
      return [action.member, { allowed: reasons.length === 0, reasons }];
    }),
  );
}

function reasonsAgainst(action: Action, record: unknown, options: ExplainOptions): Reason[] {
  if (!hasRecord(action, record)) return [{ reason: 'unset', message: publicMessageFor(action.member) }];

  const reasons: Reason[] = [];
  for (const test of testsOf(action)) {
    try {
      const failure = test(record);
      if (failure) reasons.push(reasonFor(failure, action, record, options));
    } catch (error) {
      // A rule may rely on those before it, and a call would not have reached this one.
      if (reasons.length === 0) throw error;
    }
  }
  return reasons;
}

function reasonFor(failure: Failure, action: Action, record: unknown, { expose }: ExplainOptions): Reason {
  const { rule } = failure;
  const facts = factsOf(failure, action);
  const message =
    typeof rule.message === 'function' ? verdictOn(failure, record, action).refusal.message : rule.message;
  const reason = facts.reason as Reason['reason'];
  return { reason, message: message ?? publicMessageFor(action.member), ...(expose && detailsOf(facts)) };
}

// The object that users hold. Each member is a closure over the table, so it works when taken off the policy.
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, show } from '../core/text.js';
import { detailsOf, publicMessageFor } from '../rules/call-not-allowed-error.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { factsOf, failedAssertion, refusalOf, startStackAt } from '../rules/refusal.js';
import type { Failure } from '../rules/rule.js';
import { actionOf, allows, attachTable, hasRecord, refusalOfRecord, testsOf } from './actions.js';
import type { Action, PolicyTable } from './actions.js';
import type { ExplainOptions, Explanation, Policy, Reason } from './types/policy-types.js';

export function createPolicy(table: PolicyTable): Policy {
  const actions = Object.freeze([...table.actions.keys()]);

  function can(record: unknown, action: string): boolean {
    return allows(actionOf(table, action), record);
  }

  function whyNot(record: unknown, action: string): CallNotAllowedError<string> | undefined {
    const [refusal] = refusalOfRecord(actionOf(table, action), record);
    if (refusal) startStackAt(refusal, whyNot);
    return refusal as CallNotAllowedError<string> | undefined;
  }

  function assert<Found>(record: Found | null | undefined, action: string): Found {
    const [refusal, error] = refusalOfRecord(actionOf(table, action), record);
    if (refusal) throw failedAssertion(refusal, record, error, assert);
    return record as Found;
  }

  const policy: Policy = {
    actions,
    can,
    whyNot,
    assert,
    allowedActions: record => actions.filter(action => can(record, action)),
    explain: (record, options) => explain(table, record, options),
  };
  attachTable(policy, table);
  return Object.freeze(policy);
}

const EXPLAIN_OPTIONS: Schema<ExplainOptions> = { expose: orUndefined(aBoolean) };

/** Every reason against every action, as data for a client. */
function explain(table: PolicyTable, record: unknown, options: unknown = {}): Record<string, Explanation> {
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
  const message = typeof rule.message === 'function' ? refusalOf(failure, record, action).message : rule.message;
  const reason = facts.reason as Reason['reason'];
  return { reason, message: message ?? publicMessageFor(action.member), ...(expose && detailsOf(facts)) };
}

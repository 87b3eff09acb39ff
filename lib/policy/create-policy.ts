// The object that users hold. Each member is a closure over the table, so it works when taken off the policy.
import { failedAssertion } from '../rules/assertion.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { startStackAt } from '../rules/stack.js';
import { allows, verdictOnRecord } from './action.js';
import { explain } from './explain.js';
import type { Policy } from './types/policy-types.js';
import { actionOf, attachTable } from './table.js';
import type { PolicyTable } from './table.js';

export function createPolicy(table: PolicyTable): Policy {
  const actions = Object.freeze([...table.actions.keys()]);

  function can(record: unknown, action: string): boolean {
    return allows(actionOf(table, action), record);
  }

  function whyNot(record: unknown, action: string): CallNotAllowedError<string> | undefined {
    const refusal = verdictOnRecord(actionOf(table, action), record)?.refusal;
    if (refusal) startStackAt(refusal, whyNot);
    return refusal as CallNotAllowedError<string> | undefined;
  }

  function assert<Found>(record: Found | null | undefined, action: string): Found {
    const verdict = verdictOnRecord(actionOf(table, action), record);
    if (!verdict) return record as Found;
    throw failedAssertion(verdict, assert);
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

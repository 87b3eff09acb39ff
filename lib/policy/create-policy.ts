// The object that users hold. Each member is a closure over the table, so it works when taken off the policy.
import { failedAssertion } from '../rules/assertion.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { startStackAt } from '../rules/stack.js';
import { allows, verdictOnRecord } from './action.js';
import { explain } from './explain.js';
import type { Questions } from './types/policy-types.js';
import { actionOf, tables } from './table.js';
import type { PolicyTable } from './table.js';

/** @param members What this sort of policy has beside the questions. */
export function createPolicy<Members extends object>(table: PolicyTable, members: Members): Questions & Members {
  const actions = Object.freeze([...table.actions.keys()]);

  function can(record: unknown, action: string): boolean {
    return allows(actionOf(table, action), record);
  }

  function whyNot(record: unknown, action: string): CallNotAllowedError | undefined {
    const refusal = verdictOnRecord(actionOf(table, action), record)?.refusal;
    if (refusal) startStackAt(refusal, whyNot);
    return refusal;
  }

  function assert<Found>(record: Found | null | undefined, action: string): Found {
    const verdict = verdictOnRecord(actionOf(table, action), record);
    if (!verdict) return record as Found;
    throw failedAssertion(verdict, assert);
  }

  const policy: Questions & Members = {
    actions,
    can,
    whyNot,
    assert,
    allowedActions: record => actions.filter(action => can(record, action)),
    explain: (record, options) => explain(table, record, options),
    ...members,
  };
  tables.set(policy, table);
  return Object.freeze(policy);
}

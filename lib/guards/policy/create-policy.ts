// The object that users hold. Each member is a closure over the table, so it works when taken off the policy.
import type { CallNotAllowedError } from '../call-not-allowed-error.js';
import { checkOfAction } from '../rules/evaluate.js';
import type { Check } from '../rules/evaluate.js';
import { errorFor, refusalFor, rejectMistake } from '../rules/refusal.js';
import { startStackAt } from '../stack.js';
import { createActionGuard } from './action-guard.js';
import { explain } from './explain.js';
import { filterFor } from './filter.js';
import type { Policy } from './policy-types.js';
import { failUnknown, tables } from './table.js';
import type { PolicyTable } from './table.js';

export function createPolicy(table: PolicyTable): Policy {
  const actions = Object.freeze([...table.actions.keys()]);
  const checks = new Map([...table.actions].map(([action, rules]) => [action, checkOfAction(rules)]));
  const checkFor = (action: string): Check => checks.get(action) ?? failUnknown(table, action);

  function can(record: unknown, action: string): boolean {
    const failure = checkFor(action)(record);
    if (failure) rejectMistake(failure, record, action);
    return !failure;
  }

  function whyNot(record: unknown, action: string): CallNotAllowedError | undefined {
    const failure = checkFor(action)(record);
    const refusal = failure && refusalFor(failure, record, action);
    if (refusal) startStackAt(refusal, whyNot);
    return refusal;
  }

  function assert<Found>(record: Found | null | undefined, action: string): Found {
    const failure = checkFor(action)(record);
    if (!failure) return record as Found;
    const refusal = refusalFor(failure, record, action);
    startStackAt(refusal, assert);
    throw errorFor(failure.rule, refusal, record);
  }

  const policy: Policy = {
    actions,
    can,
    whyNot,
    assert,
    allowedActions: record => actions.filter(action => can(record, action)),
    explain: (record, options) => explain(table, record, options),
    where: (action, operators) => filterFor(table, action, operators),
    decorator: (action: string, options?: unknown) => createActionGuard(table, action, options),
  };
  tables.set(policy, table);
  return Object.freeze(policy);
}

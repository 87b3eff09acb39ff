// One action of a policy: its rules, and what to do when there is no record to ask them about.
import { showKind } from '../core/results.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { inOrder, testOf } from '../rules/evaluate.js';
import type { Test } from '../rules/evaluate.js';
import { failAt, refusalOfNothing, rejectMistake, verdictOn } from '../rules/refusal.js';
import type { Place, Verdict } from '../rules/refusal.js';
import type { Handler, Rule } from '../rules/rule.js';
import { isRecord } from '../rules/values.js';

/** As a place, it has its policy's name and its own. */
export interface Action extends Place {
  readonly member: string;
  readonly rules: readonly Rule[];
  readonly test: Test;
  /** The policy's own, for a refusal that comes from none of the rules. */
  readonly error: Handler | undefined;
  /** What stands in for the refusal of a record that is `null` or `undefined`. */
  readonly missing: Pick<Verdict, 'error' | 'onRefused'>;
}

interface ActionOptions {
  readonly error?: Handler;
  missing?(refusal: CallNotAllowedError): unknown;
}

/** The rules are copied, so those that were passed stay as they were. */
export function createAction(policy: string, name: string, written: readonly Rule[], options: ActionOptions): Action {
  const { error, missing } = options;
  const rules = written.map(rule => ({ ...rule, error: rule.error ?? error }));
  const test = inOrder(rules.map(testOf));
  const ifMissing: Handler | undefined = missing && (refusal => missing(refusal));
  return { className: policy, member: name, rules, test, error, missing: { error: ifMissing } };
}

/** It is `false` for `null` and `undefined`, and throws for anything else that is no record. */
export function hasRecord(action: Action, given: unknown): boolean {
  if (isRecord(given)) return true;
  if (given === undefined || given === null) return false;
  const problem = `the record is ${showKind(given)}. Pass one loaded object, or null or undefined if there is none. Await a query, and call a signal.`;
  return failAt(action, given, problem);
}

export function allows(action: Action, record: unknown): boolean {
  if (!hasRecord(action, record)) return false;
  const failure = action.test(record);
  if (failure) rejectMistake(failure, action);
  return !failure;
}

/**
 * It is `undefined` if the record allows the action.
 *
 * @param test That of one of the action's rules, for a caller that asks them one by one.
 */
export function verdictOnRecord(action: Action, record: unknown, test = action.test): Verdict | undefined {
  if (!hasRecord(action, record)) return { refusal: refusalOfNothing(action), subject: record, ...action.missing };
  const failure = test(record);
  return failure && verdictOn(failure, record, action);
}

// One action of a policy: its rules, and what to do when there is no record to ask them about.
import { showKind } from '../core/results.js';
import { compile, inOrder } from '../rules/evaluate.js';
import type { Test } from '../rules/evaluate.js';
import { failAt, refusalOfNothing, rejectMistake, verdictOn } from '../rules/refusal.js';
import type { Place, Verdict } from '../rules/refusal.js';
import type { Handler, Rule } from '../rules/rule.js';
import { isRecord } from '../rules/values.js';

/** As a place, it has its policy's name and its own. */
export interface Action extends Place {
  readonly member: string;
  readonly rules: readonly Rule[];
  /** These two are made at the first question, since a policy for one request is asked about few of its actions. */
  tests: readonly Test[] | undefined;
  test: Test | undefined;
  /** The policy's own, for a refusal that comes from none of the rules. */
  readonly error: Handler | undefined;
  /** What stands in for the refusal of a record that is `null` or `undefined`. */
  readonly missing: Pick<Verdict, 'error' | 'onRefused'>;
}

/** What all the actions of a policy have in common. */
export type ActionErrors = Pick<Action, 'error' | 'missing'>;

export function createAction(policy: string, name: string, rules: readonly Rule[], errors: ActionErrors): Action {
  return {
    className: policy,
    member: name,
    rules,
    tests: undefined,
    test: undefined,
    error: errors.error,
    missing: errors.missing,
  };
}

/** The test of each of its rules. */
export function testsOf(action: Action): readonly Test[] {
  return (action.tests ??= action.rules.map(compile));
}

export function testOfAction(action: Action): Test {
  return (action.test ??= inOrder(testsOf(action)));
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
  const failure = testOfAction(action)(record);
  if (failure) rejectMistake(failure, action);
  return !failure;
}

/**
 * It is `undefined` if the record allows the action.
 *
 * @param test That of one of the action's rules, for a caller that asks them one by one.
 */
export function verdictOnRecord(action: Action, record: unknown, test = testOfAction(action)): Verdict | undefined {
  if (!hasRecord(action, record)) return { refusal: refusalOfNothing(action), subject: record, ...action.missing };
  const failure = test(record);
  return failure && verdictOn(failure, record, action);
}

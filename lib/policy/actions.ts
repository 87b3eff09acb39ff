// What a policy is inside: a table of actions, each with its rules.
import { isObject, ownProperty } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { failer, qualify, show, showKind, showList } from '../core/text.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { compile, inOrder } from '../rules/evaluate.js';
import type { Test } from '../rules/evaluate.js';
import { failAt, refusalOf, refusalOfNothing, rejectMistake } from '../rules/refusal.js';
import type { Place } from '../rules/refusal.js';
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
  /** Makes the error for a record that is `null` or `undefined`. */
  readonly missing: Handler | undefined;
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

/** The refusal of a record, and the function that makes an error of it. There are none if it allows the action. */
export function refusalOfRecord(action: Action, record: unknown): [refusal?: CallNotAllowedError, error?: Handler] {
  if (!hasRecord(action, record)) return [refusalOfNothing(action), action.missing];
  const failure = testOfAction(action)(record);
  return failure ? [refusalOf(failure, record, action), failure.rule.error] : [];
}

export interface PolicyTable {
  readonly name: string;
  /** In written order. */
  readonly actions: ReadonlyMap<string, Action>;
}

/** The key under which a policy hides its table. A request may make a policy, and a `WeakMap` is slow to fill. */
const TABLE = shared('policies', Symbol('table'));

/** A copy of a policy may take the property along, as MobX's does. So it is a function, which knows its own policy. */
type TableGetter = (holder: object) => PolicyTable | undefined;

export function attachTable(policy: object, table: PolicyTable): void {
  const value: TableGetter = holder => (holder === policy ? table : undefined);
  Object.defineProperty(policy, TABLE, { value });
}

/** A number stands for its digits, which is what a key such as `[Act.Pay]` from a numeric enum has become. */
export function findAction({ actions }: PolicyTable, name: unknown): Action | undefined {
  return actions.get(typeof name === 'number' ? String(name) : (name as string));
}

export function actionOf(table: PolicyTable, name: unknown): Action {
  return findAction(table, name) ?? failUnknown(table, name);
}

function failUnknown({ name, actions }: PolicyTable, action: unknown): never {
  const cure = actions.size > 0 ? `Pass ${showList([...actions.keys()])}.` : 'It has none, so give it some.';
  return failer(labelOfPolicy(name))(`it has no action ${show(action)}. ${cure}`);
}

/** Begins a message about a policy, or about one of its actions. */
export function labelOfPolicy(name: string, action?: string): string {
  return `Policy ${qualify(name, action)}`;
}

export function tableOf(target: unknown): PolicyTable | undefined {
  return isObject(target) ? (ownProperty(target, TABLE)?.value as TableGetter | undefined)?.(target) : undefined;
}

/** The table of an argument that has to be a policy. `caller` is the public function to name in an error. */
export function tableOfPolicy(caller: string, policy: unknown): PolicyTable {
  return (
    tableOf(policy) ??
    failer(caller)(
      `it was given ${show(policy)}, which is no policy. Pass the very object that policyFor or policyOf returned, and not a copy. If you imported it, look for a circular import.`,
    )
  );
}

/**
 * The table of a question's target, if that is a policy. `caller` is the public function to name in an error.
 *
 * @param forClasses The options of the question that only a class can honour.
 */
export function tableOfTarget(caller: string, target: unknown, forClasses?: object): PolicyTable | undefined {
  const table = tableOf(target);
  const [option] = Object.entries(forClasses ?? {}).find(([, value]) => value) ?? [];
  if (table && option) {
    failer(`${caller} on the policy ${show(table.name)}`)(
      `the option ${show(option)} does not apply to a policy. Remove it.`,
    );
  }
  return table;
}

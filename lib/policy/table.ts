// What a policy is inside: a name and its actions.
import { isObject, ownProperty } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { failer, qualify, show, showList } from '../core/text.js';
import type { Action } from './action.js';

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

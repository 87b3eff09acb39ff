// What a policy is inside: a name, and the rules of each action.
import { isObject } from '../../core/objects.js';
import { shared } from '../../core/shared.js';
import { failer, qualify, show, showList } from '../../core/text.js';
import { shownRulesIn } from '../rules/describe.js';
import { presenceRule } from '../rules/parse.js';
import type { Rule } from '../rules/rule.js';
import type { PolicyOptions } from './policy-types.js';

export interface PolicyTable {
  readonly name: string;
  /** In written order. The first rule of each action is that there has to be a record. */
  readonly actions: ReadonlyMap<string, readonly Rule[]>;
}

/** By the policy that users hold. */
export const tables = shared('policies', new WeakMap<object, PolicyTable>());

/** Makes these rules a policy's own. They are copied, so the guards that they came from stay as they were. */
export function createTable(
  name: string,
  written: readonly (readonly [action: string, rules: readonly Rule[]])[],
  { error, missing }: PolicyOptions,
): PolicyTable {
  const presence = presenceRule({ error: missing && (refusal => missing(refusal)) });
  const actions = new Map<string, readonly Rule[]>();
  for (const [action, rules] of written) {
    const origin = { policy: name, action };
    const own = shownRulesIn(rules).map(rule => ({ ...rule, error: rule.error ?? error, origin }));
    actions.set(action, [{ ...presence, origin }, ...own]);
  }
  return { name, actions };
}

export function rulesOfAction(table: PolicyTable, action: unknown): readonly Rule[] {
  return table.actions.get(action as string) ?? failUnknown(table, action);
}

export function failUnknown({ name, actions }: PolicyTable, action: unknown): never {
  const cure = actions.size > 0 ? `Pass ${showList([...actions.keys()])}.` : 'It has none, so give it some.';
  return failer(labelOfPolicy(name))(`it has no action ${show(action)}. ${cure}`);
}

/** Begins a message about a policy, or about one of its actions. */
export function labelOfPolicy(name: string, action?: string): string {
  return `Policy ${qualify(name, action)}`;
}

export function tableOf(target: unknown): PolicyTable | undefined {
  return isObject(target) ? tables.get(target) : undefined;
}

/**
 * The table of a question's target, if that is a policy. `caller` is the public function to name in an error.
 *
 * @param forClasses The options of the question that only a class can honour.
 */
export function tableOfTarget(
  caller: string,
  target: unknown,
  forClasses: object | undefined,
): PolicyTable | undefined {
  const table = tableOf(target);
  const [option] = Object.entries(forClasses ?? {}).find(([, value]) => value) ?? [];
  if (table && option) {
    failer(`${caller} on the policy ${show(table.name)}`)(
      `the option ${show(option)} does not apply to a policy. Remove it.`,
    );
  }
  return table;
}

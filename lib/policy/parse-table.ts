// What `policyFor` and `definePolicy` have in common: a name and options, and then an entry for each action.
import { isPlainObject } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { anErrorMaker } from '../rules/parse.js';
import type { Place } from '../rules/refusal.js';
import type { Rule } from '../rules/rule.js';
import { createAction } from './action.js';
import { createTable, labelOfPolicy } from './table.js';
import type { PolicyTable } from './table.js';
import type { PolicyOptions } from './types/policy-types.js';

/** One way to write a table. */
export interface Notation {
  /** The public function that takes it. */
  readonly caller: string;
  /** What an action has, in words. */
  readonly entry: string;
  readonly parseEntry: (entry: unknown, site: ActionSite) => Rule[];
}

/** The action that is being defined. */
export interface ActionSite extends Place {
  readonly label: string;
  readonly fail: Fail;
}

const POLICY_OPTIONS: Schema<PolicyOptions> = { error: anErrorMaker, missing: anErrorMaker };

/** Checks the arguments of the first call at once, and gives the function that parses that of the second. */
export function tableParser(notation: Notation, name: unknown, options: unknown): (table: unknown) => PolicyTable {
  const { caller, entry, parseEntry } = notation;
  if (typeof name !== 'string' || !name) {
    return failer(caller)(
      `the name is ${show(name)}. Write ${caller}('Order')({ ... }), with the name first and the actions in a second call.`,
    );
  }
  const fail: Fail = failer(labelOfPolicy(name));
  checkOptions(options, POLICY_OPTIONS, fail);
  const defaults = { ...options };

  return table => {
    if (!isPlainObject(table))
      fail(`the table is ${show(table)}. Pass an object literal that has ${entry} for each action.`);
    const actions = Reflect.ownKeys(table).map(member => {
      if (typeof member === 'symbol') fail(`the action ${show(member)} is a symbol. Name it with a string.`);
      const label = labelOfPolicy(name, member);
      const rules = parseEntry(table[member], { className: name, member, label, fail: failer(label) });
      return createAction(name, member, rules, defaults);
    });
    return createTable(name, actions);
  };
}

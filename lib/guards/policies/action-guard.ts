// An action's rules as a guard, on `this` or on an argument.
import { createDecorator } from '../../core/apply/create-decorator.js';
import type { AnyDecorator } from '../../core/apply/create-decorator.js';
import { functionsOf } from '../../core/methods.js';
import type { OptionType } from '../../core/options.js';
import type { Action } from '../../policy/action.js';
import type { Handler } from '../../rules/rule.js';
import { addRules } from '../enforce/add-rules.js';
import type { Clause } from '../enforce/clause.js';
import { addToFunction, createGuard } from '../enforce/create-guard.js';

export interface ActionGuardOptions {
  readonly arg?: number;
  readonly async?: boolean;
  readonly onRefused?: Handler;
}

// `undefined` is not accepted: falling back to `this` would check the wrong thing.
export const aPosition: OptionType<number> = {
  accepts: (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0,
  expected: 'the position of the parameter that takes the record, counted from 0',
};

const NEEDS_ARGUMENTS =
  'with { arg }, it stands on a method or a plain function. Move it to one, or remove { arg } to check `this`.';

/** @param name What errors call the decorator. */
export function createActionGuard(name: string, action: Action, options: ActionGuardOptions): AnyDecorator {
  const clauses = clausesOf(action, options);
  if (options.arg === undefined) return createGuard(name, () => ({ clauses }));
  return createDecorator(name, {
    member(target) {
      if (functionsOf(target.property).some(([part]) => part !== 'value')) target.fail(NEEDS_ARGUMENTS);
      return addRules(target, { value: clauses });
    },
    class: NEEDS_ARGUMENTS,
    function: target => addToFunction(target, { value: clauses }),
  });
}

/** The options replace those of each rule. `onRefused` also takes the refusal of a missing record. */
function clausesOf(original: Action, { arg, async, onRefused }: ActionGuardOptions): Clause[] {
  const action = { ...original, missing: { ...original.missing, onRefused } };
  if (action.rules.length === 0) return [{ action, arg, async }];
  return action.rules.map(rule => ({
    ...rule,
    action,
    arg,
    async: async ?? rule.async,
    onRefused: onRefused ?? rule.onRefused,
  }));
}

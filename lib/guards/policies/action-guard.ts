// An action's rules as a guard, on `this` or on an argument.
import { createDecorator } from '../../core/apply/create-decorator.js';
import type { AnyDecorator } from '../../core/apply/create-decorator.js';
import { functionsOf } from '../../core/methods.js';
import { checkOptions } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { failer, show } from '../../core/text.js';
import type { Action } from '../../policy/action.js';
import { labelOfPolicy } from '../../policy/table.js';
import { addRules } from '../enforce/add-rules.js';
import type { Clause } from '../enforce/clause.js';
import { addToFunction, createGuard } from '../enforce/create-guard.js';

// `undefined` is not accepted: falling back to `this` would check the wrong thing.
const DECORATOR_OPTIONS: Schema<{ arg?: number }> = {
  arg: {
    accepts: (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0,
    expected: 'the position of the parameter that takes the record, counted from 0',
  },
};

const NEEDS_ARGUMENTS =
  'with { arg }, it stands on a method or a plain function. Move it to one, or remove { arg } to check `this`.';

export function createActionGuard(action: Action, options: unknown = {}): AnyDecorator {
  const { className, member, rules } = action;
  checkOptions(options, DECORATOR_OPTIONS, failer(labelOfPolicy(className, member)));
  const name = `${labelOfPolicy(className)}'s decorator(${show(member)})`;
  const { arg } = options;
  const clauses: Clause[] = rules.length > 0 ? rules.map(rule => ({ ...rule, action, arg })) : [{ action, arg }];
  if (arg === undefined) return createGuard(name, () => ({ clauses }));
  return createDecorator(name, {
    member(target) {
      if (functionsOf(target.property).some(([part]) => part !== 'value')) target.fail(NEEDS_ARGUMENTS);
      return addRules(target, { value: clauses });
    },
    class: NEEDS_ARGUMENTS,
    function: target => addToFunction(target, { value: clauses }),
  });
}

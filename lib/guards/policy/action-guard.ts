// An action's rules as a guard, on `this` or on an argument.
import { createDecorator } from '../../core/apply/create-decorator.js';
import type { AnyDecorator } from '../../core/apply/create-decorator.js';
import { functionsOf } from '../../core/methods.js';
import { checkOptions } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { failer, show } from '../../core/text.js';
import { addRules } from '../enforce/add-rules.js';
import type { Addition } from '../enforce/add-rules.js';
import { addToFunction, createGuard } from '../enforce/create-guard.js';
import type { Rule } from '../rules/rule.js';
import { createArgumentWrapper } from './argument-wrapper.js';
import { labelOfPolicy, rulesOfAction } from './table.js';
import type { PolicyTable } from './table.js';

// `undefined` is not accepted: falling back to `this` would check the wrong thing.
const DECORATOR_OPTIONS: Schema<{ arg?: number }> = {
  arg: {
    accepts: (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0,
    expected: 'the position of the parameter that takes the record, counted from 0',
  },
};

const NEEDS_ARGUMENTS =
  'with { arg }, it stands on a method or a plain function. Move it to one, or remove { arg } to check `this`.';

export function createActionGuard(table: PolicyTable, action: string, options: unknown = {}): AnyDecorator {
  const rules = rulesOfAction(table, action);
  checkOptions(options, DECORATOR_OPTIONS, failer(labelOfPolicy(table.name, action)));
  const name = `${labelOfPolicy(table.name)}'s decorator(${show(action)})`;
  const { arg } = options;
  if (arg === undefined) return guardOnThis(name, rules);
  const origin = { policy: table.name, action, arg };
  return guardOnArgument(
    name,
    rules.map(rule => ({ ...rule, origin })),
  );
}

function guardOnThis(name: string, [presence, ...others]: readonly Rule[]): AnyDecorator {
  // Every guard requires `this`, so the first rule is needed only to give an action with no other something to check.
  return createGuard(name, () => ({ rules: others.length > 0 ? others : [presence] }));
}

function guardOnArgument(name: string, rules: readonly Rule[]): AnyDecorator {
  const addition: Addition = { rules: { value: rules }, factory: createArgumentWrapper };
  return createDecorator(name, {
    member(member) {
      if (functionsOf(member.property).some(([part]) => part !== 'value')) member.fail(NEEDS_ARGUMENTS);
      return addRules(member, addition);
    },
    class: NEEDS_ARGUMENTS,
    function: member => addToFunction(member, addition),
  });
}

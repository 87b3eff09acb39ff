import { createDecorator } from '../core/apply/create-decorator.js';
import type { AnyDecorator } from '../core/apply/create-decorator.js';
import type { Plan } from '../core/apply/member.js';
import { makeTransparent } from '../core/apply/transparent.js';
import { isAsync, isGenerator, PART_KINDS } from '../core/objects.js';
import type { Part } from '../core/objects.js';
import { state } from './state.js';
import type { Recipe } from './state.js';
import type { MemberInfo } from './wrap-types.js';

export function createWrapper(name: string, recipe: Recipe): AnyDecorator {
  const member = planFor(recipe, part => PART_KINDS[part]);
  const decorator = createDecorator(name, {
    member,
    class: { each: member, wouldWrap: () => true },
    function: planFor(recipe, () => 'function'),
  });
  state.recipes.set(decorator, recipe);
  return decorator;
}

function planFor(recipe: Recipe, kindOf: (part: Part) => MemberInfo['kind']): Plan {
  return ({ declaration, isStatic = false, fail }) => {
    const build = recipe(fail);
    return {
      wrap(method, part) {
        const versions = [method, declaration.original?.value];
        const nature = { isAsync: versions.some(isAsync), isGenerator: versions.some(isGenerator) };
        const wrapper = build(method, { name: declaration.key, static: isStatic, kind: kindOf(part) }, nature);
        return wrapper === method ? method : makeTransparent(wrapper, method);
      },
    };
  };
}

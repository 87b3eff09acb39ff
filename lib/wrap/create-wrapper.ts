import { createDecorator, type AnyDecorator } from '../core/decorator.js';
import { isAsyncMember, PART_KINDS } from '../core/member.js';
import { isFunction, type Method } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { failer, show, type Fail } from '../core/text.js';
import { makeTransparent } from '../core/transparent.js';
import type { MemberInfo } from './wrap-types.js';

/** Runs once per member, and gives the means to build a wrapper for each of its functions. */
export type Recipe = (fail: Fail) => (method: Method, member: MemberInfo, isAsync: boolean) => Method;

/** The recipe of each of the toolkit's decorators. */
export const recipes = shared('recipes', new WeakMap<object, Recipe>());

export function createWrapper(name: string, recipe: Recipe): AnyDecorator {
  const decorator = createDecorator(name, member => {
    const build = recipe(member.fail);
    return {
      wrap(method, part) {
        const kind = member.via === 'function' ? 'function' : PART_KINDS[part];
        const info = { name: member.declaration.key, static: member.static === true, kind } as const;
        const wrapper = build(method, info, isAsyncMember(member.declaration, method));
        return wrapper === method ? method : makeTransparent(wrapper, method);
      },
    };
  });
  recipes.set(decorator, recipe);
  return decorator;
}

export function checkHook(name: string, role: string, hook: unknown): asserts hook is Method {
  if (!isFunction(hook)) failer(name)(`the ${role} is ${show(hook)}. Pass a function.`);
}

import { isOurDecorator } from '../core/apply/create-decorator.js';
import { copyOf } from '../core/apply/transparent.js';
import { entryOf, isFunction } from '../core/objects.js';
import type { Fixed, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { ignoreRejection, rejecting } from '../core/promises.js';
import { showKind } from '../core/results.js';
import { createWrapper } from './create-wrapper.js';
import { state } from './state.js';
import type { MethodWrapper } from './wrap-types.js';

/**
 * Makes a decorator that picks another for each call: one of this toolkit's, a guard, or `undefined` for none.
 * Each is applied to a member once, when it is first picked, so create them outside the chooser.
 *
 * @example
 * ```ts
 * const audited: number[] = [];
 * const Audited = beforeCall((_self, amount: number) => audited.push(amount));
 *
 * class Account {
 *   \@chooseDecorator((_self, amount: number) => (amount > 100 ? Audited : undefined))
 *   deposit(amount: number) {}
 * }
 *
 * new Account().deposit(5);
 * new Account().deposit(500);
 * audited; // => [ 500 ]
 * ```
 */
export function chooseDecorator<Self = unknown, Args extends unknown[] = unknown[]>(
  choose: (self: Self, ...args: Args) => ((fn: never) => unknown) | undefined,
): MethodWrapper<Fixed<Self>, Fixed<Args>>;
export function chooseDecorator(choose: unknown): unknown {
  checkFunction('chooseDecorator', 'chooser', choose);
  return createWrapper('chooseDecorator', fail => (method, member, nature) => {
    const variants = new WeakMap<object, Method>();

    function decorate(decorator: Method): Method {
      const recipe = state.recipes.get(decorator);
      // Through a copy, so that a chosen guard narrows a guarded function instead of joining it.
      return recipe ? recipe(fail)(method, member, nature) : (decorator(copyOf(method)) as Method);
    }

    function variantFor(choice: unknown): Method {
      if (choice === undefined) return method;
      if (isFunction(choice) && isOurDecorator(choice)) return entryOf(variants, choice, () => decorate(choice));
      ignoreRejection(choice);
      return fail(
        `the chooser returned ${showKind(choice)}. Return a decorator of this package, or undefined for none.`,
      );
    }

    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        return Reflect.apply(variantFor(choose(this, ...args)), this, args);
      },
    };
    return nature.isAsync ? rejecting(wrapper) : wrapper;
  });
}

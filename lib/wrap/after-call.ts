import type { Fixed, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { createHookWrapper } from './create-hook-wrapper.js';
import { observerOf } from './timing.js';
import type { HookOptions, MethodWrapper } from './wrap-types.js';

/**
 * Makes a decorator that runs a hook once a call has succeeded: when it has returned, its promise has resolved, or
 * its generator has finished or been closed. The result passes unchanged.
 *
 * @example
 * ```ts
 * const saved: number[] = [];
 * const Audited = afterCall((_self, id: number) => saved.push(id));
 *
 * class Store {
 *   \@Audited
 *   async save() {
 *     return 7;
 *   }
 * }
 *
 * await new Store().save();
 * saved; // => [ 7 ]
 * ```
 */
export function afterCall<
  Self = unknown,
  Result = unknown,
  Args extends unknown[] = unknown[],
  Async extends boolean = boolean,
>(
  hook: (self: Self, result: Result, ...args: Args) => unknown,
  options?: HookOptions<Async>,
): MethodWrapper<Fixed<Self>, Fixed<Args>, Fixed<Result>, Fixed<Async>>;
export function afterCall(hook: unknown, options?: unknown): unknown {
  checkFunction('afterCall', 'hook', hook);
  return createHookWrapper('afterCall', options, (method, timing) => {
    const observeCall = observerOf(method, timing);
    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        return observeCall(this, args, (succeeded, result) => succeeded && hook(this, result, ...args));
      },
    };
    return wrapper;
  });
}

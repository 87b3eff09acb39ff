import type { Fixed, Method } from '../core/objects.js';
import { rejecting } from '../core/promises.js';
import { checkHook, createWrapper } from './create-wrapper.js';
import { askedToWait, asyncOption, observerOf } from './timing.js';
import type { HookOptions, MethodWrapper } from './wrap-types.js';

/**
 * Makes a decorator that runs a hook once a call has succeeded: when it has returned, its promise has resolved, or
 * its generator has finished or been closed. The result passes unchanged.
 */
export function afterCall<Self = unknown, Result = unknown, Args extends unknown[] = unknown[]>(
  hook: (self: Self, result: Result, ...args: Args) => unknown,
  options?: HookOptions,
): MethodWrapper<Fixed<Self>, Fixed<Args>, Fixed<Result>>;
export function afterCall(hook: unknown, options?: unknown): unknown {
  checkHook('afterCall', 'hook', hook);
  const asked = asyncOption('afterCall', options);
  return createWrapper('afterCall', fail => (method, member, isAsync) => {
    const waits = askedToWait(method, member, asked, fail) || isAsync;
    const observeCall = observerOf(method, waits);
    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        return observeCall(this, args, (succeeded, result) => succeeded && hook(this, result, ...args));
      },
    };
    return waits ? rejecting(wrapper) : wrapper;
  });
}

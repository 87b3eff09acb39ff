import { isFunction } from '../core/objects.js';
import type { Fixed, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { isPromise } from '../core/promises.js';
import { createHookWrapper } from './create-hook-wrapper.js';
import { failToWait } from './timing.js';
import type { HookOptions, MethodWrapper } from './wrap-types.js';

/**
 * Makes a decorator that runs a hook before each call. To stop the call, throw: what the hook returns is ignored,
 * except for a promise, which is awaited on an `async` method and is a `TypeError` on any other.
 *
 * @example
 * ```ts
 * const Positive = beforeCall((_self, amount: number) => {
 *   if (amount <= 0) throw new RangeError('The amount must be positive.');
 * });
 *
 * class Account {
 *   \@Positive
 *   deposit(amount: number) {}
 * }
 *
 * new Account().deposit(-5); // throws RangeError
 * ```
 */
export function beforeCall<Self = unknown, Args extends unknown[] = unknown[]>(
  hook: (self: Self, ...args: Args) => unknown,
  options?: HookOptions,
): MethodWrapper<Fixed<Self>, Fixed<Args>>;
export function beforeCall(hook: unknown, options?: unknown): unknown {
  checkFunction('beforeCall', 'hook', hook);
  return createHookWrapper('beforeCall', options, (method, { waits }, fail) => {
    function whenDone(pending: unknown, self: unknown, ...args: unknown[]): unknown {
      // Some other thenable is a check that has not run, and perhaps never will.
      if (!isPromise(pending))
        return fail(
          'its hook returned a thenable that is no promise, which may never run. Make the hook async, and await the thenable in it.',
        );
      return waits ? pending.then(() => Reflect.apply(method, self, args)) : failToWait(pending, fail);
    }

    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        const outcome = hook(this, ...args) as Partial<PromiseLike<unknown>> | undefined;
        if (isFunction(outcome?.then)) return whenDone(outcome, this, ...args);
        // eslint-disable-next-line prefer-rest-params -- V8 inlines the hook only if no other call takes `args`.
        return Reflect.apply(method, this, arguments) as unknown;
      },
    };
    return wrapper;
  });
}

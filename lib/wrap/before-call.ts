import { isFunction } from '../core/objects.js';
import type { Fixed, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { isPromise } from '../core/promises.js';
import { createHookWrapper } from './create-hook-wrapper.js';
import { failToWait } from './timing.js';
import type { HookOptions, MethodWrapper, UnlessBoolean } from './wrap-types.js';

const BOOLEAN =
  'its hook returned a boolean, which would not stop the call. Throw to stop it. If the hook is no check, put braces around its body.';

/**
 * Makes a decorator that runs a hook before each call. To stop the call, throw. A hook that returns a boolean looks
 * like a check, and is a `TypeError`. A promise is awaited on an `async` method, and is a `TypeError` on any other.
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
export function beforeCall<
  Self = unknown,
  Args extends unknown[] = unknown[],
  Outcome = unknown,
  Async extends boolean = boolean,
>(
  hook: ((self: Self, ...args: Args) => Outcome) & UnlessBoolean<Outcome>,
  options?: HookOptions<Async>,
): MethodWrapper<Fixed<Self>, Fixed<Args>, unknown, Fixed<Async>>;
export function beforeCall(hook: unknown, options?: unknown): unknown {
  checkFunction('beforeCall', 'hook', hook);
  return createHookWrapper('beforeCall', options, (method, { waits }, fail) => {
    function whenDone(pending: unknown, self: unknown, ...args: unknown[]): unknown {
      // Some other thenable is a check that has not run, and perhaps never will.
      if (!isPromise(pending))
        return fail(
          'its hook returned a thenable that is no promise, which may never run. Make the hook async, and await the thenable in it.',
        );
      if (!waits) return failToWait(pending, fail);
      return pending.then(outcome =>
        typeof outcome === 'boolean' ? fail(BOOLEAN) : Reflect.apply(method, self, args),
      );
    }

    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        const outcome = hook(this, ...args) as Partial<PromiseLike<unknown>> | boolean | undefined;
        if (typeof outcome === 'boolean') return fail(BOOLEAN);
        if (isFunction(outcome?.then)) return whenDone(outcome, this, ...args);
        // eslint-disable-next-line prefer-rest-params -- V8 inlines the hook only if no other call takes `args`.
        return Reflect.apply(method, this, arguments) as unknown;
      },
    };
    return wrapper;
  });
}

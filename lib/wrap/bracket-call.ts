import type { Fixed, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { isPromise } from '../core/promises.js';
import { createHookWrapper } from './create-hook-wrapper.js';
import { failToWait, observerOf } from './timing.js';
import type { HookOptions, MethodWrapper } from './wrap-types.js';

/**
 * Makes a decorator that sets something up before each call, and tears it down once, however the call ends: by
 * returning, by throwing, or when its promise or generator does. If the setup fails, there is no teardown.
 *
 * @example
 * ```ts
 * const Busy = bracketCall(
 *   (form: Form) => (form.busy = true),
 *   form => (form.busy = false),
 * );
 *
 * class Form {
 *   busy = false;
 *
 *   \@Busy
 *   async submit() {}
 * }
 *
 * const form = new Form();
 * const submitted = form.submit();
 * form.busy; // => true
 * await submitted;
 * form.busy; // => false
 * ```
 */
export function bracketCall<
  Self = unknown,
  Args extends unknown[] = unknown[],
  Resource = unknown,
  Async extends boolean = boolean,
>(
  setup: (self: Self, ...args: Args) => Resource | Promise<Resource>,
  teardown: (self: Self, resource: Resource) => unknown,
  options?: HookOptions<Async>,
): MethodWrapper<Fixed<Self>, Fixed<Args>, unknown, Fixed<Async>>;
export function bracketCall(setup: unknown, teardown: unknown, options?: unknown): unknown {
  checkFunction('bracketCall', 'setup', setup);
  checkFunction('bracketCall', 'teardown', teardown);
  return createHookWrapper('bracketCall', options, (method, timing, fail) => {
    const observeCall = observerOf(method, timing);
    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        const run = (resource: unknown): unknown => observeCall(this, args, () => teardown(this, resource));
        const acquired = setup(this, ...args);
        if (!isPromise(acquired)) return run(acquired);
        // The setup is under way even if the call cannot wait for it, and what it acquires has to be released.
        return timing.waits
          ? acquired.then(run)
          : failToWait(
              acquired.then(resource => teardown(this, resource)),
              fail,
            );
      },
    };
    return wrapper;
  });
}

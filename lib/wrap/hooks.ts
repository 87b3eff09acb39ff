// Decorators that run a hook before a call, after it, or both.
import { isFunction, isGenerator } from '../core/objects.js';
import type { Method } from '../core/objects.js';
import { aBoolean, checkFunction, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { ignoreRejection, isPromise, rejecting } from '../core/promises.js';
import { failer } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Fixed } from '../core/types.js';
import type { AnyDecorator } from '../decorate/decorator.js';
import { observe } from './timing.js';
import type { Timing } from './timing.js';
import type { HookOptions, MethodWrapper, UnlessBoolean } from './types.js';
import { createWrapper } from './wrappers.js';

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
    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        const call = (): unknown => Reflect.apply(method, this, args);
        return observe(call, timing, (succeeded, result) => succeeded && hook(this, result, ...args));
      },
    };
    return wrapper;
  });
}

/**
 * Makes a decorator that sets something up before each call, and tears it down once, however the call ends: by
 * returning, by throwing, or when its promise or generator does. If the setup fails, there is no teardown.
 *
 * @example
 * ```ts
 * const Busy = bracketCall(
 *   (form: Form) => form.pending++,
 *   form => form.pending--,
 * );
 *
 * class Form {
 *   pending = 0;
 *
 *   \@Busy
 *   async submit() {}
 * }
 *
 * const form = new Form();
 * const submitted = form.submit();
 * form.pending; // => 1
 * await submitted;
 * form.pending; // => 0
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
    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        const call = (): unknown => Reflect.apply(method, this, args);
        const run = (resource: unknown): unknown => observe(call, timing, () => teardown(this, resource));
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

const HOOK_OPTIONS: Schema<HookOptions> = { async: orUndefined(aBoolean) };

/** Makes a decorator that runs hooks, and so takes `{ async: true }`. Where a call waits, its errors are made to reject. */
function createHookWrapper(
  name: string,
  options: unknown = {},
  build: (method: Method, timing: Timing, fail: Fail) => Method,
): AnyDecorator {
  checkOptions(options, HOOK_OPTIONS, failer(name));
  const asked = options.async === true;
  return createWrapper(name, fail => (method, member, nature) => {
    if (asked && (member.kind === 'setter' || isGenerator(method))) {
      fail('it has { async: true }, but a setter or a generator cannot return a promise. Remove { async: true }.');
    }
    const waits = asked || nature.isAsync;
    const wrapper = build(method, { waits, yields: nature.isGenerator }, fail);
    return waits ? rejecting(wrapper) : wrapper;
  });
}

/** A hook that runs before the body gave a promise, and the call cannot wait for it. */
function failToWait(promise: unknown, fail: Fail): never {
  ignoreRejection(promise);
  return fail(
    'its hook returned a promise that cannot be awaited, because the method is not async. Make the method async, or pass { async: true }.',
  );
}

// Tells when a call has ended: at once, or when its promise or generator has.
import { isFunction, isObject, parentOf } from '../core/objects.js';
import type { Method } from '../core/objects.js';
import { isPromise } from '../core/promises.js';

/** Told once how a call ended. What it returns is waited for where the call can wait. */
type OnEnd = (succeeded: boolean, result?: unknown) => unknown;

/** How a call ends. */
export interface Timing {
  /** It returns a promise, so that hooks can be awaited. */
  readonly waits: boolean;
  /** It returns a generator, and is over only when that is. */
  readonly yields: boolean;
}

type AnyGenerator = Record<'next' | 'return' | 'throw', (...args: unknown[]) => unknown>;

/** Runs a call, and tells `onEnd` when it has finished. */
export function observe(run: () => unknown, { waits, yields }: Timing, onEnd: OnEnd): unknown {
  const succeed = (result: unknown): unknown => after(onEnd(true, result), waits, () => result);
  const fail = (error: unknown): unknown =>
    after(onEnd(false), waits, () => {
      throw error;
    });

  let result: unknown;
  try {
    result = run();
  } catch (error) {
    return fail(error);
  }
  // A guard's `onRefused` can put anything in a generator's place.
  if (yields && isObject(result) && isFunction((result as AnyGenerator).throw))
    return observeGenerator(result as AnyGenerator, onEnd);
  if (!isPromise(result)) return succeed(result);
  waits = true;
  return result.then(succeed, fail);
}

function after(hookResult: unknown, waits: boolean, proceed: () => unknown): unknown {
  return waits && isPromise(hookResult) ? hookResult.then(proceed) : proceed();
}

// Not a generator function of our own: its `finally` would not run if it were closed before its first step.
function observeGenerator(generator: AnyGenerator, onEnd: OnEnd): AnyGenerator {
  let ended = false;
  const onStep: OnEnd = (succeeded, step) => {
    const { done = true, value } = (step ?? {}) as IteratorResult<unknown, unknown>;
    if (ended || !done) return undefined;
    ended = true;
    return onEnd(succeeded, value);
  };
  const derived = Object.create(parentOf(generator)) as AnyGenerator;
  for (const step of ['next', 'return', 'throw'] as const) {
    const value: Method = (...args) => observe(() => generator[step](...args), { waits: false, yields: false }, onStep);
    Object.defineProperty(derived, step, { value, writable: true, configurable: true });
  }
  return derived;
}

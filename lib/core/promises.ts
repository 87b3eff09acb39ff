import { isFunction, isObject } from './objects.js';
import type { Fields, Method } from './objects.js';

/**
 * A real promise: this realm's, another's, or either of the two kinds that exist beside Zone.js. Other thenables,
 * such as lazy query builders, are not, since calling their `then` would start them.
 */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (value instanceof Promise) return true;
  if (!isObject(value) || (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] !== 'Promise') return false;
  return isFunction((value.constructor as Partial<PromiseConstructor> | undefined)?.resolve);
}

/** A promise, or something that can be awaited like one, such as a query of Mongoose or Prisma. */
export function isThenable(value: object): boolean {
  return isFunction((value as Fields).then);
}

/** It asks with `in`, because a mock that is made from a type answers every read with a function. */
export function isObservable(value: object): boolean {
  return 'pipe' in value && 'subscribe' in value;
}

/** For a promise that is about to be reported as a mistake, whose own failure would also end the process. */
export function ignoreRejection(value: unknown): void {
  if (isPromise(value)) value.catch(() => undefined);
}

/** Turns what `fn` throws into a rejection. */
export function rejecting(fn: Method): Method {
  const { wrapper }: Record<string, Method> = {
    wrapper(...args) {
      try {
        return Reflect.apply(fn, this, args);
      } catch (error) {
        return Promise.reject(error);
      }
    },
  };
  return wrapper;
}

// Wrappers that cannot be told from what they wrap.
import { ownProperty, parentOf } from '../core/objects.js';
import type { Method } from '../core/objects.js';
import { declarationOf, state } from './declarations.js';
import { reflection } from './reflection.js';

/** Makes `wrapper` look like `original`: its name, length, own properties, kind and metadata. */
export function makeTransparent(wrapper: Method, original: Method): Method {
  // `Reflect` skips what the wrapper cannot take, such as a second `prototype`.
  for (const key of Reflect.ownKeys(original)) {
    Reflect.defineProperty(wrapper, key, ownProperty(original, key) as PropertyDescriptor);
  }
  for (const key of reflection.getMetadataKeys?.(original) ?? []) {
    reflection.defineMetadata?.(key, reflection.getMetadata?.(key, original), wrapper);
  }
  // A polyfill that cannot list metadata, such as @abraham/reflection, still finds it along the prototype chain.
  const inheritsMetadata = reflection.getMetadata && !reflection.getMetadataKeys;
  Object.setPrototypeOf(wrapper, inheritsMetadata ? original : parentOf(original));

  const declaration = declarationOf(original);
  if (declaration) state.byWrapper.set(wrapper, declaration);
  return wrapper;
}

/** A transparent function that calls `method` on `self`, whatever it is called on. */
export function bindTo(self: unknown, method: Method): Method {
  return makeTransparent((...args) => Reflect.apply(method, self, args), method);
}

/** A new function that only calls `method`. */
export function callThrough(method: Method): Method {
  const { forward }: Record<string, Method> = {
    forward(...args) {
      return Reflect.apply(method, this, args);
    },
  };
  return forward;
}

/** A copy of `method` that can be written on without touching the original. */
export function copyOf(method: Method): Method {
  return makeTransparent(callThrough(method), method);
}

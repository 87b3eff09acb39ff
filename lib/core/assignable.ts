import { accessorMethod } from './methods.js';
import { isFunction, isPrototype, ownProperty } from './objects.js';
import type { Accessor, Key, Method } from './objects.js';

/**
 * The accessor of a method that can be assigned over like an ordinary one, which spies depend on. Spies also restore
 * by assignment, so the object that has the accessor keeps its setter, and gets its getter back with the old value.
 *
 * @param reinstate Gives the accessor for some other value that counts as the method coming back.
 */
export function assignable(key: Key, get: Method, reinstate?: (value: Method) => Accessor | undefined): Accessor {
  const { set }: Record<string, Method> = {
    set(value) {
      const self = this as object;
      if (ownProperty(self, key)?.set !== set || !isFunction(value)) return shadow(self, key, value);
      const accessor = value === get.call(self) ? { get } : (reinstate?.(value) ?? accessorMethod(value, replacedBy));
      Object.defineProperty(self, key, accessor);
    },
  };
  const replacedBy = (method: Method): Accessor => ({ get: () => method, set });
  return { get, set };
}

function shadow(self: object, key: Key, value: unknown): void {
  const enumerable = !isFunction(self) && !isPrototype(self);
  Object.defineProperty(self, key, { value, enumerable, writable: true, configurable: true });
}

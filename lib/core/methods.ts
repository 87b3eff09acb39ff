// Tells methods and classes from other functions. A method may stand behind an accessor, as under `@Bound()`.
import { isFunction, isGeneratorObject, isObject, isPrototype, ownProperty, parentOf, PARTS } from './objects.js';
import type { Accessor, Class, Key, Method, Part, Property } from './objects.js';
import { shared } from './shared.js';

/** A method that is read through an accessor, as under `@Bound()`. */
interface AccessorMethod {
  readonly value: Method;
  /** Makes the same kind of accessor for another method. */
  readonly accessorFor: (method: Method) => Accessor;
}

/** By the accessor's getter. */
const accessorMethods = shared('accessorMethods', new WeakMap<object, AccessorMethod>());

/** Puts a method behind an accessor. Our decorators go on seeing a method there, and rebuild it around their wrapper. */
export function accessorMethod(value: Method, accessorFor: (method: Method) => Accessor): Accessor {
  const { get, set } = accessorFor(value);
  accessorMethods.set(get, { value, accessorFor });
  return { get, set };
}

/** What a property stands for: the method behind it if it is one of our accessors, or else itself. */
export function seeThrough(property: Property): Property & Partial<AccessorMethod> {
  return (property.get && accessorMethods.get(property.get)) ?? (property as Property & Partial<AccessorMethod>);
}

export function methodOf(property: Property | undefined): Method | undefined {
  const { value } = seeThrough(property ?? {});
  return isFunction(value) ? value : undefined;
}

/** The functions of a member: its method, or its getter and setter. A field has none. */
export function functionsOf(property: Property | undefined): [part: Part, fn: Method][] {
  const functions = seeThrough(property ?? {});
  return PARTS.filter(part => isFunction(functions[part])).map(part => [part, functions[part] as Method]);
}

/** `class` syntax makes `prototype` read-only. In ES5, only its methods or its parent give a class away. */
export function isClass(value: unknown): value is Class & Method {
  const property = isFunction(value) ? ownProperty(value, 'prototype') : undefined;
  const prototype = property?.value;
  return isObject(prototype) && (!property?.writable || hasMethod(prototype) || hasParentClass(prototype));
}

function hasMethod(prototype: object): boolean {
  return Reflect.ownKeys(prototype).some(key => key !== 'constructor' && methodOf(ownProperty(prototype, key)));
}

function hasParentClass(prototype: object): boolean {
  const parent = parentOf(prototype);
  // The `prototype` of a generator function has a parent too.
  return parent !== null && parentOf(parent) !== null && !isGeneratorObject(prototype);
}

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
      if (ownProperty(self, key)?.set !== set || !isFunction(value)) {
        const enumerable = !isFunction(self) && !isPrototype(self);
        Object.defineProperty(self, key, { value, enumerable, writable: true, configurable: true });
        return;
      }
      const accessor = value === get.call(self) ? { get } : (reinstate?.(value) ?? accessorMethod(value, replacedBy));
      Object.defineProperty(self, key, accessor);
    },
  };
  const replacedBy = (method: Method): Accessor => ({ get: () => method, set });
  return { get, set };
}

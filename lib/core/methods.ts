import { isFunction, isObject, ownProperty, type Class, type Key, type Method, type Property } from './objects.js';
import { shared } from './shared.js';

/** A method that is read through an accessor, as under `@Bound()`. */
export interface ExposedMethod {
  readonly value: Method;
  /** The same kind of accessor, for another method. */
  rebuild(method: Method): Property;
}

/** By the accessor's getter. */
export const exposedMethods = shared('accessor', new WeakMap<object, ExposedMethod>());

/** What a property stands for: the method behind it if it is one of our accessors, or else itself. */
export function seeThrough(property: Property): Property & Partial<ExposedMethod> {
  return exposedMethods.get(property.get as Method) ?? (property as Property & Partial<ExposedMethod>);
}

export function methodOf(property: Property | undefined): Method | undefined {
  const { value } = seeThrough(property ?? {});
  return isFunction(value) ? value : undefined;
}

/** A member's method, or else its getter, or else its setter. */
export function mainFunctionOf(property: Property | undefined): Method | undefined {
  return methodOf(property) ?? property?.get ?? property?.set;
}

export function ownMethodNames(prototype: object): Key[] {
  return Reflect.ownKeys(prototype).filter(key => key !== 'constructor' && methodOf(ownProperty(prototype, key)));
}

/** `class` syntax makes `prototype` read-only. In ES5 output, only the methods on it give a class away. */
export function isClass(value: unknown): value is Class & Method {
  const property = isFunction(value) ? ownProperty(value, 'prototype') : undefined;
  return isObject(property?.value) && (!property.writable || ownMethodNames(property.value).length > 0);
}

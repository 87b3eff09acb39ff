import { assignable } from '../core/methods.js';
import { isFunction, isObject, isPlainObject, ownProperty } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { createDeclaration, declarationOf, link } from '../decorate/declarations.js';
import { accessorOf, callees, checkDescriptor } from './descriptors.js';
import type { Descriptor, MethodDescriptor } from './descriptors.js';

/** `ValueOf<{ get: () => number }>` is `number`. */
type ValueOf<D> = D extends { get: (...args: never[]) => infer Value } ? Value : never;
/** `IsWritable<{ get: () => number }>` is `false`. */
type IsWritable<D> = D extends { set: unknown } | { getOnClass: unknown } ? true : false;

/** `OnInstance<{ area: { get: () => number } }>` is `{ readonly area: number }`. */
type OnInstance<Members> = {
  readonly [K in keyof Members as IsWritable<Members[K]> extends true ? never : K]: ValueOf<Members[K]>;
} & { [K in keyof Members as IsWritable<Members[K]> extends true ? K : never]: ValueOf<Members[K]> };

/** `OnClass<{ make: { getOnClass: () => string } }>` is `{ make: string }`. */
type OnClass<Members> = {
  [K in keyof Members]: Members[K] extends { getOnClass: (owner: never) => infer Value } ? Value : Members[K];
};

/** A class with the members that `defineDescriptors` added. */
export type WithDescriptors<Type, Members> = Type &
  OnClass<Members> &
  // Only a constructor that takes `any[]` is mixed into the class's own, keeping its parameters.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  (new (...args: any[]) => OnInstance<Members>);

/**
 * Adds members to a class and returns it, typed to have them. On an instance each gives what its descriptor's `get`
 * does. On the class it gives the descriptor itself, or the function of a `staticMethod`, `classMethod` or
 * `memberMethod`.
 *
 * @example
 * ```ts
 * class Reading {
 *   celsius = 100;
 * }
 *
 * const Temperature = defineDescriptors(Reading, {
 *   fahrenheit: { get: (self: Reading) => self.celsius * 1.8 + 32 },
 * });
 *
 * new Temperature().fahrenheit; // => 212
 * ```
 */
export function defineDescriptors<
  Type extends Class,
  Members extends Record<PropertyKey, Descriptor<Type['prototype']>>,
>(type: Type, members: Members): WithDescriptors<Type, Members> {
  const failAll = failer('defineDescriptors');
  if (!isFunction(type) || !isObject(type.prototype))
    failAll(`it was given ${show(type)}, which has no prototype to add to. Pass a class.`);
  if (!isPlainObject(members)) failAll(`the members are ${show(members)}. Pass an object literal of descriptors.`);

  const additions = Reflect.ownKeys(members).map(key => {
    const fail: Fail = failer(`defineDescriptors on ${labelOf(type, key)}`);
    const descriptor: unknown = members[key];
    checkDescriptor(descriptor, fail);
    for (const holder of [type.prototype, type]) {
      if (ownProperty(holder, key)) fail('the class already has a member of that name. Choose another name.');
      if (!Object.isExtensible(holder)) fail('the class is frozen. Add its members before you freeze it.');
    }
    return [key, ...propertiesFor(key, descriptor, type)] as const;
  });

  for (const [key, onInstance, onClass] of additions) {
    Object.defineProperty(type.prototype, key, { ...onInstance, configurable: true });
    Object.defineProperty(type, key, { ...onClass, configurable: true });
  }
  return type as WithDescriptors<Type, Members>;
}

function propertiesFor(key: Key, descriptor: Descriptor, type: Class): [onInstance: Property, onClass: Property] {
  if (!isMethodDescriptor(descriptor)) {
    const accessor = accessorOf(descriptor, descriptor);
    // Named as a written getter is, so that a guard table does not take it for a method.
    Object.defineProperty(accessor.get, 'name', { value: `get ${String(key)}` });
    return [accessor, { value: descriptor, writable: true }];
  }
  const { getOnClass }: Record<string, Method> = {
    getOnClass() {
      return descriptor.getOnClass(this as Class);
    },
  };
  const getters = [accessorOf(descriptor, descriptor.getOnClass(type)).get, getOnClass];
  for (const get of getters) declareCallee(key, descriptor, get);
  return [assignable(key, getters[0]), assignable(key, getters[1])];
}

/** Lets inspection find the guards of the function that a getter gives the means to call. */
function declareCallee(key: Key, descriptor: Descriptor, get: Method): void {
  const callee = callees.get(descriptor);
  const beneath = callee && declarationOf(callee.fn);
  if (beneath) link({ ...createDeclaration(key, beneath), runsOnClass: callee.on === 'class' }, callee.fn, get);
}

function isMethodDescriptor(descriptor: Descriptor): descriptor is MethodDescriptor<unknown, unknown, unknown> {
  return 'getOnClass' in descriptor;
}

// What a descriptor is, and the ready-made ones.
import { isFunction, isObject, isPrototype, perObject } from '../core/objects.js';
import type { Accessor, Class, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { shared } from '../core/shared.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { AnyFunction } from '../core/types.js';
import { makeTransparent } from '../decorate/transparent.js';

/** Decides what reading a member gives, and what writing it does. Without `set`, the member is read-only. */
export interface Descriptor<Self = unknown, Value = unknown> {
  /** @param owner The class of `self`, which may be a subclass of the one that has the member. */
  get: (self: Self, owner: Class) => Value;
  set?(self: Self, value: Value): void;
}

export function checkDescriptor(value: unknown, fail: Fail): asserts value is Descriptor {
  const { get, set } = (isObject(value) ? value : {}) as Partial<Record<keyof Descriptor, unknown>>;
  if (!isFunction(get) || !(set === undefined || isFunction(set))) {
    fail(
      `the descriptor is ${show(value)}, with no usable get or set. Give it a function get(self, owner), and a function set(self, value) if it can be written.`,
    );
  }
}

/** The accessor that hands a member to a descriptor. Scanners read prototypes, and get `onPrototype` there. */
export function accessorOf(descriptor: Descriptor, onPrototype: unknown): Accessor {
  const { get, set }: Record<string, Method> = {
    get() {
      const self = this as object;
      return isPrototype(self) ? onPrototype : descriptor.get(self, isFunction(self) ? self : self.constructor);
    },
    set(value) {
      descriptor.set?.(this, value);
    },
  };
  return { get, set: descriptor.set && set };
}

/** A descriptor for a function, which also decides what reading it on the class gives. */
export interface MethodDescriptor<Self, OnInstance, OnClass> extends Descriptor<Self, OnInstance> {
  getOnClass(owner: Class): OnClass;
}

/** For each method descriptor made here, the function that it calls, and what that gets as `this`. */
export const { callees } = shared('descriptors', {
  callees: new WeakMap<object, { readonly fn: Method; readonly on: 'receiver' | 'class' }>(),
});

function calling<Made extends object>(fn: unknown, on: 'receiver' | 'class', descriptor: Made): Made {
  callees.set(descriptor, { fn: fn as Method, on });
  return descriptor;
}

/**
 * A read-only member that is computed from the instance at each read.
 *
 * @example
 * ```ts
 * class Square {
 *   side = 3;
 * }
 *
 * const Measured = defineDescriptors(Square, { area: computedMember((self: Square) => self.side ** 2) });
 * new Measured().area; // => 9
 * ```
 */
export function computedMember<Self, Value>(compute: (self: Self) => Value): { get: (self: Self) => Value } {
  checkFunction('computedMember', 'argument', compute);
  return { get: self => compute(self) };
}

/**
 * A function that is the same on the class and on its instances: `fn(...args)`.
 *
 * @example
 * ```ts
 * const Tools = defineDescriptors(class {}, { double: staticMethod((n: number) => n * 2) });
 * [Tools.double(1), new Tools().double(2)]; // => [ 2, 4 ]
 * ```
 */
export function staticMethod<Fn extends AnyFunction>(fn: Fn): MethodDescriptor<unknown, Fn, Fn> {
  checkFunction('staticMethod', 'argument', fn);
  return calling(fn, 'receiver', { get: () => fn, getOnClass: () => fn });
}

/**
 * A function that gets the class first, on the class and on its instances: `fn(owner, ...args)`.
 *
 * @example
 * ```ts
 * const Model = defineDescriptors(class {}, { table: classMethod((owner: { name: string }) => owner.name) });
 * class User extends Model {}
 *
 * [User.table(), new User().table()]; // => [ 'User', 'User' ]
 * ```
 */
export function classMethod<Args extends unknown[], Result, Owner = Class>(
  fn: (owner: Owner, ...args: Args) => Result,
): MethodDescriptor<unknown, (...args: Args) => Result, (...args: Args) => Result> {
  const forOwner = binderOf<Args, Result>('classMethod', fn);
  return calling(fn, 'class', { get: (_, owner) => forOwner(owner), getOnClass: forOwner });
}

/**
 * A function that gets the instance first: `fn(self, ...args)`. On the class it is `fn` itself.
 *
 * @example
 * ```ts
 * class Square {
 *   side = 3;
 * }
 *
 * const Scalable = defineDescriptors(Square, { scaled: memberMethod((self: Square, by: number) => self.side * by) });
 * new Scalable().scaled(2); // => 6
 * ```
 */
export function memberMethod<Self, Args extends unknown[], Result>(
  fn: (self: Self, ...args: Args) => Result,
): MethodDescriptor<Self, (...args: Args) => Result, (self: Self, ...args: Args) => Result> {
  return calling(fn, 'receiver', { get: binderOf<Args, Result>('memberMethod', fn), getOnClass: () => fn });
}

/** For each object, `fn` with that object as its first argument, and as its `this` so that a guard on it works. */
function binderOf<Args extends unknown[], Result>(
  caller: string,
  fn: unknown,
): (first: unknown) => (...args: Args) => Result {
  checkFunction(caller, 'argument', fn);
  return perObject(first => {
    const bound = makeTransparent((...args) => fn.call(first, first, ...args), fn);
    return Object.defineProperty(bound, 'length', { value: Math.max(fn.length - 1, 0) }) as (...args: Args) => Result;
  });
}

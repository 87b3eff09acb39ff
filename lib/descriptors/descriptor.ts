import { isFunction, isObject, isPrototype } from '../core/objects.js';
import type { Accessor, Class, Method } from '../core/objects.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';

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

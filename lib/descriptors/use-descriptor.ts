import { rejectBareUse } from '../core/apply/create-decorator.js';
import type { AnyFunction, ContextOf, DescriptorOf } from '../core/decorator-types.js';
import { isFunction } from '../core/objects.js';
import type { Class, Fixed } from '../core/objects.js';
import { show } from '../core/text.js';
import { createAccessorDecorator } from './accessor-decorator.js';
import { accessorOf, checkDescriptor } from './descriptor.js';
import type { Descriptor } from './descriptor.js';

/** A decorator for a method or for all of a class's methods, in either mode. */
export interface DescriptorDecorator<Self = unknown> {
  /** A method, with `experimentalDecorators` on. */
  (target: Self & object, key: PropertyKey, descriptor: DescriptorOf<AnyFunction>): void;
  /** A method, with `experimentalDecorators` off. */
  <This extends Self>(value: unknown, context: ContextOf<'method', This>): void;
  /** A class: all of its own prototype methods. */
  <Type extends Class<Self>>(type: Type, context?: { readonly kind: 'class' }): Type;
}

/**
 * Replaces a method by what a descriptor gives at each read. A decorator cannot change the member's type: use
 * `defineDescriptors` where that matters.
 *
 * @param factory Gets the method, with any guards and wrappers around it.
 * @example
 * ```ts
 * class Editor {
 *   \@UseDescriptor(method => ({ get: self => Object.assign(method.bind(self), { shortcut: 'Ctrl+S' }) }))
 *   save() {}
 * }
 *
 * Reflect.get(new Editor().save, 'shortcut'); // => 'Ctrl+S'
 * ```
 */
export function UseDescriptor<Self = unknown>(
  factory: (method: (this: unknown, ...args: unknown[]) => unknown) => Descriptor<Self>,
): DescriptorDecorator<Fixed<Self>>;
export function UseDescriptor(...args: unknown[]): unknown {
  rejectBareUse('@UseDescriptor', args);
  const [factory] = args;
  return createAccessorDecorator('@UseDescriptor', ({ fail }) => {
    if (!isFunction(factory))
      return fail(`the factory is ${show(factory)}. Pass a function that returns a descriptor.`);
    return method => {
      const descriptor = factory(method);
      checkDescriptor(descriptor, fail);
      return accessorOf(descriptor, method);
    };
  });
}

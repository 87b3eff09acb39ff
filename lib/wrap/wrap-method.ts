import { callThrough } from '../core/apply/transparent.js';
import { isFunction, ownProperty } from '../core/objects.js';
import type { Fixed, Method } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { show } from '../core/text.js';
import { createWrapper } from './create-wrapper.js';
import type { MemberInfo, MethodWrapper } from './wrap-types.js';

const adopted = new WeakSet<Method>();

/**
 * Makes a decorator out of a function that wraps a method. The wrapper gets the method's name, length, properties,
 * kind and metadata.
 *
 * @param factory Runs once per member. Declare `this` or arguments on its wrapper to limit where it compiles.
 * @example
 * ```ts
 * const Shouted = wrapMethod(
 *   method =>
 *     function (...args) {
 *       return String(method.apply(this, args)).toUpperCase();
 *     },
 * );
 *
 * class Greeter {
 *   \@Shouted
 *   greet() {
 *     return 'hello';
 *   }
 * }
 *
 * new Greeter().greet(); // => 'HELLO'
 * ```
 */
export function wrapMethod<Self = unknown, Args extends unknown[] = unknown[]>(
  factory: (
    method: (this: unknown, ...args: unknown[]) => unknown,
    member: MemberInfo,
  ) => (this: Self, ...args: Args) => unknown,
): MethodWrapper<Fixed<Self>, Fixed<Args>>;
export function wrapMethod(factory: unknown): unknown {
  checkFunction('wrapMethod', 'factory', factory);
  return createWrapper('wrapMethod', fail => (method, member) => {
    const wrapper = factory(method, member);
    if (!isFunction(wrapper))
      return fail(`the factory returned ${show(wrapper)}. Return the function to call in place of the method.`);
    return wrapper === method || adopt(wrapper) ? wrapper : Object.assign(callThrough(wrapper), wrapper);
  });
}

/** A function that was just written inline can be renamed in place, which saves a call. Any other may be in use. */
function adopt(wrapper: Method): boolean {
  const isFresh = ownProperty(wrapper, 'name')?.value === '' && Object.isExtensible(wrapper) && !adopted.has(wrapper);
  adopted.add(wrapper);
  return isFresh;
}

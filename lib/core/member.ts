import { byFunction, type Declaration } from './declarations.js';
import { seeThrough } from './methods.js';
import { isAsync, isFunction, type Method, type Property } from './objects.js';
import type { Fail } from './text.js';

/** A member's functions, named as in a property descriptor. */
export const PARTS = ['value', 'get', 'set'] as const;
export type Part = (typeof PARTS)[number];
export const PART_KINDS = { value: 'method', get: 'getter', set: 'setter' } as const;

/** What a decorator was put on, described alike in both modes. */
export interface Member {
  /**
   * `function`: a plain function. `class`: a method that a decorator on its class covers. `descriptor`: a member
   * that came with its whole descriptor, so that a get/set pair may or may not be an `accessor` field.
   * `element`: just what the decorator was written on.
   */
  readonly via: 'function' | 'class' | 'descriptor' | 'element';
  readonly static?: boolean;
  readonly private?: boolean;
  /** The member's functions. A field has none until it is initialised. */
  readonly property: Property;
  readonly declaration: Declaration;
  /** Throws a `TypeError` that names the decorator and this member. */
  readonly fail: Fail;
}

/** Returns a transparent wrapper for one of a member's functions, or that function to leave it be. */
export type Wrap = (fn: Method, part: Part) => Method;

/** What a decorator does to one member. On a class, nothing is committed until every method has accepted. */
export interface Change {
  readonly wrap?: Wrap;
  readonly commit?: () => void;
}

/** The parts that a member has. For a field, that is the function which it will hold. */
export function partsOf({ property }: Member): Part[] {
  const parts = PARTS.filter(part => seeThrough(property)[part]);
  return parts.length > 0 ? parts : ['value'];
}

/** Puts wrappers around the functions in `property`, in place. */
export function rewrite(property: Property, declaration: Declaration, wrap: Wrap = fn => fn): void {
  const functions = seeThrough(property);
  for (const part of PARTS) {
    const fn = functions[part];
    if (!isFunction(fn)) continue;
    const wrapper = wrap(fn, part);
    byFunction.set(wrapper, declaration);
    Object.assign(property, functions.rebuild?.(wrapper) ?? { [part]: wrapper });
  }
}

/** Whether `fn` is an `async` method, or another library's wrapper around what was written as one. */
export function isAsyncMember({ written }: Declaration, fn: Method): boolean {
  return isAsync(fn) || isAsync(written?.value);
}

// An autobind, or a decorator that keeps state for each instance as lodash's do, turns a method into a getter. That
// getter makes the instance's function, and usually plants it there as a property, which later reads reach instead.
import { accessorMethod, assignable, methodOf } from '../core/methods.js';
import {
  chainOf,
  hasOwn,
  isFunction,
  isObject,
  isPrototype,
  isWrittenGetter,
  ownProperty,
  PARTS,
  perObject,
} from '../core/objects.js';
import type { Accessor, Key, Method, Property } from '../core/objects.js';
import { failer, labelOf, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { declarationsOn } from './lookup.js';
import { ownMetadata } from './reflection.js';
import { bindTo, makeTransparent } from './transparent.js';

interface Reading {
  readonly value: unknown;
  /** Removes the property that the getter has planted, if it has. It gives `false` if that is not configurable. */
  readonly unplant?: () => boolean;
}

/** Runs the getter of `self[key]`, and sees whether it plants a property of that name. */
export function readGetter(getter: Method, self: object, key: Key): Reading {
  const before = ownProperty(self, key);
  const value = getter.call(self);
  const after = ownProperty(self, key);
  if (!after || PARTS.every(part => Object.is(after[part], before?.[part]))) return { value };
  return {
    value,
    unplant: () => (before ? Reflect.defineProperty(self, key, before) : Reflect.deleteProperty(self, key)),
  };
}

/**
 * Such a getter as a method behind an accessor of ours, which our decorators can wrap. The getter is read once for
 * each instance. What is read from ours is bound, since the function beneath may be, and has that one's properties,
 * such as the `cancel` of a debounce.
 *
 * @param written The method as it was written, if that is known.
 */
export function asMethod(property: Property, key: Key, written: unknown): Property {
  const functionFor = perObject(self => {
    const fail: Fail = problem =>
      failer(labelOf(self ?? undefined, key))(`another decorator has made this method a getter, ${problem}`);
    if (!isObject(self)) fail('and it was called without `this`. Call it on its object.');
    const { value, unplant } = readGetter(property.get as Method, self, key);
    if (unplant?.() === false)
      fail(
        'which puts a fixed property in its place on the instance. Use @Bound() instead, or move that decorator to the top.',
      );
    return isFunction(value) ? value : fail(`which gives ${showKind(value)}. Move that decorator to the top.`);
  });

  const { [key as string]: method }: Record<string, Method> = {
    [key](...args: unknown[]) {
      return Reflect.apply(functionFor(this), this, args);
    },
  };

  function accessorFor(wrapper: Method): Accessor {
    const boundTo = perObject(self => Object.assign(bindTo(self, wrapper), functionFor(self)));
    return assignable(key, function () {
      return isPrototype(this as object) ? wrapper : boundTo(this);
    });
  }

  const accessor = accessorMethod(isFunction(written) ? makeTransparent(method, written) : method, accessorFor);
  return { ...property, ...accessor };
}

/** A getter that calls `fail` in place of giving a method: a function that it has planted or bound. */
export function withoutMethod(getter: Method, key: Key, fail: () => never): Method {
  const { watched }: Record<string, Method> = {
    watched() {
      const { value, unplant } = readGetter(getter, this as object, key);
      if (!isFunction(value) || !(unplant || value.name.startsWith('bound '))) return value;
      unplant?.();
      return fail();
    },
  };
  return makeTransparent(watched, getter);
}

// Methods that someone else's decorator, such as an autobind, has turned into getters. Running a getter would tell for
// certain, but neither a definition nor a question may run users' code.

/** It may as well be a getter that was wrapped, or compiled to ES5. */
export function mayHideMethod(property: Property | undefined): property is Property & Required<Pick<Property, 'get'>> {
  return property?.get !== undefined && !isWrittenGetter(property.get) && !methodOf(property);
}

/** Whether `holder[key]` is known to be one: a decorator of ours has seen it, or the compiler has given it a return type. */
export function isHiddenMethod(holder: object, key: Key): boolean {
  const owner = chainOf(holder).find(link => hasOwn(link, key));
  if (!owner || !mayHideMethod(ownProperty(owner, key))) return false;
  return (
    isFunction(declarationsOn(owner).get(key)?.original?.value) || ownMetadata(owner, key).has('design:returntype')
  );
}

// The subclass that `@standard()` swaps in for a class, to learn of each construction.
import { isMapOrSet, isObject, isPlainObject, ownProperty, parentOf, tagOf } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { setOwner } from '../decorate/declarations.js';
import { declarationsOn, noteMirror } from '../decorate/lookup.js';
import { ownMetadata, setOwnMetadata } from '../decorate/reflection.js';

interface ConstructionHooks {
  /** Gets 1 before the parent's constructor runs, and -1 after it, however it ends. */
  track(change: 1 | -1): void;
  finish(self: object): void;
}

/** A subclass of `parent` that only reports its constructions. */
export function extend(parent: Class, hooks: ConstructionHooks): Class {
  // Subclasses in ES5 output call their parent as a function, which `class` syntax does not allow.
  if (ownProperty(parent, 'prototype')?.writable) return extendFunction(parent as Class & Method, hooks);

  return class extends (parent as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      hooks.track(1);
      try {
        super(...args);
      } finally {
        hooks.track(-1);
      }
      hooks.finish(this);
    }
  };
}

function extendFunction(parent: Class & Method, hooks: ConstructionHooks): Class {
  function Subclass(this: object, ...args: unknown[]): object {
    let result: unknown;
    hooks.track(1);
    try {
      result = parent.apply(this, args);
    } finally {
      hooks.track(-1);
    }
    const self = isObject(result) ? result : this;
    hooks.finish(self);
    return self;
  }
  Object.setPrototypeOf(Subclass.prototype, parent.prototype);
  return Object.setPrototypeOf(Subclass, parent) as Class;
}

/**
 * Copies a class's members and metadata to its subclass. Decorators above, and code that lists own members, should
 * not be able to tell the two apart.
 *
 * @param adapted Members of which only the metadata is copied. The caller wraps them before it defines them, since one
 * may not be configurable.
 */
export function mirror(type: Class, subclass: Class, adapted: ReadonlySet<Key>): void {
  const [from, to] = [type.prototype, subclass.prototype];
  noteMirror(subclass, type);
  for (const key of ['name', 'length']) Object.defineProperty(subclass, key, ownProperty(type, key) as Property);
  setOwnMetadata(ownMetadata(type), subclass);
  for (const declaration of declarationsOn(from).values()) setOwner(declaration, to);
  for (const key of new Set([...Reflect.ownKeys(from), ...declarationsOn(from).keys(), ...adapted])) {
    setOwnMetadata(ownMetadata(from, key), to, key);
    const property = ownProperty(from, key);
    if (property && key !== 'constructor' && !adapted.has(key)) Object.defineProperty(to, key, property);
  }
}

// A legacy compiler initialises the statics before it runs any decorator, so `static shared = new Store()` is built
// from the class as it was written.

/** The instances of `type` in its own static fields, also within arrays, maps, sets and object literals. */
export function staticInstancesOf(type: Class): object[] {
  const instances = [];
  const reached = new Set(valuesOf(type));
  // The loop also visits what is added to the set meanwhile.
  for (const value of reached) {
    if (!isObject(value) || value === type.prototype) continue;
    if (parentOf(value) === type.prototype) instances.push(value);
    else for (const item of itemsOf(value)) reached.add(item);
  }
  return instances;
}

function itemsOf(value: object): unknown[] {
  const tag = tagOf(value);
  // The tag leaves out a module's namespace, whose bindings may not be readable yet.
  if (tag === 'Array' || (tag === 'Object' && isPlainObject(value))) return valuesOf(value);
  return isMapOrSet(value) ? [...value.values()] : [];
}

/** It calls no getter. */
function valuesOf(object: object): unknown[] {
  return Reflect.ownKeys(object).map(key => ownProperty(object, key)?.value);
}

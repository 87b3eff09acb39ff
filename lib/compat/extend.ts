import { isObject, ownProperty } from '../core/objects.js';
import type { Class, Method } from '../core/objects.js';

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

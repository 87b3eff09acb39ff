// Angular's AOT compiler writes a class's definitions into the class's own body, where its name means the class as
// written. A subclass from a decorator would be a token that Angular does not know, and Angular would not build it.
import { isFunction, isObject, ownProperty } from '../core/objects.js';
import type { Class } from '../core/objects.js';

const FACTORY = 'ɵfac';
const PROVIDER = 'ɵprov';

export function isBuiltByAngular(type: Class): boolean {
  return isFunction(ownProperty(type, FACTORY)?.value);
}

/** Calls `finish` with each object that Angular's factories for this class make. */
export function afterAngularBuilds(type: Class, finish: (made: object) => void): void {
  for (const [holder, key] of [
    [type, FACTORY],
    [ownProperty(type, PROVIDER)?.value, 'factory'],
  ] as const) {
    if (!isObject(holder)) continue;
    const factory = Reflect.get(holder, key) as (...args: unknown[]) => unknown;
    Reflect.set(holder, key, (...args: unknown[]) => {
      const made = factory(...args);
      if (isObject(made)) finish(made);
      return made;
    });
  }
}

// Angular's AOT compiler writes a class's definitions into the class's own body, where its name means the class as
// written. A subclass from a decorator would be a token that Angular does not know, and Angular would not build it.
import { isFunction, isObject, ownProperty } from '../core/objects.js';
import type { Class, Method } from '../core/objects.js';

const FACTORY = 'ɵfac';
const PROVIDER = 'ɵprov';

export function isBuiltByAngular(type: Class): boolean {
  return isFunction(ownProperty(type, FACTORY)?.value);
}

/** Calls `finish` with each object that Angular's factories for this class make. */
export function afterAngularBuilds(type: Class, finish: (made: object) => void): void {
  hookFactory(type, FACTORY, finish);
  const provider = ownProperty(type, PROVIDER)?.value;
  if (isObject(provider)) hookFactory(provider, 'factory', finish);
}

/** It makes the property an accessor, because a hot reload assigns a new factory, which needs the hook too. */
function hookFactory(holder: object, key: string, finish: (made: object) => void): void {
  const hook =
    (factory: Method): Method =>
    (...args) => {
      const made = factory(...args);
      if (isObject(made)) finish(made);
      return made;
    };
  let hooked = hook(Reflect.get(holder, key) as Method);
  Reflect.defineProperty(holder, key, {
    get: () => hooked,
    set(this: object, factory: Method) {
      if (this === holder) hooked = hook(factory);
      // A subclass assigns its own factory, and reaches this setter only because it inherits it.
      else Object.defineProperty(this, key, { value: factory, writable: true, enumerable: true, configurable: true });
    },
  });
}

import { hasOwn } from '../../core/objects.js';
import type { Key, Method } from '../../core/objects.js';
import { failer, labelOf } from '../../core/text.js';

/** A getter that stores its result under its own name, as autobind decorators do, would be guarded only once. */
export function withoutSelfReplacement(getter: Method, key: Key): Method {
  return function () {
    const self = this as object;
    const wasShadowed = hasOwn(self, key);
    const value = getter.call(self);
    if (wasShadowed || !hasOwn(self, key)) return value;
    // This has no effect if the getter made the property non-configurable. Later reads then reach that property.
    Reflect.deleteProperty(self, key);
    return failer(labelOf(self, key))(
      'its getter replaces itself with a property on the instance, which the guard cannot cover. Keep the result in another field. If an autobind decorator made the getter, put the guard below that decorator, or use @Bound().',
    );
  };
}

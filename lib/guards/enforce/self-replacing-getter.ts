import { readGetter } from '../../core/apply/foreign-getter.js';
import type { Key, Method } from '../../core/objects.js';
import { failer, labelOf } from '../../core/text.js';

/** A getter that stores its result under its own name would be guarded only once. */
export function withoutSelfReplacement(getter: Method, key: Key): Method {
  return function () {
    const { value, unplant } = readGetter(getter, this as object, key);
    if (!unplant) return value;
    // This has no effect if the getter made the property non-configurable. Later reads then reach that property.
    unplant();
    return failer(labelOf(this, key))(
      'its getter replaces itself with a property on the instance, which the guard cannot cover. Keep the result in another field.',
    );
  };
}

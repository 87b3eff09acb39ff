// A legacy compiler initialises the statics before it runs any decorator, so `static shared = new Store()` is built
// from the class as it was written.
import { isMapOrSet, isObject, isPlainObject, ownProperty, parentOf, tagOf } from '../core/objects.js';
import type { Class } from '../core/objects.js';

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

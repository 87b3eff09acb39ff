import { noteMirror } from '../core/mirrors.js';
import { ownProperty } from '../core/objects.js';
import type { Class, Key, Property } from '../core/objects.js';
import { ownMetadata, setOwnMetadata } from '../core/reflection.js';
import { setOwner } from '../core/registry/declarations.js';
import { declarationsOn } from '../core/registry/lookup.js';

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

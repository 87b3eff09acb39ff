import type { Key } from '../core/objects.js';

interface Reflection {
  defineMetadata(name: unknown, value: unknown, target: object, key?: Key): void;
  deleteMetadata(name: unknown, target: object, key?: Key): boolean;
  getMetadata(name: unknown, target: object, key?: Key): unknown;
  getMetadataKeys(target: object, key?: Key): unknown[];
  getOwnMetadata(name: unknown, target: object, key?: Key): unknown;
  getOwnMetadataKeys(target: object, key?: Key): unknown[];
}

/** What reflect-metadata adds to `Reflect`. In a browser it is there only once the app has loaded it. */
export const reflection = Reflect as Partial<Reflection>;

export function ownMetadata(target: object, key?: Key): Map<unknown, unknown> {
  const names = reflection.getOwnMetadataKeys?.(target, key) ?? [];
  return new Map(names.map(name => [name, reflection.getOwnMetadata?.(name, target, key)]));
}

/** Makes `entries` all of the own metadata at a place. */
export function setOwnMetadata(entries: Map<unknown, unknown>, target: object, key?: Key): void {
  for (const name of ownMetadata(target, key).keys()) reflection.deleteMetadata?.(name, target, key);
  entries.forEach((value, name) => reflection.defineMetadata?.(name, value, target, key));
}

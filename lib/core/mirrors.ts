// The shim may replace a class with a subclass that mirrors it. That class is then no ancestor in the user's eyes.
import type { Class } from './objects.js';
import { shared } from './shared.js';

const originals = shared('mirrors', new WeakMap<object, object>());

export function noteMirror(mirror: Class, original: Class): void {
  originals.set(mirror, original).set(mirror.prototype, original.prototype);
}

/** The class or prototype as the user wrote it. */
export function originalOf(owner: object): object {
  return originals.get(owner) ?? owner;
}

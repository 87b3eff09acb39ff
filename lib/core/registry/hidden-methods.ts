import { chainOf, hasOwn, isPrototype, isWrittenGetter, ownProperty } from '../objects.js';
import type { Key } from '../objects.js';
import { reflection } from '../reflection.js';
import { declarationsOn } from './lookup.js';

/**
 * Whether `holder[key]` seems to be a method that someone else's decorator, such as an autobind, has made a getter.
 * Running the getter would tell for certain, but a question must not run users' code.
 */
export function isHiddenMethod(holder: object, key: Key): boolean {
  const owner = chainOf(holder).find(link => hasOwn(link, key));
  const getter = owner && isPrototype(owner) ? ownProperty(owner, key)?.get : undefined;
  if (!owner || !getter || isWrittenGetter(getter)) return false;

  const designType = reflection.getOwnMetadata?.('design:type', owner, key);
  if (designType) return designType === Function;
  // It may as well be a wrapped getter. That doubt is worth raising only where a class decorator has passed it over.
  return [...declarationsOn(owner).values()].some(declaration => declaration.hasClassDecorator);
}

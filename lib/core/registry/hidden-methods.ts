// Methods that someone else's decorator, such as an autobind, has turned into getters. Running a getter would tell for
// certain, but neither a definition nor a question may run users' code.
import { methodOf } from '../methods.js';
import { chainOf, hasOwn, isFunction, isWrittenGetter, ownProperty } from '../objects.js';
import type { Key, Property } from '../objects.js';
import { ownMetadata } from '../reflection.js';
import { declarationsOn } from './lookup.js';

/** It may as well be a getter that was wrapped, or compiled to ES5. */
export function mayHideMethod(property: Property | undefined): property is Property & Required<Pick<Property, 'get'>> {
  return property?.get !== undefined && !isWrittenGetter(property.get) && !methodOf(property);
}

/** Whether `holder[key]` is known to be one: a decorator of ours has seen it, or the compiler has given it a return type. */
export function isHiddenMethod(holder: object, key: Key): boolean {
  const owner = chainOf(holder).find(link => hasOwn(link, key));
  if (!owner || !mayHideMethod(ownProperty(owner, key))) return false;
  return (
    isFunction(declarationsOn(owner).get(key)?.original?.value) || ownMetadata(owner, key).has('design:returntype')
  );
}

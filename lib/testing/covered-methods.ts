// Which methods of an object `verifyGuards` tries.
import { isFunction, isWrittenGetter } from '../core/objects.js';
import type { Fields, Key } from '../core/objects.js';
import { findProperty, memberNames, userChainOf } from '../core/registry/lookup.js';
import { failer, labelOf } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { isOnArgument } from '../guards/enforce/clause.js';
import { methodClausesOf } from '../guards/enforce/member-rules.js';

/** Those that its class or an ancestor guards, and those of the `listed` that it has. */
export function coveredMethods(object: object, listed: readonly Key[]): Key[] {
  const isGuarded = (key: Key): boolean => userChainOf(object).some(link => methodClausesOf(link, key).length > 0);
  const methods = new Set([...memberNames(object).filter(isGuarded), ...listed.filter(key => hasMethod(object, key))]);
  return [...methods].filter(key => !checksArgument(object, key));
}

/** Fails on a name in an object's own list about which nothing could be verified. */
export function checkListed(object: object, key: Key): void {
  const fail: Fail = failer(`verifyGuards on ${labelOf(object, key)}`);
  if (!hasMethod(object, key))
    fail('it is listed, but there is no such method. Check its spelling, and list only methods.');
  if (checksArgument(object, key)) {
    fail(
      'it is listed, but it has rules on an argument, and is called with none. Leave it out, and test the policy that those rules come from.',
    );
  }
}

function hasMethod(object: object, key: Key): boolean {
  return !isWrittenGetter(findProperty(object, key)?.get) && isFunction((object as Fields)[key]);
}

function checksArgument(object: object, key: Key): boolean {
  return methodClausesOf(object, key).some(isOnArgument);
}

import { createDeclaration, declarationsOn } from '../core/declarations.js';
import type { ForeignDecorator } from '../core/decorator-types.js';
import { checkDecorators, runOnMember } from '../core/legacy-decorators.js';
import { findDeclaration, findProperty } from '../core/lookup.js';
import { PARTS, rewrite } from '../core/member.js';
import { isKey, isObject, ownProperty, toKey, type Key } from '../core/objects.js';
import { ownMetadata, setOwnMetadata } from '../core/reflection.js';
import { failer, labelOf, show, type Fail } from '../core/text.js';
import { copyOf } from '../core/transparent.js';

/**
 * Decorates a member at run time, on one instance, a prototype, a class (for a static) or any object. It takes this
 * package's decorators and any legacy ones, as in `@A @B`. An inherited member is shadowed, never changed, and a
 * guard added this way only narrows what is allowed.
 *
 * @returns A function that undoes it. Several on one member have to be undone last first.
 */
export function decorateMember(target: object, member: PropertyKey, ...decorators: ForeignDecorator[]): () => void {
  if (!isObject(target)) failer('decorateMember')(`the target is ${show(target)}. Pass an object or a class.`);
  if (!isKey(member)) failer('decorateMember')(`the member is ${show(member)}. Pass its name.`);
  const key = toKey(member);
  const fail: Fail = failer(`decorateMember on ${labelOf(target, key)}`);
  checkDecorators(decorators, fail);
  if (decorators.length === 0) fail('it has no decorators. Pass one or more.');

  // Looking it up comes first, since that is when a standard `@Bound()` takes effect.
  const earlier = findDeclaration(target, key);
  const found = findProperty(target, key);
  if (!found) return fail('there is no such member. For an instance method, pass an instance or the prototype.');
  const own = ownProperty(target, key);
  if (!(own ? own.configurable : Object.isExtensible(target)))
    fail('it is frozen or not configurable. Decorate it first.');

  const restore = snapshot(target, key);
  const declaration = { ...createDeclaration(key, undefined, false, target), earlier };
  try {
    declarationsOn(target).set(key, declaration);
    // Decorators write on the function that they get, so they get a copy.
    const property = { ...found, configurable: true };
    rewrite(property, declaration, copyOf);
    // As under a compiler, decorators find the member on their target too.
    Object.defineProperty(target, key, property);
    Object.defineProperty(target, key, runOnMember(decorators, target, key, property, fail) ?? property);
  } catch (error) {
    restore();
    throw error;
  }

  const installed = ownProperty(target, key);
  let undone = false;
  return () => {
    if (undone) return;
    const current = ownProperty(target, key);
    if (
      declarationsOn(target).get(key) !== declaration ||
      PARTS.some(part => !Object.is(current?.[part], installed?.[part]))
    ) {
      fail('it was decorated or replaced again since. Undo that first.');
    }
    if (!current?.configurable) fail('it is frozen or not configurable, so it cannot be undone. Undo it first.');
    restore();
    undone = true;
  };
}

/** Gives a function that puts a member back as it is now: its property, its declaration and its metadata. */
function snapshot(target: object, key: Key): () => void {
  const declarations = declarationsOn(target);
  const declaration = declarations.get(key);
  const property = ownProperty(target, key);
  const metadata = ownMetadata(target, key);
  return () => {
    if (property) Reflect.defineProperty(target, key, property);
    else Reflect.deleteProperty(target, key);
    if (declaration) declarations.set(key, declaration);
    else declarations.delete(key);
    setOwnMetadata(metadata, target, key);
  };
}

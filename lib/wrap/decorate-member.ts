import { isKey, isObject, ownProperty, PARTS, toKey } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { linkProperty, wrapProperty } from '../decorate/change.js';
import { createDeclaration, setOwner } from '../decorate/declarations.js';
import { checkDecorators, runOnMember } from '../decorate/foreign-decorators.js';
import { declarationsOn, findDeclaration, findProperty } from '../decorate/lookup.js';
import { ownMetadata, setOwnMetadata } from '../decorate/reflection.js';
import { copyOf } from '../decorate/transparent.js';
import type { ForeignDecorator } from '../decorate/types.js';

/**
 * Decorates a member at run time, on one instance, a prototype, a class (for a static) or any object. It takes this
 * package's decorators and any legacy ones, as in `@A @B`. An inherited member is shadowed, never changed, and a
 * guard added this way only narrows what is allowed.
 *
 * @returns A function that undoes it. Several on one member have to be undone last first.
 * @example
 * ```ts
 * const order = { status: 'draft', ship: () => 'shipped' };
 * const undo = decorateMember(order, 'ship', AllowedFor('paid', { field: 'status' }));
 *
 * order.ship(); // throws CallNotAllowedError
 * undo();
 * order.ship(); // => 'shipped'
 * ```
 */
export function decorateMember(target: object, member: PropertyKey, ...decorators: ForeignDecorator[]): () => void {
  if (!isObject(target)) failer('decorateMember')(`the target is ${show(target)}. Pass an object or a class.`);
  if (!isKey(member)) failer('decorateMember')(`the member is ${show(member)}. Pass its name.`);
  const key = toKey(member);
  const fail: Fail = failer(`decorateMember on ${labelOf(target, key)}`);
  checkDecorators(decorators, fail);
  if (decorators.length === 0) fail("it has no decorators. Pass one or more after the member's name.");

  // Looking it up comes first, since that is when a standard `@Bound()` takes effect.
  const beneath = findDeclaration(target, key, () => false);
  const found = findProperty(target, key);
  if (!found) return fail('there is no such member. For an instance method, pass an instance or the prototype.');
  const own = ownProperty(target, key);
  if (!(own ? own.configurable : Object.isExtensible(target)))
    fail('the member or its object is frozen or not configurable. Decorate it before you freeze it.');

  const restore = snapshot(target, key);
  const declaration = createDeclaration(key, beneath);
  try {
    setOwner(declaration, target);
    // Decorators write on the function that they get, so they get a copy.
    const property = wrapProperty({ ...found, configurable: true }, declaration, copyOf);
    linkProperty(declaration, found, property);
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
    if (declaration.hasClassDecorator) {
      fail(
        'a decorator on the class has covered the member since, and undoing this would remove that too. Decorate the class first.',
      );
    }
    const current = ownProperty(target, key);
    if (
      declarationsOn(target).get(key) !== declaration ||
      PARTS.some(part => !Object.is(current?.[part], installed?.[part]))
    ) {
      fail(
        'the member has been decorated or replaced again since, and undoing this would remove that too. Undo that first.',
      );
    }
    if (!current?.configurable)
      fail('the member is now frozen or not configurable, so this cannot be undone. Undo it before you freeze it.');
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

// A member's decorator with `experimentalDecorators` on: `(target, key, descriptor)`.
import { functionsOf, methodOf } from '../core/methods.js';
import { isFunction, ownProperty } from '../core/objects.js';
import type { Key, Property } from '../core/objects.js';
import { changeProperty, commitChange, siteOf } from './change.js';
import type { Plan } from './change.js';
import { nextPosition, setOwner } from './declarations.js';
import { asMethod } from './foreign-getters.js';
import { declarationToExtend } from './lookup.js';

export function applyLegacy(
  name: string,
  plan: Plan,
  target: object,
  key: Key,
  descriptor: Property | undefined,
): Property | undefined {
  const site = siteOf(name, target, key);
  const given = { ...descriptor };
  const declaration = declarationToExtend(target, key, given);

  // Compilers define a member only after its last decorator, so the class still has it as it was written.
  const written = (declaration.original ??= ownProperty(target, key))?.value;
  const seen = given.get && !methodOf(given) && isFunction(written) ? asMethod(given, key, written) : given;
  const functions = functionsOf(seen);
  const isField = functions.length === 0;

  const traits = { owner: target, isStatic: isFunction(target), isPair: functions.length > 1 };
  const change = plan({ declaration, property: seen, position: nextPosition(), ...traits, ...site });
  if (isField && change.wrap) {
    site.fail(
      'with experimentalDecorators on, a decorator cannot reach a field. Make it a method, with @Bound() if it is passed as a callback.',
    );
  }
  const property = change.wrap ? seen : given;
  const changed = changeProperty(property, declaration, change);

  if (!isField) declaration.field = undefined;
  else if (!declaration.owner) declaration.field = 'presumed';
  setOwner(declaration, target);
  if (descriptor && !isField) {
    // Helpers such as Nest's `applyDecorators` ignore what a decorator returns, so the descriptor itself has to change.
    for (const attribute of ['value', 'writable'] as const) if (!(attribute in changed)) delete descriptor[attribute];
    Object.assign(descriptor, changed);
    // A decorator above may take the member from the class instead of the descriptor, and would then drop our wrapper.
    Reflect.defineProperty(target, key, { ...changed, configurable: true });
  }
  commitChange(declaration, property, changed, change);
  return descriptor;
}

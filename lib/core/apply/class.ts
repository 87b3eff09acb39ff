// A decorator on a class, in either mode, covers the class's own methods.
import { ownMethodNames } from '../methods.js';
import { ownProperty, type Class, type Key, type Property } from '../objects.js';
import { setOwner } from '../registry/declarations.js';
import { finalizeMembers } from '../registry/finalize.js';
import { declarationToExtend } from '../registry/lookup.js';
import { nextPosition } from '../registry/positions.js';
import { changeProperty, commitChange } from './change.js';
import type { Member, Plan } from './member.js';
import { siteOf } from './site.js';

/** Every method is planned and wrapped before any is changed, so that an error leaves nothing half done. */
export function applyToClass(name: string, plan: Plan, type: Class, metadata: object | undefined): void {
  const { prototype } = type;
  finalizeMembers(prototype, metadata);
  const members = ownMethodNames(prototype).map(key => describeMethod(name, type, key));
  if (members.length === 0) {
    siteOf(name, type).fail(
      'the class has no methods of its own to cover. Move the decorator to a member, or below other decorators that replace the class.',
    );
  }

  const planned = members.map(member => ({ ...member, change: plan(member) }));
  const built = planned.map(each => ({
    ...each,
    changed: changeProperty(each.property, each.declaration, each.change),
  }));

  for (const { declaration, property, change, changed } of built) {
    Object.defineProperty(prototype, declaration.key, changed);
    setOwner(declaration, prototype);
    declaration.hasClassDecorator = true;
    commitChange(declaration, property, changed, change);
  }
}

function describeMethod(name: string, type: Class, key: Key): Member {
  const site = siteOf(name, type, key);
  const property = ownProperty(type.prototype, key) as Property;
  if (!property.configurable)
    site.fail('the method is frozen or not configurable. Decorate the class before you freeze it.');
  const declaration = declarationToExtend(type.prototype, key, property);
  return { declaration, owner: type.prototype, property, position: nextPosition(), ...site };
}

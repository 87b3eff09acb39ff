// A decorator on a class, in either mode, covers members that the class itself has.
import { ownMethodNames } from '../methods.js';
import { ownProperty } from '../objects.js';
import type { Class, Key, Property } from '../objects.js';
import { setOwner } from '../registry/declarations.js';
import { finalizeMembers } from '../registry/finalize.js';
import { declarationToExtend } from '../registry/lookup.js';
import { nextPosition } from '../registry/positions.js';
import { changeProperty, commitChange } from './change.js';
import type { Member, Plan } from './member.js';
import { siteOf } from './site.js';
import type { Site } from './site.js';

/** An own property of a class's prototype, or of the class itself. */
export type OwnMember = readonly [owner: object, key: Key];

/** What a decorator does on a class. */
export interface ClassPlan {
  /** Fails, or chooses the members to cover. By default those are the methods of the prototype. */
  readonly members?: (type: Class, site: Site) => OwnMember[];
  readonly each: Plan;
  /** Updates the feature's records about the class, once its members have been changed. It must not fail. */
  readonly commit?: (type: Class) => void;
}

/** Every member is planned and wrapped before any is changed, so that an error leaves nothing half done. */
export function applyToClass(name: string, plan: ClassPlan, type: Class, metadata: object | undefined): void {
  finalizeMembers(type.prototype, metadata);
  const chosen = (plan.members ?? ownMethodsOf)(type, siteOf(name, type));
  if (chosen.some(([owner]) => owner === type)) finalizeMembers(type, metadata);
  const members = chosen.map(([owner, key]) => describeMember(siteOf(name, type, key), owner, key));

  const planned = members.map(member => ({ ...member, change: plan.each(member) }));
  const built = planned.map(each => ({
    ...each,
    changed: changeProperty(each.property, each.declaration, each.change),
  }));

  for (const { owner, declaration, property, change, changed } of built) {
    Object.defineProperty(owner, declaration.key, changed);
    setOwner(declaration, owner);
    declaration.hasClassDecorator = true;
    commitChange(declaration, property, changed, change);
  }
  plan.commit?.(type);
}

function ownMethodsOf({ prototype }: Class, { fail }: Site): OwnMember[] {
  const keys = ownMethodNames(prototype);
  if (keys.length === 0) {
    fail(
      'the class has no methods of its own to cover. Move the decorator to a member, or below other decorators that replace the class.',
    );
  }
  return keys.map(key => [prototype, key]);
}

function describeMember(site: Site, owner: object, key: Key): Member & { owner: object } {
  const property = ownProperty(owner, key) as Property;
  if (!property.configurable)
    site.fail('the method is frozen or not configurable. Decorate the class before you freeze it.');
  const declaration = declarationToExtend(owner, key, property);
  return { declaration, owner, property, position: nextPosition(), ...site };
}

// A decorator on a class, in either mode, covers members that the class itself has.
import { methodOf } from '../core/methods.js';
import { ownProperty } from '../core/objects.js';
import type { Class, Key, Property } from '../core/objects.js';
import { changeProperty, commitChange, siteOf } from './change.js';
import type { Member, Plan, Site } from './change.js';
import { nextPosition, setOwner } from './declarations.js';
import type { Declaration } from './declarations.js';
import { asMethod, isHiddenMethod, mayHideMethod, withoutMethod } from './foreign-getters.js';
import { declarationToExtend } from './lookup.js';
import { finalizeMembers } from './pending.js';

/** An own property of a class's prototype, or of the class itself. */
export type OwnMember = readonly [owner: object, key: Key];

/** What a decorator does on a class. */
export interface ClassPlan {
  /** Fails, or chooses the members to cover. By default those are the methods of the prototype. */
  readonly members?: (type: Class, site: Site) => OwnMember[];
  readonly each: Plan;
  /** Whether it would wrap this member of the prototype, if that were a method. By default it would not. */
  readonly wouldWrap?: (member: { readonly owner: object; readonly declaration: Declaration }) => boolean;
  /** Updates the feature's records about the class, once its members have been changed. It must not fail. */
  readonly commit?: (type: Class) => void;
}

/** Every member is planned and wrapped before any is changed, so that an error leaves nothing half done. */
export function applyToClass(name: string, plan: ClassPlan, type: Class, metadata: object | undefined): void {
  finalizeMembers(type.prototype, metadata);
  const chosen = (plan.members ?? ownMethodsOf)(type, siteOf(name, type));
  if (chosen.some(([owner]) => owner === type)) finalizeMembers(type, metadata);
  const members = chosen.map(([owner, key]) => describeMember(siteOf(name, type, key), owner, key));

  const planned = members.map(member => {
    const { owner, declaration } = member;
    const { key, original } = declaration;
    const seen = isHiddenMethod(owner, key) ? asMethod(member.property, key, original?.value) : member.property;
    const change = plan.each({ ...member, property: seen });
    return { ...member, property: change.wrap ? seen : member.property, change };
  });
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
  watchGetters(name, plan, type);
  plan.commit?.(type);
}

/** A getter that turns out to be a method would be passed over in silence, so reading it is then an error. */
function watchGetters(name: string, { wouldWrap }: ClassPlan, type: Class): void {
  const { prototype } = type;
  for (const key of Reflect.ownKeys(prototype)) {
    const property = ownProperty(prototype, key);
    if (!mayHideMethod(property)) continue;
    if (!wouldWrap?.({ owner: prototype, declaration: declarationToExtend(prototype, key, property) })) continue;
    const { fail } = siteOf(name, type, key);
    const get = withoutMethod(property.get, key, () =>
      fail(
        'another decorator has made this method a getter, which a decorator on the class cannot tell from an accessor. Decorate the method itself too, above that one.',
      ),
    );
    Reflect.defineProperty(prototype, key, { get });
  }
}

/** Whether a prototype's own property is a method, even one that another decorator is known to have made a getter. */
export function isOwnMethod(prototype: object, key: Key): boolean {
  return (
    key !== 'constructor' && (methodOf(ownProperty(prototype, key)) !== undefined || isHiddenMethod(prototype, key))
  );
}

function ownMethodsOf({ prototype }: Class, { fail }: Site): OwnMember[] {
  const keys = Reflect.ownKeys(prototype).filter(key => isOwnMethod(prototype, key));
  if (keys.length === 0) {
    fail(
      'the class has no methods of its own to cover. Move the decorator to a member, or below other decorators that replace the class or its methods.',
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

// Finds the declaration that is in force for a member.
import { methodOf } from '../core/methods.js';
import { chainOf, hasOwn, isFunction, isObject, isPrototype, ownProperty, parentOf } from '../core/objects.js';
import type { Class, Key, Property } from '../core/objects.js';
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { shared } from '../core/shared.js';
import { failer, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { createDeclaration, declarationIn, knownDeclarations, state } from './declarations.js';
import type { Declaration, Declarations } from './declarations.js';
import { finalizeByFunction, finalizeForLookup } from './pending.js';

/** Chooses between a class's instance members and its static ones. */
export interface TargetOptions {
  /** Look at the static members. */
  static?: boolean;
}

export const TARGET_OPTIONS: Schema<TargetOptions> = { static: /* @__PURE__ */ orUndefined(aBoolean) };

/**
 * Where to look for the members of a class, a prototype or an instance: its instance side, or its static side.
 * `caller` is the public function to name in an error.
 */
export function holderOf(caller: string, target: unknown, options: TargetOptions = {}): object {
  const fail: Fail = failer(caller);
  checkOptions(options, TARGET_OPTIONS, fail);
  const holder = sideOf(target, options);
  if (!holder) return fail(`the target is ${show(target)}. Pass a class, a prototype or an instance.`);
  // A prototype whose `constructor` a mixin has overwritten leads back to no class, so the class is asked here.
  for (const link of isFunction(target) ? chainOf(target) : []) {
    if (isFunction(link) && isObject(link.prototype)) finalizeForLookup(link.prototype, link);
  }
  return holder;
}

/** The object that has a target's instance members or its static ones, if there is one. */
export function sideOf(target: unknown, options?: TargetOptions): object | undefined {
  const type: unknown = isFunction(target) ? target : isObject(target) && target.constructor;
  const side: unknown = options?.static ? type : isFunction(target) ? target.prototype : target;
  return isObject(side) ? side : undefined;
}

/** The chain of `holder` without `Object.prototype` and `Function.prototype`, of whichever realm. */
export function userChainOf(holder: object): object[] {
  return chainOf(holder).filter(link => !(isPrototype(link) && (isFunction(link) || !parentOf(link))));
}

export function declarationsOn(owner: object): Declarations {
  finalizeForLookup(owner);
  return knownDeclarations(owner);
}

/** The names of all that `holder` has or inherits, decorated fields included, nearest class first. */
export function memberNames(holder: object): Key[] {
  const names = new Set(
    userChainOf(holder).flatMap(link => {
      const fields = isInstance(link) ? [] : [...declarationsOn(link).keys()];
      return Reflect.ownKeys(link).concat(fields);
    }),
  );
  names.delete('constructor');
  return [...names];
}

/** The descriptor of the property that `holder[key]` reaches. */
export function findProperty(holder: object, key: Key): Property | undefined {
  for (let link: object | null = holder; link; link = parentOf(link)) {
    const property = ownProperty(link, key);
    if (property) return property;
  }
  return undefined;
}

/** Whether `holder` itself has the member, as a property or as a decorated field. */
export function declaresMember(holder: object, key: Key): boolean {
  return hasOwn(holder, key) || (!isInstance(holder) && declarationsOn(holder).has(key));
}

/**
 * The declaration of the member that `start[key]` reaches. An undecorated override has none.
 *
 * @param concerns Whether a presumed field says anything to the caller. If not, it hides no inherited method.
 */
export function findDeclaration(
  start: object,
  key: Key,
  concerns: (declaration: Declaration) => boolean = () => true,
): Declaration | undefined {
  for (let holder: object | null = start; holder; holder = parentOf(holder)) {
    const onInstance = holder === start && isInstance(holder);
    const declared = state.byOwner.get(holder)?.get(key) ?? (onInstance ? undefined : declarationsOn(holder).get(key));
    if (declared?.field === 'known') return declared;
    if (declared?.field && (concerns(declared) || (holder !== start && hasOwn(start, key)))) return declared;
    if (!hasOwn(holder, key)) continue;

    const property = ownProperty(holder, key);
    if (!declared && !onInstance) finalizeByFunction(holder, key, property);
    // A function of ours says best what is in force, since a mixin may have put it over the declared one.
    // Any other function there, such as a spy or someone else's wrapper, is taken to call through.
    const found = declarationIn(property) ?? declared;
    if (found || !onInstance || !(property?.get ?? methodOf(property))) return found;
  }
  return undefined;
}

/** The `this` that a member's function gets when it is called on `holder`. */
export function receiverOf(declaration: Declaration | undefined, holder: object): object {
  return declaration?.runsOnClass && !isFunction(holder) ? holder.constructor : holder;
}

/** The declaration that a decorator on `owner[key]` adds to. A new one is not registered until its change is made. */
export function declarationToExtend(owner: object, key: Key, property: Property): Declaration {
  finalizeByFunction(owner, key, property);
  const declared = declarationsOn(owner).get(key);
  let held = declarationIn(property);
  // Someone may have guarded the member's function as a plain function, which leaves it the same member.
  while (declared && held?.beneath && !held.owner) held = held.beneath;
  return declared && (!held || held === declared) ? declared : createDeclaration(key, declarationIn(property));
}

export function isInstance(object: object): boolean {
  return !isFunction(object) && !isPrototype(object);
}

// The shim may replace a class with a subclass that mirrors it. That class is then no ancestor in the user's eyes.

const originals = shared('mirrors', new WeakMap<object, object>());

export function noteMirror(mirror: Class, original: Class): void {
  originals.set(mirror, original).set(mirror.prototype, original.prototype);
}

/** The class or prototype as the user wrote it. */
export function originalOf(owner: object): object {
  return originals.get(owner) ?? owner;
}

// Makes a change in two steps: building its wrappers, which may fail, and committing it, which may not.
import { accessorMethod, functionsOf, seeThrough } from '../methods.js';
import type { Method, Property } from '../objects.js';
import type { Declaration } from '../registry/declaration.js';
import { declarationOf, link } from '../registry/declarations.js';
import type { Change } from './member.js';
import { copyOf } from './transparent.js';

/** A copy of `property` with wrappers around its functions. */
export function wrapProperty(property: Property, declaration: Declaration, wrap: Change['wrap']): Property {
  const { accessorFor } = seeThrough(property);
  const wrapped = { ...property };
  for (const [part, fn] of functionsOf(property)) {
    let wrapper = wrap?.(fn, part) ?? fn;
    // A function can stand for one declaration only, so one that another member has gets copied.
    if (wrapper === fn && (declarationOf(fn) ?? declaration) !== declaration) wrapper = copyOf(fn);
    if (wrapper !== fn)
      Object.assign(wrapped, accessorFor ? accessorMethod(wrapper, accessorFor) : { [part]: wrapper });
  }
  return wrapped;
}

/** Ties the functions of `wrapped`, which was made from `property`, to the declaration. */
export function linkProperty(declaration: Declaration, property: Property, wrapped: Property): void {
  const wrappers = seeThrough(wrapped);
  for (const [part, fn] of functionsOf(property)) link(declaration, fn, wrappers[part] as Method);
}

/** What a member's whole descriptor becomes under a change. */
export function changeProperty(property: Property, declaration: Declaration, { wrap, redefine }: Change): Property {
  const wrapped = wrapProperty(property, declaration, wrap);
  return redefine?.(wrapped) ?? wrapped;
}

export function commitChange(declaration: Declaration, property: Property, changed: Property, change: Change): void {
  linkProperty(declaration, property, changed);
  change.commit?.(changed);
}

// What a feature and this folder say to each other: it is given a member, and answers with a change. A change is made
// in two steps: building its wrappers, which may fail, and committing it, which may not.
import { accessorMethod, functionsOf, seeThrough } from '../core/methods.js';
import type { Key, Method, Part, Property } from '../core/objects.js';
import { failer, labelOf } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { declarationOf, link } from './declarations.js';
import type { Declaration } from './declarations.js';
import { copyOf } from './transparent.js';

/** What a decorator was put on, described alike for every form of call. */
export interface Member extends Site {
  readonly declaration: Declaration;
  /** The prototype, class or instance that has the member, where the decorator is told. */
  readonly owner?: object;
  /** The member's functions, as the decorators below have left them. A field has none until it is initialised. */
  readonly property: Property;
  /** Of two decorators on one member, the one that is written higher has the greater position. */
  readonly position: number;
  readonly isStatic?: boolean;
  readonly isPrivate?: boolean;
  /** It has a getter and a setter, and it is not known on which of them the decorator was written. */
  readonly isPair?: boolean;
}

/** What a decorator does to one member. On a class, nothing is committed until every member has accepted. */
export interface Change {
  /** Gives a transparent wrapper for one of the member's functions, or that function to leave it be. */
  readonly wrap?: (fn: Method, part: Part) => Method;
  /** The wrapper has to see every call. Where someone else's ends up outside it, `wrap` is used a second time. */
  readonly staysOutermost?: boolean;
  /** Gives another kind of property for the member. With standard decorators that has to wait for its owner. */
  readonly redefine?: (property: Property) => Property;
  /** Updates the feature's records. It gets the member as it now is, and must not fail. */
  readonly commit?: (property: Property) => void;
}

/** Fails, or says what to do with a member. It changes nothing by itself. */
export type Plan = (member: Member) => Change;

export interface Site {
  /** Throws a `TypeError` that names the decorator and its place. */
  readonly fail: Fail;
}

/** Where a decorator stands, for messages: `@AllowedFor on Order.pay`, or as much of that as is known. */
export function siteOf(name: string, owner: unknown, key?: Key): Site {
  return { fail: failer(`${name} on ${labelOf(owner, key) || 'an anonymous function'}`) };
}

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

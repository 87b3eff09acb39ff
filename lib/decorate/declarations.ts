// A declaration is one decorated member. This makes them, and ties them to their functions and their owners.
import { seeThrough } from '../core/methods.js';
import { entryOf, isFunction } from '../core/objects.js';
import type { Key, Method, Property } from '../core/objects.js';
import { shared } from '../core/shared.js';

/** Work that needs a member's owner. It may run more than once, and has to leave the same result each time. */
type Finalizer = (owner: object, declaration: Declaration) => void;

/** One decorated member, as written in one place. Features keep what they know about it in maps of their own. */
export interface Declaration {
  readonly key: Key;
  /** The turn of its first decorator. */
  readonly position: number;
  /**
   * A field exists on instances only, so its owner has no property to show for it. A legacy call with no descriptor
   * is only presumed to be about a field, since it may as well name an inherited method.
   */
  field: 'known' | 'presumed' | undefined;
  /** The prototype, class or instance that has the member. A standard decorator's declaration learns it late. */
  owner: object | undefined;
  /** The declaration of the function that this one was laid over, which is still in force. */
  beneath: Declaration | undefined;
  finalizers: readonly Finalizer[];
  /** The member before any decorator changed it. Only legacy decorators can see that. */
  original: Property | undefined;
  /** The method is read through an accessor, as under `@Bound()`, or will be once it is finalized. */
  isAccessorMethod: boolean;
  /** Its function gets the class as `this`, even when it is called on an instance. */
  runsOnClass: boolean;
  /** A decorator on its class has covered it. */
  hasClassDecorator: boolean;
}

/** A declaration and all that it was laid over, from the top down. */
export function layersOf(declaration: Declaration | undefined): Declaration[] {
  const layers = [];
  for (let layer = declaration; layer; layer = layer.beneath) layers.push(layer);
  return layers;
}

export type Declarations = Map<Key, Declaration>;

/** What is remembered of decorators and their declarations. */
export const state = shared('declarations', {
  /** Our own decorators. They work in either mode, so the shim leaves them alone. */
  decorators: new WeakSet<object>(),
  /** The position that the last decorator took, and the one that the shim has reserved for those it runs now. */
  positions: { last: 0, reserved: undefined as number | undefined },

  byOwner: new WeakMap<object, Declarations>(),
  /** By a function that we made. This finds a declaration where its owner cannot, as in a mixin's copy. */
  byWrapper: new WeakMap<object, Declaration>(),
  /** By a user's function, while its declaration has put no wrapper around it. */
  byUnwrapped: new WeakMap<object, Declaration>(),
  /** By `context.metadata`, what standard decorators have declared and is yet to be finalized. */
  pending: new WeakMap<object, Record<'instance' | 'static' | 'private', Declarations>>(),
  /** Declarations that were made with no `context.metadata`. */
  withoutMetadata: new WeakSet<Declaration>(),
});

// Decorators are applied from the lowest up, so counting them gives their written order.

export function nextPosition(): number {
  return state.positions.reserved ?? ++state.positions.last;
}

/** Runs decorators that had to wait, as if at the position that was taken for them when it was their turn. */
export function atPosition<Result>(position: number, decorate: () => Result): Result {
  const { reserved } = state.positions;
  state.positions.reserved = position;
  try {
    return decorate();
  } finally {
    state.positions.reserved = reserved;
  }
}

/** A declaration that nothing can find until it is given an owner or a function. */
export function createDeclaration(key: Key, beneath: Declaration | undefined): Declaration {
  return {
    key,
    position: nextPosition(),
    field: undefined,
    owner: undefined,
    beneath,
    finalizers: [],
    original: undefined,
    isAccessorMethod: false,
    runsOnClass: false,
    hasClassDecorator: false,
  };
}

export function declarationOf(fn: Method): Declaration | undefined {
  return state.byWrapper.get(fn) ?? state.byUnwrapped.get(fn);
}

/** The declaration that a property's functions belong to. If a getter's and a setter's differ, it is the later one. */
export function declarationIn(property: Property | undefined): Declaration | undefined {
  // Each `canCall` comes through here, and the arrays of `functionsOf` would make it two thirds slower.
  const { value, get, set } = seeThrough(property ?? {});
  if (isFunction(value)) return declarationOf(value);
  const [first, second] = [get && declarationOf(get), set && declarationOf(set)];
  return !first || (second && second.position > first.position) ? second : first;
}

/** Ties what a decorator made of `fn` to its declaration. */
export function link(declaration: Declaration, fn: Method, wrapper: Method): void {
  if (wrapper === fn) {
    if (!declarationOf(fn)) state.byUnwrapped.set(fn, declaration);
    return;
  }
  // The user's function may be in use elsewhere, where this wrapper is not in force.
  if (state.byUnwrapped.get(fn) === declaration) state.byUnwrapped.delete(fn);
  state.byWrapper.set(wrapper, declaration);
}

/** The declarations that are known to be on `owner`. Those of standard decorators may be pending still. */
export function knownDeclarations(owner: object): Declarations {
  return entryOf(state.byOwner, owner, () => new Map());
}

/** Makes `declaration` the one in force for its member of `owner`. */
export function setOwner(declaration: Declaration, owner: object): void {
  declaration.owner = owner;
  knownDeclarations(owner).set(declaration.key, declaration);
}

/** Runs `finalizer` as soon as the member's owner is known, which may be now. */
export function whenOwnerIsKnown(declaration: Declaration, finalizer: Finalizer): void {
  if (!declaration.finalizers.includes(finalizer)) declaration.finalizers = declaration.finalizers.concat(finalizer);
  if (declaration.owner) finalizer(declaration.owner, declaration);
}

export function runFinalizers(declaration: Declaration, owner: object): void {
  for (const finalizer of declaration.finalizers) finalizer(owner, declaration);
}

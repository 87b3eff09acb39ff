// Makes declarations, and ties them to their functions and their owners.
import { seeThrough } from '../methods.js';
import { entryOf, isFunction } from '../objects.js';
import type { Key, Method, Property } from '../objects.js';
import type { Declaration, Finalizer } from './declaration.js';
import { nextPosition } from './positions.js';
import { state } from './state.js';
import type { Declarations } from './state.js';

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

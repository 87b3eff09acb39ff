// A standard decorator is not told its class, so its declaration is pending until the class is first constructed,
// decorated or inspected. Finalizing gives it its owner, and does the work that waited for that.
import { chainOf, entryOf, hasOwn, isFunction, ownProperty } from '../core/objects.js';
import type { Class, Key, Property } from '../core/objects.js';
import { createDeclaration, declarationIn, knownDeclarations, runFinalizers, setOwner, state } from './declarations.js';
import type { Declaration, Declarations } from './declarations.js';
import { metadataSymbol } from './symbol-metadata.js';

/** What a standard decorator gets as its second argument. */
export interface Context {
  readonly kind: 'class' | 'method' | 'getter' | 'setter' | 'accessor' | 'field';
  readonly name: Key;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly metadata?: object;
  readonly access?: { get?(object: object): unknown; set?(object: object, value: unknown): void };
  addInitializer(initializer: (this: object) => void): void;
}

/** The declaration of the member that a standard decorator stands on. */
export function declarePending(context: Context, property: Property): Declaration {
  const { name, metadata } = context;
  const continued = ownerlessDeclarationIn(property, name);
  if (continued) return continued;

  const sides = entryOf(state.pending, metadata ?? context, () => ({
    instance: new Map(),
    static: new Map(),
    private: new Map(),
  }));
  // A #private member is on no object's list of keys, so it never needs an owner.
  const pending = sides[context.private ? 'private' : context.static ? 'static' : 'instance'];
  if (pending.size === 0 && !context.private) {
    context.addInitializer(function () {
      if (pending.size > 0) finalizeAtConstruction(pending, context.static ? chainOf(this) : chainOf(this).slice(1));
    });
  }
  return entryOf(pending, name, () => {
    const declaration = createDeclaration(name, declarationIn(property));
    if (context.kind === 'field') declaration.field = 'known';
    if (!metadata) state.withoutMetadata.add(declaration);
    return declaration;
  });
}

/** The object under construction may belong to a subclass, so each owner in its chain is first asked for its own. */
function finalizeAtConstruction(pending: Declarations, chain: readonly object[]): void {
  for (const owner of chain) finalizeMembers(owner);
  // What is left has no metadata, or belongs to a prototype that no longer leads to its class.
  const start = chain.find(owner => !classOf(owner)) ?? chain[0];
  for (const declaration of pending.values()) finalize(declaration, pending, start);
}

/**
 * Finalizes the pending members of a prototype, or the static ones of a class.
 *
 * @param metadata That of its class, which a class decorator has to pass, since the class does not have it yet.
 */
export function finalizeMembers(owner: object, metadata = metadataOf(classOf(owner))): void {
  const pending = pendingOn(owner, metadata);
  pending?.forEach(declaration => finalize(declaration, pending, owner));
}

/** Finalizes for a question, which should not fail over another member. The error comes at each construction. */
export function finalizeForLookup(owner: object, type = classOf(owner)): void {
  const pending = pendingOn(owner, metadataOf(type));
  pending?.forEach(declaration => {
    try {
      finalize(declaration, pending, owner);
    } catch {
      // It has its owner by now, and stays pending.
    }
  });
}

/** Finalizes one member of `owner`, if only its function tells that it belongs there. */
export function finalizeByFunction(owner: object, key: Key, property: Property | undefined): void {
  const declaration = ownerlessDeclarationIn(property, key);
  if (!declaration) return;
  addTo(owner, declaration);
  runFinalizers(declaration, owner);
}

function finalize(declaration: Declaration, pending: Declarations, start: object): void {
  const owner = declaration.owner ?? addTo(findOwner(declaration, start), declaration);
  runFinalizers(declaration, owner);
  pending.delete(declaration.key);
}

/** A class decorator may have swapped in a subclass, so the owner can be further up than `start`. */
function findOwner(declaration: Declaration, start: object): object {
  const { key, field } = declaration;
  const holders = field ? [] : chainOf(start).filter(holder => hasOwn(holder, key));
  return holders.find(holder => declarationIn(ownProperty(holder, key)) === declaration) ?? holders[0] ?? start;
}

function addTo(owner: object, declaration: Declaration): object {
  declaration.owner = owner;
  setOwner(layer(declaration, knownDeclarations(owner).get(declaration.key)), owner);
  return owner;
}

function pendingOn(owner: object, metadata: object | undefined): Declarations | undefined {
  return metadata && state.pending.get(metadata)?.[isFunction(owner) ? 'static' : 'instance'];
}

/** A mixin may have copied another class's `constructor` onto a prototype, and that class's members are not its. */
function classOf(owner: object): Class | undefined {
  const type = owner.constructor as Class | undefined;
  return type?.prototype === owner ? type : isFunction(owner) ? owner : undefined;
}

function metadataOf(type: Class | undefined): object | undefined {
  return type && (ownProperty(type, metadataSymbol())?.value as object | undefined);
}

// tsc 5.0 gives standard decorators no `context.metadata`, so nothing says that two of them are on one class.
// A member is then known only by its function, which someone else's wrapper hides.

/** The declaration with no metadata, and no owner yet, that the functions in `property` belong to. */
function ownerlessDeclarationIn(property: Property | undefined, key: Key): Declaration | undefined {
  const declaration = declarationIn(property);
  return declaration && !declaration.owner && declaration.key === key && state.withoutMetadata.has(declaration)
    ? declaration
    : undefined;
}

/** Lays two declarations of one member over each other in the order in which they were made, and gives the upper. */
function layer(one: Declaration, other: Declaration | undefined): Declaration {
  if (!other || other === one) return one;
  const [upper, lower] = one.position > other.position ? [one, other] : [other, one];
  const { beneath } = upper;
  if (!beneath || (beneath.owner === upper.owner && beneath.key === upper.key)) upper.beneath = layer(lower, beneath);
  return upper;
}

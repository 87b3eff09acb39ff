import type { Wrap } from './member.js';
import { mainFunctionOf } from './methods.js';
import type { Context } from './mode.js';
import {
  chainOf,
  entryOf,
  isFunction,
  isPrototype,
  ownProperty,
  type Key,
  type Method,
  type Property,
} from './objects.js';
import { shared } from './shared.js';
import { metadataSymbol } from './symbol-metadata.js';

/** One decorated member as written in one place. Each feature adds a property for what it knows about it. */
export interface Declaration {
  readonly key: Key;
  /** A field exists on instances only, so its owner has no property to show for it. */
  readonly isField?: boolean;
  /** The declaration that this one was laid over, and which is still in force beneath it. */
  earlier: Declaration | undefined;
  /** The prototype, class or instance that has the member. Standard decorators learn it late. */
  owner: object | undefined;
  /** What waits for the owner. */
  hooks?: ((owner: object) => void)[];
  /** For a field: what to wrap its function in, at each construction. */
  wraps?: Wrap[];
  /** The member before any decorator changed it. Only legacy decorators can see that. */
  written?: Property;
  /** Declared with no `context.metadata`, as under tsc 5.0, so that only its function tells where it belongs. */
  isStray?: boolean;
}

type Table = Map<Key, Declaration>;

export const byOwner = shared('owner', new WeakMap<object, Table>());
/** Finds a declaration where its owner cannot: a mixin's copy, a proxied instance, a class compiled by tsc 5.0. */
export const byFunction = shared('function', new WeakMap<object, Declaration>());
/** By `context.metadata`, what standard decorators declared in a class: instance, static and #private members. */
const unplaced = shared('metadata', new WeakMap<object, Table[]>());

export function createDeclaration(key: Key, fn: unknown, isField?: boolean, owner?: object): Declaration {
  return { key, isField, owner, earlier: byFunction.get(fn as Method) };
}

export function declarationsOn(owner: object): Table {
  placeMembersOf(owner);
  return entryOf(byOwner, owner, () => new Map());
}

/** The declaration of a member whose owner is known. */
export function declareOn(owner: object, key: Key, fn: unknown, isField?: boolean): Declaration {
  placeStray(owner, key, fn);
  return entryOf(declarationsOn(owner), key, () => createDeclaration(key, fn, isField, owner));
}

/** The declaration of a member under a standard decorator. It is placed at the first construction or inspection. */
export function declareLater(context: Context, fn: unknown): Declaration {
  const { name, metadata } = context;
  const below = strayOf(fn, name);
  if (below) return below;

  const tables = entryOf(unplaced, metadata ?? context, () => []);
  const table = (tables[context.private ? 2 : Number(context.static)] ??= new Map<Key, Declaration>());
  if (table.size === 0 && !context.private) {
    context.addInitializer(function () {
      if (table.size === 0) return;
      const chain = chainOf(this).slice(context.static ? 0 : 1);
      for (const owner of chain) placeMembersOf(owner);
      placeAll(table, chain[0]);
    });
  }
  return entryOf(table, name, () => ({ isStray: !metadata, ...createDeclaration(name, fn, context.kind === 'field') }));
}

function strayOf(fn: unknown, key: Key): Declaration | undefined {
  const declaration = byFunction.get(fn as Method);
  return declaration?.isStray && !declaration.owner && declaration.key === key ? declaration : undefined;
}

export function placeStray(owner: object, key: Key, fn: unknown): void {
  const stray = strayOf(fn, key);
  if (stray) place(stray, owner);
}

/** Runs `hook` as soon as the member's owner is known. */
export function whenPlaced(declaration: Declaration, hook: (owner: object) => void): void {
  if (declaration.owner) hook(declaration.owner);
  else (declaration.hooks ??= []).push(hook);
}

/** Places what standard decorators declared for a prototype or a class. Class decorators have to pass the metadata. */
export function placeMembersOf(owner: object, metadata?: object): void {
  const type = isPrototype(owner) ? owner.constructor : owner;
  metadata ??= ownProperty(type, metadataSymbol())?.value as object;
  placeAll(unplaced.get(metadata)?.[Number(isFunction(owner))], owner);
}

// A class decorator may have swapped in a subclass, so the owner can be further up than `start`.
function placeAll(table: Table | undefined, start: object): void {
  table?.forEach((declaration, key) => {
    const holders = chainOf(start).filter(holder => !declaration.isField && ownProperty(holder, key));
    place(declaration, holders.find(holder => declarationHeldBy(holder, key) === declaration) ?? holders[0] ?? start);
    table.delete(key);
  });
}

export function place(declaration: Declaration, owner: object): void {
  const table = entryOf(byOwner, owner, () => new Map());
  if (declaration.owner === owner) return;
  declaration.earlier ??= table.get(declaration.key);
  // Before it counts as placed, so that a hook which fails does so again at the next attempt.
  for (const hook of declaration.hooks ?? []) hook(owner);
  table.set(declaration.key, declaration);
  declaration.owner = owner;
  declaration.hooks = undefined;
}

export function declarationHeldBy(holder: object, key: Key): Declaration | undefined {
  return byFunction.get(mainFunctionOf(ownProperty(holder, key)) as Method);
}

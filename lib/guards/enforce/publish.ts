// Records whitelists with reflect-metadata, for other people's code. Ours never reads them back.
import { functionsOf } from '../../core/methods.js';
import { ownProperty } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { reflection } from '../../core/reflection.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { declarationOf } from '../../core/registry/declarations.js';
import type { Clause } from './clause.js';
import { allowedValuesOf } from './combine.js';
import { mainClausesIn, clausesIn } from './member-rules.js';

export const WHITELISTS_KEY = 'allowed-for:whitelists';

export function publish(clauses: readonly Clause[], target: object, key?: Key): void {
  const lists = allowedValuesOf(clauses);
  if (lists.size === 0) return;
  reflection.defineMetadata?.(WHITELISTS_KEY, Object.freeze(Object.fromEntries(lists)), target, key);
}

export function publishOnOwner(owner: object, declaration: Declaration): void {
  publish(mainClausesIn(declaration), owner, declaration.key);
  // The outermost function may have been made before the shim added a guard beneath it.
  for (const [part, fn] of functionsOf(ownProperty(owner, declaration.key))) {
    if (declarationOf(fn) === declaration) publish(clausesIn(declaration, part), fn);
  }
}

// A member through the generations of a class.
import { seeThrough } from '../../core/methods.js';
import { PARTS } from '../../core/objects.js';
import type { Key, Part, Property } from '../../core/objects.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { declaresMember } from '../../core/registry/lookup.js';
import { findGuarded, isAlwaysAllowed } from './member-rules.js';

/** A member as one class has it. An undecorated one has no declaration. */
export interface Version {
  readonly owner: object;
  readonly declaration: Declaration | undefined;
}

/** Each version of a member in `chain`, nearest first. The last may be one that drops its ancestors' rules on purpose. */
export function versionsOf(chain: readonly object[], key: Key): Version[] {
  const versions = chain
    .filter(owner => declaresMember(owner, key))
    .map(owner => ({ owner, declaration: findGuarded(owner, key) }));
  const waiver = versions.findIndex(({ declaration }) => isAlwaysAllowed(declaration));
  return waiver < 0 ? versions : versions.slice(0, waiver + 1);
}

/** The parts whose rules an override can lose. A side that an accessor leaves out is gone, and needs no guard. */
export function partsAtStake(override: Property | undefined): readonly Part[] {
  const { get, set } = seeThrough(override ?? {});
  return (get ?? set) ? PARTS.filter(part => part === 'value' || override?.[part]) : PARTS;
}

// What a class's ancestors have for its members.
import { methodOf } from '../../core/methods.js';
import { originalOf } from '../../core/mirrors.js';
import { ownProperty } from '../../core/objects.js';
import type { Class, Key, Part } from '../../core/objects.js';
import { isHiddenMethod } from '../../core/registry/hidden-methods.js';
import { userChainOf } from '../../core/registry/lookup.js';
import { transitionsIn } from '../../rules/rule.js';
import type { ClausesByPart } from './add-rules.js';
import { isRule, standsFor } from './clause.js';
import type { Clause } from './clause.js';
import { joinableByField, nearestOf } from './combine.js';
import { clausesIn, findGuarded, hasGuardedMember, isAlwaysAllowed, records } from './member-rules.js';
import { partsAtStake, versionsOf } from './versions.js';
import type { Version } from './versions.js';
import { returnsPromise } from './wrapper.js';

export function hasGuardedAncestor(type: Class): boolean {
  const isGuarded = (ancestor: object): boolean => records.classRules.has(ancestor) || hasGuardedMember(ancestor);
  return [type.prototype, type].flatMap(ancestorsOf).some(isGuarded);
}

/** The rules of every ancestor's version of the member that `owner[key]` overrides, or `undefined` if none has any. */
export function clausesToKeep(owner: object, key: Key): ClausesByPart | undefined {
  const versions = versionsOf(ancestorsOf(owner), key);
  const own = findGuarded(owner, key);
  const kept = partsAtStake(isHiddenMethod(owner, key) ? undefined : ownProperty(owner, key)).flatMap(part => {
    const clauses = withoutOutdatedTransitions(clausesHandedDown(versions, key, part), clausesIn(own, part));
    return clauses.length > 0 ? [[part, clauses] as const] : [];
  });
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/**
 * The rules on ancestor classes that reach the method `owner[key]`, farthest first.
 *
 * Which they are must not depend on the classes in between having `@InheritGuards()`, or adding it to one of them could
 * take a rule away. So a rule is left out only for what was written on a method, or if it is among the `kept` already.
 */
export function classRulesFor(owner: object, key: Key, kept: readonly Clause[] = []): Clause[] {
  const ancestors = ancestorsOf(owner);
  if (versionsOf(ancestors, key).some(({ declaration }) => isAlwaysAllowed(declaration))) return [];
  const written = ancestors.reverse().flatMap(ancestor => records.classRules.get(ancestor) ?? []);
  const originals = kept.map(({ keptFrom }) => keptFrom as Clause);

  const leftOut = new Set(originals);
  const keptWhitelists = joinableByField(originals);
  for (const [field, whitelists] of joinableByField(written)) {
    const nearest = nearestOf(whitelists);
    const isSettled = keptWhitelists.get(field)?.some(({ onClass }) => !onClass || onClass === nearest[0].onClass);
    for (const rule of whitelists) if (isSettled || !nearest.includes(rule)) leftOut.add(rule);
  }
  return written.filter(clause => !leftOut.has(clause));
}

/** The rules of all the versions, farthest first, and each only once. */
function clausesHandedDown(versions: readonly Version[], key: Key, part: Part): Clause[] {
  return versions.reduceRight<Clause[]>((farther, version) => {
    const own = clausesOfVersion(version, key, part);
    // A version that has kept a rule has the more recent copy of it.
    const byOriginal = new Map(
      [...withoutOutdatedTransitions(farther, own), ...own].map(each => [each.keptFrom, each]),
    );
    return [...byOriginal.values()];
  }, []);
}

function clausesOfVersion({ owner, declaration }: Version, key: Key, part: Part): Clause[] {
  if (!declaration) return [];
  const clauses = clausesIn(declaration, part);
  // Callers of an async method expect a rejection, also from an override that only passes on a promise.
  const async = returnsPromise(methodOf(ownProperty(owner, key)), declaration, clauses);
  return clauses.map(clause => ({ ...clause, async, keptFrom: clause.keptFrom ?? clause }));
}

/** `leadsTo` speaks of a body, so an override that has its own does not keep its parent's. */
function withoutOutdatedTransitions(inherited: readonly Clause[], own: readonly Clause[]): Clause[] {
  const declaring = own.filter(isRule).filter(rule => transitionsIn(rule).length > 0);
  return inherited.map(clause =>
    declaring.some(rule => standsFor(rule, clause)) ? { ...clause, transitions: [] } : clause,
  );
}

function ancestorsOf(owner: object): object[] {
  return userChainOf(originalOf(owner)).slice(1);
}

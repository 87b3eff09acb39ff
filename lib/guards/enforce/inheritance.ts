// What a class's ancestors have for its members.
import { methodOf } from '../../core/methods.js';
import { originalOf } from '../../core/mirrors.js';
import { ownProperty } from '../../core/objects.js';
import type { Class, Key, Part } from '../../core/objects.js';
import { userChainOf } from '../../core/registry/lookup.js';
import { transitionsIn } from '../../rules/rule.js';
import type { ClausesByPart } from './add-rules.js';
import { isRule, standsFor } from './clause.js';
import type { Clause } from './clause.js';
import { clausesIn, findGuarded, hasGuardedMember, isAlwaysAllowed, records } from './member-rules.js';
import { partsAtStake, versionsOf } from './versions.js';
import type { Version } from './versions.js';
import { returnsPromise } from './wrapper.js';

export function hasGuardedAncestor(type: Class): boolean {
  const isGuarded = (ancestor: object): boolean => records.classRules.has(ancestor) || hasGuardedMember(ancestor);
  return [type.prototype, type].flatMap(ancestorsOf).some(isGuarded);
}

/** The rules of the member that `owner[key]` overrides, or `undefined` if that has none. */
export function clausesToKeep(owner: object, key: Key): ClausesByPart | undefined {
  const versions = versionsOf(ancestorsOf(owner), key);
  const own = findGuarded(owner, key);
  const kept = partsAtStake(ownProperty(owner, key)).flatMap(part => {
    const clauses = withoutOutdatedTransitions(clausesHandedDown(versions, key, part), clausesIn(own, part));
    return clauses.length > 0 ? [[part, clauses] as const] : [];
  });
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** The rules on ancestor classes that reach `owner[key]`, farthest first. */
export function classRulesFor(owner: object, key: Key): Clause[] {
  const ancestors = ancestorsOf(owner);
  const isOptedOut = versionsOf(ancestors, key).some(({ declaration }) => isAlwaysAllowed(declaration));
  if (isOptedOut || key === 'constructor' || !methodOf(ownProperty(owner, key))) return [];
  return [...new Set(ancestors.reverse().flatMap(ancestor => records.classRules.get(ancestor) ?? []))];
}

/** The nearest version's rules, after those of farther ones that it has dropped without a counterpart. */
function clausesHandedDown(versions: readonly Version[], key: Key, part: Part): Clause[] {
  return versions.reduce<Clause[]>((nearer, version) => {
    const dropped = clausesOfVersion(version, key, part).filter(
      clause => !nearer.some(kept => standsFor(kept, clause)),
    );
    return dropped.concat(nearer);
  }, []);
}

function clausesOfVersion({ owner, declaration }: Version, key: Key, part: Part): Clause[] {
  if (!declaration) return [];
  const clauses = clausesIn(declaration, part);
  // Callers of an async method expect a rejection, also from an override that only passes on a promise.
  const async = returnsPromise(methodOf(ownProperty(owner, key)), declaration, clauses);
  return clauses.map(clause => ({ ...clause, async, isInherited: true }));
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

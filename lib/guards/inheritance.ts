// What a class's ancestors have for its members, and which of that an override has dropped.
import { methodOf, seeThrough } from '../core/methods.js';
import { ownProperty, PARTS } from '../core/objects.js';
import type { Class, Key, Part, Property } from '../core/objects.js';
import type { Declaration } from '../decorate/declarations.js';
import { isHiddenMethod } from '../decorate/foreign-getters.js';
import { declaresMember, holderOf, memberNames, originalOf, userChainOf } from '../decorate/lookup.js';
import type { TargetOptions } from '../decorate/lookup.js';
import { describeRule, haveOneTopic } from '../rules/describe.js';
import type { GuardRule } from '../rules/describe.js';
import { transitionsIn } from '../rules/rule.js';
import { clausesIn, findGuarded, hasGuardedMember, isAlwaysAllowed, isRule, records } from './clauses.js';
import type { Clause, PlacedRule } from './clauses.js';
import { joinableByField, nearestOf } from './combine.js';
import type { ClausesByPart } from './install.js';
import { returnsPromise } from './wrapper.js';

/** A member as one class has it. An undecorated one has no declaration. */
interface Version {
  readonly owner: object;
  readonly declaration: Declaration | undefined;
}

/** Each version of a member in `chain`, nearest first. The last may be one that drops its ancestors' rules on purpose. */
function versionsOf(chain: readonly object[], key: Key): Version[] {
  const versions = chain
    .filter(owner => declaresMember(owner, key))
    .map(owner => ({ owner, declaration: findGuarded(owner, key) }));
  const waiver = versions.findIndex(({ declaration }) => isAlwaysAllowed(declaration));
  return waiver < 0 ? versions : versions.slice(0, waiver + 1);
}

/** The parts whose rules an override can lose. A side that an accessor leaves out is gone, and needs no guard. */
function partsAtStake(override: Property | undefined): readonly Part[] {
  const { get, set } = seeThrough(override ?? {});
  return (get ?? set) ? PARTS.filter(part => part === 'value' || override?.[part]) : PARTS;
}

/** Whether an override's clause is about what an ancestor's was about. */
function standsFor(own: Clause, ancestral: Clause): boolean {
  return own.arg === ancestral.arg && (!isRule(ancestral) || (isRule(own) && haveOneTopic(own, ancestral)));
}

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

/** An ancestor's rule that an override does not keep. */
export interface DroppedGuard {
  readonly member: Key;
  readonly rule: GuardRule;
}

/**
 * Each rule of an ancestor for which an override has no counterpart: none on the same field, or with the same
 * description. An override marked `@AlwaysAllowed()` drops its rules on purpose, and is not reported.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * class RushOrder extends Order {
 *   override ship() {}
 * }
 *
 * droppedGuards(RushOrder).map(({ member }) => member); // => [ 'ship' ]
 * ```
 */
export function droppedGuards(target: object, options?: TargetOptions): DroppedGuard[] {
  const holder = holderOf('droppedGuards', target, options);
  const chain = userChainOf(holder);
  return memberNames(holder).flatMap(member => {
    const versions = versionsOf(chain, member);
    const parts = partsAtStake(ownProperty(versions[0].owner, member));
    const dropped = new Set(parts.flatMap(part => droppedRules(versions, part)));
    return [...dropped].map(rule => ({ member, rule: describeRule(rule) }));
  });
}

function droppedRules(versions: readonly Version[], part: Part): PlacedRule[] {
  const [own, ...inherited] = versions.map(({ declaration }) => clausesIn(declaration, part).filter(isRule));
  return inherited.flat().filter(rule => !own.some(kept => standsFor(kept, rule)));
}

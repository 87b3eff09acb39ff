// What a class's ancestors have for its members.
import { methodOf } from '../../core/methods.js';
import { originalOf } from '../../core/mirrors.js';
import { ownProperty } from '../../core/objects.js';
import type { Class, Key, Part } from '../../core/objects.js';
import { memberNames, userChainOf } from '../../core/registry/lookup.js';
import { areCounterparts } from '../rules/describe.js';
import { transitionsOf } from '../rules/rule.js';
import type { Rule } from '../rules/rule.js';
import type { RulesByPart } from './add-rules.js';
import { findGuarded, isAlwaysAllowed, mainRulesIn, records, rulesIn } from './member-rules.js';
import { partsAtStake, versionsOf } from './versions.js';
import type { Version } from './versions.js';
import { returnsPromise } from './wrapper.js';

export function hasGuardedAncestor(type: Class): boolean {
  const isGuarded = (ancestor: object): boolean =>
    records.classRules.has(ancestor) ||
    memberNames(ancestor).some(key => mainRulesIn(findGuarded(ancestor, key)).length > 0);
  return [type.prototype, type].flatMap(ancestorsOf).some(isGuarded);
}

/** The rules of the member that `owner[key]` overrides, or `undefined` if that has none. */
export function rulesToKeep(owner: object, key: Key): RulesByPart | undefined {
  const versions = versionsOf(ancestorsOf(owner), key);
  const own = findGuarded(owner, key);
  const kept = partsAtStake(ownProperty(owner, key))
    .map(part => [part, withoutOutdatedTransitions(rulesHandedDown(versions, key, part), rulesIn(own, part))] as const)
    .filter(([, rules]) => rules.length > 0);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** The rules on ancestor classes that reach `owner[key]`, farthest first. */
export function classRulesFor(owner: object, key: Key): Rule[] {
  const ancestors = ancestorsOf(owner);
  const isOptedOut = versionsOf(ancestors, key).some(({ declaration }) => isAlwaysAllowed(declaration));
  if (isOptedOut || key === 'constructor' || !methodOf(ownProperty(owner, key))) return [];
  return [...new Set(ancestors.reverse().flatMap(ancestor => records.classRules.get(ancestor) ?? []))];
}

/** The nearest version's rules, after those of farther ones that it has dropped without a counterpart. */
function rulesHandedDown(versions: readonly Version[], key: Key, part: Part): Rule[] {
  return versions.reduce<Rule[]>((nearer, version) => {
    const dropped = rulesOfVersion(version, key, part).filter(
      rule => !nearer.some(kept => areCounterparts(kept, rule)),
    );
    return dropped.concat(nearer);
  }, []);
}

function rulesOfVersion({ owner, declaration }: Version, key: Key, part: Part): Rule[] {
  if (!declaration) return [];
  const rules = rulesIn(declaration, part);
  // Callers of an async method expect a rejection, also from an override that only passes on a promise.
  const async = returnsPromise(methodOf(ownProperty(owner, key)), declaration, rules);
  return rules.map(rule => ({ ...rule, async, isInherited: true }));
}

/** `leadsTo` speaks of a body, so an override that has its own does not keep its parent's. */
function withoutOutdatedTransitions(inherited: readonly Rule[], own: readonly Rule[]): Rule[] {
  const declaring = own.filter(rule => transitionsOf(rule).length > 0);
  return inherited.map(rule =>
    declaring.some(other => areCounterparts(other, rule)) ? { ...rule, transitions: [] } : rule,
  );
}

function ancestorsOf(owner: object): object[] {
  return userChainOf(originalOf(owner)).slice(1);
}

// How the rules of one member add up. Every list here runs from the top down, which is the order of checking.
import { entryOf } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { isOnArgument, transitionsOf } from './rule.js';
import type { Rule, Whitelist } from './rule.js';
import { distinct } from './values.js';
import type { GuardValue } from './values.js';

/**
 * The rules in force, given those written. The whitelists on one field become one, where the topmost stands, and the
 * member's replace its class's. All other rules stay as they are, and so do inherited ones and those of a policy.
 */
export function combine(written: readonly Rule[], fail: Fail): readonly Rule[] {
  const whitelists = [...joinableByField(written).values()].map(group => {
    const own = group.filter(rule => !rule.onClass);
    return join(own.length > 0 ? own : group, fail);
  });
  return inForceFor(written, whitelists);
}

/** What some of the written rules have become among those in force. */
export function inForceFor(some: readonly Rule[], inForce: readonly Rule[]): readonly Rule[] {
  const joined = joinableByField(inForce);
  const rules: Rule[] = [];
  for (const rule of some) {
    if (!mayJoin(rule)) {
      rules.push(rule);
      continue;
    }
    const [whitelist] = joined.get(rule.source.field) ?? [];
    if (whitelist?.onClass !== rule.onClass) continue;
    rules.push(whitelist);
    joined.delete(rule.source.field);
  }
  return rules;
}

/** A reader with no `field` counts as `genusType`, so it may replace, or be replaced by, a whitelist on something else. */
export function warningAboutReplacement(written: readonly Rule[]): string | undefined {
  for (const [field, group] of joinableByField(written)) {
    const own = group.find(rule => !rule.onClass);
    const replaced = group.filter(rule => own && rule.onClass && rule.source.read !== own.source.read);
    if (own && replaced.some(rule => hasUnnamedReader(rule) || hasUnnamedReader(own))) {
      return `the method's whitelist decides, and the one on its class is not checked. They read different things, but both count as ${show(field)}, because a { read } has no { field }. Give each reader a { field }: different ones if both rules should hold, or the same one if the method's should replace the class's.`;
    }
  }
  return undefined;
}

/** The allowed values of each field of `this`, or of a policy's record. Whitelists that did not join must all hold, so they intersect. */
export function allowedValuesOf(inForce: readonly Rule[]): Map<Key, readonly GuardValue[]> {
  const lists = new Map<Key, readonly GuardValue[]>();
  for (const [field, group] of byField(inForce.filter(isWhitelist).filter(rule => !isOnArgument(rule)))) {
    const [first, ...others] = group;
    const sets = others.map(rule => new Set(rule.matches));
    const inAll = (value: GuardValue): boolean => sets.every(set => set.has(value));
    lists.set(field, others.length > 0 ? distinct(first.values.filter(inAll)) : first.values);
  }
  return lists;
}

function join(whitelists: readonly Whitelist[], fail: Fail): Whitelist {
  const [top] = whitelists;
  if (whitelists.length === 1) return top;
  if (whitelists.some(rule => rule.source.read !== top.source.read)) {
    fail(
      `${show(top.source.field)} has two readers, so its whitelists cannot be joined. Give them the same { read }, or each a { field } of its own if both should hold.`,
    );
  }
  const { error, onRefused } = whitelists.find(rule => rule.error ?? rule.onRefused) ?? top;
  return {
    ...top,
    values: distinct(whitelists.flatMap(rule => rule.values)),
    matches: distinct(whitelists.flatMap(rule => rule.matches)),
    transitions: whitelists.flatMap(transitionsOf),
    message: whitelists.find(rule => rule.message !== undefined)?.message,
    error,
    onRefused,
    async: whitelists.find(rule => rule.async !== undefined)?.async,
  };
}

/** The first field that has more than one whitelist among these rules. */
export function twiceWhitelisted(rules: readonly Rule[]): Key | undefined {
  return [...byField(rules.filter(isWhitelist))].find(([, group]) => group.length > 1)?.[0];
}

function isWhitelist(rule: Rule): rule is Whitelist {
  return rule.kind === 'allow';
}

function mayJoin(rule: Rule): rule is Whitelist & { origin: undefined } {
  return isWhitelist(rule) && !rule.origin && !rule.isInherited;
}

function joinableByField(rules: readonly Rule[]): Map<Key, Whitelist[]> {
  return byField(rules.filter(mayJoin));
}

function byField(whitelists: readonly Whitelist[]): Map<Key, Whitelist[]> {
  const groups = new Map<Key, Whitelist[]>();
  for (const rule of whitelists) entryOf(groups, rule.source.field, () => []).push(rule);
  return groups;
}

function hasUnnamedReader({ source }: Whitelist): boolean {
  return source.read !== undefined && !source.isNamed;
}

// How the rules of one member add up. Every list here runs from the top down, which is the order of checking.
import type { Key } from '../core/objects.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { matcherOfAll } from '../rules/evaluate.js';
import { byField, isWhitelist, transitionsIn } from '../rules/rule.js';
import { distinct } from '../rules/values.js';
import type { GuardValue } from '../rules/values.js';
import { isOnArgument, isRule } from './clauses.js';
import type { Clause, PlacedWhitelist } from './clauses.js';

/**
 * The rules in force, given those written. Of the whitelists on one field, the nearest become one, where the topmost
 * stands. All other rules stay as they are, and so do those that an override has kept and those of a policy.
 */
export function combine(written: readonly Clause[], fail: Fail): readonly Clause[] {
  const whitelists = [...joinableByField(written).values()].map(group => join(nearestOf(group), fail));
  return inForceFor(written, whitelists);
}

/** Those that replace the others: a member's own, or else those of the nearest class. */
export function nearestOf(whitelists: readonly PlacedWhitelist[]): PlacedWhitelist[] {
  const depthOf = ({ onClass }: Clause): number => onClass?.depth ?? Infinity;
  const nearest = whitelists.reduce((depth, rule) => Math.max(depth, depthOf(rule)), 0);
  return whitelists.filter(rule => depthOf(rule) === nearest);
}

/** What some of the written rules have become among those in force. */
export function inForceFor(some: readonly Clause[], inForce: readonly Clause[]): readonly Clause[] {
  const joined = joinableByField(inForce);
  const clauses: Clause[] = [];
  for (const clause of some) {
    if (!mayJoin(clause)) {
      clauses.push(clause);
      continue;
    }
    const [whitelist] = joined.get(clause.source.field) ?? [];
    if (!whitelist || whitelist.onClass !== clause.onClass) continue;
    clauses.push(whitelist);
    joined.delete(clause.source.field);
  }
  return clauses;
}

/** The allowed values of each field of `this`, or of a policy's record. Whitelists that did not join must all hold, so they intersect. */
export function allowedValuesOf(inForce: readonly Clause[]): Map<Key, readonly GuardValue[]> {
  const lists = new Map<Key, readonly GuardValue[]>();
  const rules = inForce.filter(isRule).filter(rule => !isOnArgument(rule));
  for (const [field, [first, ...others]] of byField(rules.filter(isWhitelist))) {
    lists.set(field, others.length > 0 ? distinct(first.values.filter(matcherOfAll(others))) : first.values);
  }
  return lists;
}

function join(whitelists: readonly PlacedWhitelist[], fail: Fail): PlacedWhitelist {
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
    loose: whitelists.flatMap(rule => rule.loose ?? []),
    transitions: whitelists.flatMap(transitionsIn),
    message: whitelists.find(rule => rule.message !== undefined)?.message,
    error,
    onRefused,
    async: whitelists.find(rule => rule.async !== undefined)?.async,
  };
}

function mayJoin(clause: Clause): clause is PlacedWhitelist & { action?: undefined } {
  return isRule(clause) && isWhitelist(clause) && !clause.action && !clause.keptFrom;
}

export function joinableByField(clauses: readonly Clause[]): Map<Key, PlacedWhitelist[]> {
  return byField(clauses.filter(mayJoin));
}

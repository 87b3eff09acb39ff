// What a plain table has for one action: `true`, a rule, or a list of rules that can all hold.
import { isFunction, isPlainObject } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { printable, show } from '../../core/text.js';
import { matcherOf, passesAbsent } from '../../rules/match.js';
import { byField, isWhitelist } from '../../rules/rule.js';
import type { Rule, Whitelist } from '../../rules/rule.js';
import { withSpellings } from '../../rules/spellings.js';
import type { GuardValue } from '../../rules/values.js';
import { parseRule } from './parse-rule.js';
import type { ActionSite } from './parse-rule.js';

export function parseEntry(entry: unknown, site: ActionSite): Rule[] {
  if (entry === true) return [];
  const { fail } = site;
  const written: unknown[] = Array.isArray(entry) ? entry : [entry];
  if (written.length === 0) fail('its list of rules is empty. Write true if any record allows it.');

  const rules: Rule[] = [];
  for (const rule of written) {
    if (!isPlainObject(rule)) return fail(`it has ${show(rule)} in place of a rule. ${cureFor(rule)}`);
    for (const parsed of parseRule(rule, site)) rules.push(parsed);
  }
  const field = contradictedField(rules);
  if (field !== undefined) {
    fail(
      `its rules must all hold, and no value of ${printable(field)} passes each { when }. If you mean "or", list the values in one { when }. Put a caller's list in { whenAny }.`,
    );
  }
  return rules;
}

function cureFor(given: unknown): string {
  if (typeof given === 'boolean') return 'Put it inside { when }, or write true alone if any record allows the action.';
  if (isFunction(given)) return 'Put a predicate inside { when }, and write a guard as a pattern.';
  return "Write an object literal such as { when: { status: 'paid' } }, or one flat list of those.";
}

/** A field on which the whitelists can never all pass. One that is empty is meant to pass nothing. */
function contradictedField(rules: readonly Rule[]): string | undefined {
  const whitelists = rules.filter((rule): rule is Whitelist => isWhitelist(rule) && rule.values.length > 0);
  if (whitelists.length < 2 || !hasRepeat(whitelists)) return undefined;

  const enclosing = new Set(whitelists.flatMap(objectsOnTheWay));
  const needed = new Set(whitelists.filter(rule => !passesAbsent(rule)).flatMap(objectsOnTheWay));

  for (const [field, onField] of byField(whitelists) as Map<string, Whitelist[]>) {
    const shared = sharedValuesOf(onField);
    // A whitelist passes no object, so the fields inside this one can only be absent.
    const canPass = enclosing.has(field) ? shared.includes(null) && !needed.has(field) : shared.length > 0;
    if (!canPass) return field;
  }
  return undefined;
}

/** Whether two of them begin at the same field of the record. */
function hasRepeat(whitelists: readonly Whitelist[]): boolean {
  const seen = new Set<Key>();
  for (const { source } of whitelists) seen.add(source.path?.[0] ?? source.field);
  return seen.size < whitelists.length;
}

/** `a` and `a.b` for a rule on `a.b.c`. */
function objectsOnTheWay({ source: { path = [] } }: Whitelist): string[] {
  return path.slice(1).map((_, index) => path.slice(0, index + 1).join('.'));
}

/** Values that pass all of these. An exact whitelist names every candidate, and each rule then leaves fewer to test. */
function sharedValuesOf(whitelists: readonly Whitelist[]): GuardValue[] {
  const { values, loose } = whitelists.find(rule => !rule.loose) ?? whitelists[0];
  return whitelists.reduce((shared, rule) => shared.filter(matcherOf(rule)), withSpellings(values, loose));
}

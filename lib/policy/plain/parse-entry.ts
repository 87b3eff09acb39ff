// What a plain table has for one action: `true`, a rule, or a list of rules that can all hold.
import { isFunction, isPlainObject } from '../../core/objects.js';
import { printable, show } from '../../core/text.js';
import { matcherOfAll, passesAbsent } from '../../rules/match.js';
import { byField, isWhitelist } from '../../rules/rule.js';
import type { Rule, Whitelist } from '../../rules/rule.js';
import { withSpellings } from '../../rules/spellings.js';
import { parseRule } from './parse-rule.js';
import type { ActionSite } from './parse-rule.js';

export function parseEntry(entry: unknown, site: ActionSite): Rule[] {
  if (entry === true) return [];
  const { fail } = site;
  const written: unknown[] = Array.isArray(entry) ? Array.from(entry) : [entry];
  if (written.length === 0) fail('its list of rules is empty. Write true if any record allows it.');

  const rules = written.flatMap(rule =>
    isPlainObject(rule) ? parseRule(rule, site) : fail(`it has ${show(rule)} in place of a rule. ${cureFor(rule)}`),
  );
  const field = contradictedField(rules.filter(isWhitelist));
  if (field !== undefined) {
    fail(
      `its rules must all hold, and no value of ${printable(field)} passes each { when }. If you mean "or", list the values in one { when }, or write a predicate.`,
    );
  }
  return rules;
}

function cureFor(given: unknown): string {
  if (given === true) return 'Write true alone if any record allows the action, and else remove it from the list.';
  if (given === false) return 'Leave out an action that no record allows.';
  if (isFunction(given)) return 'Put a predicate inside { when }, and write a guard as a pattern.';
  return "Write an object literal such as { when: { status: 'paid' } }, or one flat list of those.";
}

/** A field on which the whitelists can never all pass. */
function contradictedField(whitelists: readonly Whitelist[]): string | undefined {
  for (const [field, onField] of byField(whitelists) as Map<string, Whitelist[]>) {
    const candidates = onField.flatMap(rule => withSpellings(rule.values, rule.loose));
    const shared = candidates.filter(matcherOfAll(onField));
    // A whitelist passes no object, so the fields inside this one can only be absent.
    const inside = whitelists.filter(({ source }) => String(source.field).startsWith(`${field}.`));
    const canPass = inside.length === 0 ? shared.length > 0 : shared.includes(null) && inside.every(passesAbsent);
    if (!canPass) return field;
  }
  return undefined;
}

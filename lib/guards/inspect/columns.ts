// Rules as the columns of a guard table. A column goes by the label of its field.
import { entryOf } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { fieldLabel } from '../../rules/describe.js';
import { matcherOfAll } from '../../rules/evaluate.js';
import { isListRule, transitionsOf } from '../../rules/rule.js';
import type { ListRule, Transition } from '../../rules/rule.js';
import type { GuardValue } from '../../rules/values.js';
import type { PlacedRule } from '../enforce/clause.js';

/** Each field that the rules read, with every value that they name. */
export function valuesByField(rules: readonly PlacedRule[]): [field: Key, values: GuardValue[]][] {
  const fields = new Map<Key, Set<GuardValue>>();
  for (const rule of [...new Set(rules)].filter(isListRule)) {
    const values = entryOf(fields, columnOf(rule), () => new Set());
    for (const value of rule.values) values.add(value);
  }
  return [...fields].map(([field, values]) => [field, [...values]]);
}

/** Says whether a value passes all the rules on this field. */
export function fieldMatcherOf(rules: readonly PlacedRule[], field: Key): (value: GuardValue) => boolean {
  return matcherOfAll(rules.filter(isListRule).filter(rule => columnOf(rule) === field));
}

/** The descriptions of the rules that no column can show. */
export function conditionsIn(rules: readonly PlacedRule[]): string[] {
  return rules.flatMap(rule => (isListRule(rule) ? [] : rule.description));
}

/** The declared transitions, from only those values that all the rules let through. */
export function transitionsIn(rules: readonly PlacedRule[]): (Transition & { field: Key })[] {
  return rules.filter(isListRule).flatMap(rule => {
    const field = columnOf(rule);
    return transitionsOf(rule)
      .map(({ from, to }) => ({ field, from: from.filter(fieldMatcherOf(rules, field)), to }))
      .filter(({ from }) => from.length > 0);
  });
}

function columnOf({ source, arg }: ListRule & PlacedRule): Key {
  return fieldLabel(source.field, arg);
}

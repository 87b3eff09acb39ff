// A member's rules as one row of a guard table. A column goes by the label of its field.
import { entryOf, PART_KINDS } from '../../core/objects.js';
import type { Key, Part } from '../../core/objects.js';
import { fieldLabel } from '../../rules/describe.js';
import { toJsonValue } from '../../rules/json-value.js';
import type { JsonValue } from '../../rules/json-value.js';
import { matcherOfAll } from '../../rules/match.js';
import type { Matcher } from '../../rules/match.js';
import { isListRule, transitionsOf } from '../../rules/rule.js';
import type { ListRule, Transition } from '../../rules/rule.js';
import type { GuardValue } from '../../rules/values.js';
import type { PlacedRule } from '../enforce/clause.js';

/** One guarded method, one guarded side of an accessor, or one action of a policy, whose `kind` is `method`. */
export interface GuardTableRow {
  member: string;
  kind: 'method' | 'getter' | 'setter';
  /** One entry for each of the table's fields: whether each of its `values` passes, and whether any other does. */
  fields: { allowed: boolean[]; other: boolean }[];
  /** The descriptions of the conditions that must hold as well. */
  conditions: string[];
  /** What `leadsTo` has declared, if anything, from the values that the row allows. */
  transitions?: (Transition<JsonValue> & { field: string })[];
}

export type RowSource = { member: Key; part: Part; rules: readonly PlacedRule[] };
type Column = [field: Key, values: GuardValue[]];

/** Each field that the rules read, with every value that they name. */
export function columnsOf(rules: readonly PlacedRule[]): Column[] {
  const fields = new Map<Key, Set<GuardValue>>();
  for (const rule of [...new Set(rules)].filter(isListRule)) {
    const values = entryOf(fields, fieldOf(rule), () => new Set());
    for (const value of rule.values) values.add(value);
  }
  return [...fields].map(([field, values]) => [field, [...values]]);
}

export function rowOf({ member, part, rules }: RowSource, columns: readonly Column[]): GuardTableRow {
  const lists = rules.filter(isListRule);
  const matcherOn = (field: Key): Matcher => matcherOfAll(lists.filter(rule => fieldOf(rule) === field));
  const fields = columns.map(([field, values]) => {
    const passes = matcherOn(field);
    // No rule can name a new symbol, so it stands for every other value.
    return { allowed: values.map(passes), other: passes(Symbol()) };
  });
  const conditions = rules.flatMap(rule => (isListRule(rule) ? [] : rule.description));
  const transitions = lists.flatMap(rule =>
    transitionsOf(rule).flatMap(({ from, to }) => {
      const starts = from.filter(matcherOn(fieldOf(rule))).map(toJsonValue);
      return starts.length > 0 ? { field: String(fieldOf(rule)), from: starts, to: to.map(toJsonValue) } : [];
    }),
  );
  const declared = transitions.length > 0 && { transitions };
  return { member: String(member), kind: PART_KINDS[part], fields, conditions, ...declared };
}

function fieldOf({ source, arg }: ListRule & PlacedRule): Key {
  return fieldLabel(source.field, arg);
}

// A member's rules as one row of a guard table. A column goes by the label of its field.
import { groupBy, PART_KINDS } from '../../core/objects.js';
import type { Key, Part } from '../../core/objects.js';
import { conditionInWords, fieldLabel } from '../../rules/describe.js';
import { toJsonValue } from '../../rules/json-value.js';
import type { JsonValue } from '../../rules/json-value.js';
import { matcherOfAll, passesAbsent } from '../../rules/match.js';
import { isListRule, passesUnlistedNull, transitionsIn } from '../../rules/rule.js';
import type { ListRule, Transition } from '../../rules/rule.js';
import type { GuardValue } from '../../rules/values.js';
import type { PlacedRule } from '../enforce/clause.js';

/** One guarded method, one guarded side of an accessor, or one action of a policy, whose `kind` is `method`. */
export interface GuardTableRow {
  member: string;
  kind: 'method' | 'getter' | 'setter';
  /**
   * One entry for each of the table's fields: whether each of its `values` passes, and whether any other does.
   * If a rule in the table makes the field `optional`, `absent` says whether a record passes without it.
   */
  fields: { allowed: boolean[]; other: boolean; absent?: boolean }[];
  /** The descriptions of the conditions that must hold as well. */
  conditions: string[];
  /** What `leadsTo` has declared, if anything, from the values that the row allows. */
  transitions?: (Transition<JsonValue> & { field: string })[];
}

export type RowSource = { member: Key; part: Part; rules: readonly PlacedRule[] };

interface Column {
  readonly field: Key;
  readonly values: GuardValue[];
  readonly isOptional: boolean;
}

/** Each field that the rules read, with every value that they name, and `null` if a denial passes that. */
export function columnsOf(rules: readonly PlacedRule[]): Column[] {
  const fields = groupBy([...new Set(rules)].filter(isListRule), fieldOf);
  return [...fields].map(([field, onField]) => {
    const values = new Set(onField.flatMap(rule => rule.values));
    if (onField.some(passesUnlistedNull)) values.add(null);
    return { field, values: [...values], isOptional: onField.some(rule => rule.source.isOptional) };
  });
}

export function rowOf({ member, part, rules }: RowSource, columns: readonly Column[]): GuardTableRow {
  const lists = rules.filter(isListRule);
  const rulesOn = (field: Key): ListRule[] => lists.filter(rule => fieldOf(rule) === field);
  const fields = columns.map(({ field, values, isOptional }) => {
    const onField = rulesOn(field);
    const passes = matcherOfAll(onField);
    const absence = isOptional && { absent: onField.every(passesAbsent) };
    // No rule can name a new symbol, so it stands for every other value.
    return { allowed: values.map(passes), other: passes(Symbol()), ...absence };
  });
  const conditions = rules.flatMap(rule => (isListRule(rule) ? [] : conditionInWords(rule)));
  const transitions = lists.flatMap(rule =>
    transitionsIn(rule).flatMap(({ from, to }) => {
      const starts = from.filter(matcherOfAll(rulesOn(fieldOf(rule)))).map(toJsonValue);
      return starts.length > 0 ? { field: String(fieldOf(rule)), from: starts, to: to.map(toJsonValue) } : [];
    }),
  );
  const declared = transitions.length > 0 && { transitions };
  return { member: String(member), kind: PART_KINDS[part], fields, conditions, ...declared };
}

function fieldOf({ source, arg }: ListRule & PlacedRule): Key {
  return fieldLabel(source.field, arg);
}

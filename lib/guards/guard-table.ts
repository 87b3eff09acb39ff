import { findDeclaration, findProperty, holderOf, memberNames, type TargetOptions } from '../core/lookup.js';
import { PARTS, PART_KINDS, type Part } from '../core/member.js';
import { methodOf } from '../core/methods.js';
import { entryOf, type Key } from '../core/objects.js';
import { classNameOf } from '../core/text.js';
import { toJsonValue, type JsonValue } from './json-value.js';
import { rulesIn } from './policy.js';
import type { GuardValue, Rule } from './rule.js';

/** One guarded method, or one guarded side of an accessor. */
export interface GuardTableRow {
  member: string;
  kind: 'method' | 'getter' | 'setter';
  /** One entry for each of the table's fields: whether each of its `values` passes, and whether any other does. */
  fields: { allowed: boolean[]; other: boolean }[];
  /** The descriptions of the conditions that must hold as well. */
  conditions: string[];
}

/** Who may call what in one class, as data that survives `JSON.stringify`. */
export interface GuardTable {
  className: string;
  /** Each field that a rule reads, with every value that a rule names. */
  fields: { name: string; values: JsonValue[] }[];
  rows: GuardTableRow[];
  /** The methods that have no rule. */
  unguarded: string[];
}

/** The guards of a class, inherited ones too, by member and field value. Print it with `formatGuardTable`. */
export function guardTable(target: object, options?: TargetOptions): GuardTable {
  const holder = holderOf('guardTable', target, options);

  const guarded: { member: Key; part: Part; rules: readonly Rule[] }[] = [];
  const unguarded: string[] = [];
  for (const member of memberNames(holder)) {
    const declaration = findDeclaration(holder, member);
    for (const part of PARTS) {
      const rules = rulesIn(declaration, part);
      if (rules.length > 0) guarded.push({ member, part, rules });
      else if (part === 'value' && methodOf(findProperty(holder, member))) unguarded.push(String(member));
    }
  }

  const columns = valuesByField(guarded.flatMap(({ rules }) => rules));
  return {
    className: classNameOf(holder),
    fields: columns.map(([field, values]) => ({ name: String(field), values: values.map(toJsonValue) })),
    rows: guarded.map(({ member, part, rules }) => ({
      member: String(member),
      kind: PART_KINDS[part],
      fields: columns.map(([field, values]) => cellsOf(rules, field, values)),
      conditions: rules.flatMap(rule => rule.description ?? []),
    })),
    unguarded,
  };
}

function valuesByField(rules: readonly Rule[]): [field: Key, values: GuardValue[]][] {
  const fields = new Map<Key, Set<GuardValue>>();
  for (const rule of new Set(rules)) {
    if (rule.field === undefined) continue;
    const values = entryOf(fields, rule.field, () => new Set());
    for (const value of rule.values) values.add(value);
  }
  return [...fields].map(([field, values]) => [field, [...values]]);
}

function cellsOf(rules: readonly Rule[], field: Key, values: GuardValue[]): GuardTableRow['fields'][number] {
  const onField = rules.filter(rule => rule.field === field);
  const tests = onField.map(rule => {
    const listed = new Set(rule.values);
    return (value: GuardValue) => (rule.kind === 'allow' ? listed.has(value) : !listed.has(value) && value !== null);
  });
  return {
    allowed: values.map(value => tests.every(test => test(value))),
    other: onField.every(rule => rule.kind === 'deny'),
  };
}

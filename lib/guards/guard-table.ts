// Who may call what, as data. A column goes by the label of its field.
import { methodOf } from '../core/methods.js';
import { groupBy, isFunction, PART_KINDS, PARTS } from '../core/objects.js';
import type { Key, Part } from '../core/objects.js';
import { classNameOf } from '../core/text.js';
import { isHiddenMethod } from '../decorate/foreign-getters.js';
import { findProperty, holderOf, memberNames } from '../decorate/lookup.js';
import type { TargetOptions } from '../decorate/lookup.js';
import { tableOfTarget } from '../policy/actions.js';
import type { PolicyTable } from '../policy/actions.js';
import { conditionInWords, fieldLabel } from '../rules/describe.js';
import { matcherOfAll, passesAbsent } from '../rules/evaluate.js';
import { isListRule, passesUnlistedNull, transitionsIn } from '../rules/rule.js';
import type { ListRule, Transition } from '../rules/rule.js';
import { toJsonValue } from '../rules/values.js';
import type { GuardValue, JsonValue } from '../rules/values.js';
import { clausesIn, findGuarded, isRule, mainClausesIn } from './clauses.js';
import type { PlacedRule } from './clauses.js';
import { rejectCopiedPolicy } from './rules-of.js';

/** Who may call what in one class or policy, as data that survives `JSON.stringify`. */
export interface GuardTable {
  className: string;
  /** Each field that a rule reads, with every value that a rule names, and `null` if a denial passes that. */
  fields: { name: string; values: JsonValue[] }[];
  rows: GuardTableRow[];
  /** The methods or actions that have no rule. */
  unguarded: string[];
}

/** What a table is made from. */
interface Listing {
  readonly className: string;
  readonly guarded: RowSource[];
  readonly unguarded: string[];
}

/**
 * The guards of a class, inherited ones too, or the rules of a policy, by member and field value. Print it with
 * `formatGuardTable`.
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
 * const { fields, rows } = guardTable(Order);
 * fields; // => [ { name: 'status', values: [ 'paid' ] } ]
 * rows[0].fields; // => [ { allowed: [ true ], other: false } ]
 * ```
 */
export function guardTable(target: object, options?: TargetOptions): GuardTable {
  const policy = tableOfTarget('guardTable', target, options);
  const { className, guarded, unguarded } = policy ? listActions(policy) : listMembers(target, options);
  const columns = columnsOf(guarded.flatMap(({ rules }) => rules));
  return {
    className,
    fields: columns.map(({ field, values }) => ({ name: String(field), values: values.map(toJsonValue) })),
    rows: guarded.map(source => rowOf(source, columns)),
    unguarded,
  };
}

function listMembers(target: object, options: TargetOptions | undefined): Listing {
  const holder = holderOf('guardTable', target, options);
  rejectCopiedPolicy('guardTable', holder);
  const listing: Listing = { className: classNameOf(isFunction(target) ? target : holder), guarded: [], unguarded: [] };
  for (const member of memberNames(holder)) {
    const declaration = findGuarded(holder, member);
    for (const part of PARTS) {
      const clauses = clausesIn(declaration, part);
      if (clauses.length > 0) listing.guarded.push({ member, part, rules: clauses.filter(isRule) });
    }
    const isMethod = methodOf(findProperty(holder, member)) !== undefined || isHiddenMethod(holder, member);
    if (isMethod && mainClausesIn(declaration).length === 0) listing.unguarded.push(String(member));
  }
  return listing;
}

function listActions({ name, actions }: PolicyTable): Listing {
  const listing: Listing = { className: name, guarded: [], unguarded: [] };
  for (const [member, { rules }] of actions) {
    if (rules.length > 0) listing.guarded.push({ member, part: 'value', rules });
    else listing.unguarded.push(member);
  }
  return listing;
}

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

type RowSource = { member: Key; part: Part; rules: readonly PlacedRule[] };

interface Column {
  readonly field: Key;
  readonly values: GuardValue[];
  readonly isOptional: boolean;
}

/** Each field that the rules read, with every value that they name, and `null` if a denial passes that. */
function columnsOf(rules: readonly PlacedRule[]): Column[] {
  const fields = groupBy([...new Set(rules)].filter(isListRule), fieldOf);
  return [...fields].map(([field, onField]) => {
    const values = new Set(onField.flatMap(rule => rule.values));
    if (onField.some(passesUnlistedNull)) values.add(null);
    return { field, values: [...values], isOptional: onField.some(rule => rule.source.isOptional) };
  });
}

function rowOf({ member, part, rules }: RowSource, columns: readonly Column[]): GuardTableRow {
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

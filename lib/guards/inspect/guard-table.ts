import { methodOf } from '../../core/methods.js';
import { isFunction, PART_KINDS, PARTS } from '../../core/objects.js';
import type { Key, Part } from '../../core/objects.js';
import { isHiddenMethod } from '../../core/registry/hidden-methods.js';
import { findProperty, holderOf, memberNames } from '../../core/registry/lookup.js';
import type { TargetOptions } from '../../core/registry/lookup.js';
import { classNameOf } from '../../core/text.js';
import { tableOfTarget } from '../../policy/table.js';
import type { PolicyTable } from '../../policy/table.js';
import { toJsonValue } from '../../rules/json-value.js';
import type { JsonValue } from '../../rules/json-value.js';
import type { Transition } from '../../rules/rule.js';
import type { GuardValue } from '../../rules/values.js';
import { isRule } from '../enforce/clause.js';
import type { PlacedRule } from '../enforce/clause.js';
import { findGuarded, mainClausesIn, clausesIn } from '../enforce/member-rules.js';
import { conditionsIn, fieldMatcherOf, transitionsIn, valuesByField } from './columns.js';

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

/** Who may call what in one class or policy, as data that survives `JSON.stringify`. */
export interface GuardTable {
  className: string;
  /** Each field that a rule reads, with every value that a rule names. */
  fields: { name: string; values: JsonValue[] }[];
  rows: GuardTableRow[];
  /** The methods or actions that have no rule. */
  unguarded: string[];
}

/** What a table is made from. */
interface Listing {
  readonly className: string;
  readonly guarded: { member: Key; part: Part; rules: readonly PlacedRule[] }[];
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
  const columns = valuesByField(guarded.flatMap(({ rules }) => rules));
  return {
    className,
    fields: columns.map(([field, values]) => ({ name: String(field), values: values.map(toJsonValue) })),
    rows: guarded.map(({ member, part, rules }) => ({
      member: String(member),
      kind: PART_KINDS[part],
      fields: columns.map(([field, values]) => cellsOf(rules, field, values)),
      conditions: conditionsIn(rules),
      ...transitionsFor(rules),
    })),
    unguarded,
  };
}

function listMembers(target: object, options: TargetOptions | undefined): Listing {
  const holder = holderOf('guardTable', target, options);
  const listing: Listing = { className: classNameOf(isFunction(target) ? target : holder), guarded: [], unguarded: [] };
  for (const member of memberNames(holder)) {
    const declaration = findGuarded(holder, member);
    for (const part of PARTS) {
      const clauses = clausesIn(declaration, part);
      if (clauses.length > 0) listing.guarded.push({ member, part, rules: clauses.filter(isRule) });
    }
    if (mainClausesIn(declaration).length === 0 && isMethod(holder, member)) listing.unguarded.push(String(member));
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

function isMethod(holder: object, member: Key): boolean {
  return methodOf(findProperty(holder, member)) !== undefined || isHiddenMethod(holder, member);
}

function cellsOf(rules: readonly PlacedRule[], field: Key, values: GuardValue[]): GuardTableRow['fields'][number] {
  const passes = fieldMatcherOf(rules, field);
  // No rule can name a new symbol, so it stands for every other value.
  return { allowed: values.map(passes), other: passes(Symbol()) };
}

function transitionsFor(rules: readonly PlacedRule[]): Pick<GuardTableRow, 'transitions'> {
  const transitions = transitionsIn(rules).map(({ field, from, to }) => ({
    field: String(field),
    from: from.map(toJsonValue),
    to: to.map(toJsonValue),
  }));
  return transitions.length > 0 ? { transitions } : {};
}

import { methodOf } from '../../core/methods.js';
import { isFunction, PARTS } from '../../core/objects.js';
import { isHiddenMethod } from '../../core/registry/hidden-methods.js';
import { findProperty, holderOf, memberNames } from '../../core/registry/lookup.js';
import type { TargetOptions } from '../../core/registry/lookup.js';
import { classNameOf } from '../../core/text.js';
import { tableOfTarget } from '../../policy/table.js';
import type { PolicyTable } from '../../policy/table.js';
import { toJsonValue } from '../../rules/json-value.js';
import type { JsonValue } from '../../rules/json-value.js';
import { isRule } from '../enforce/clause.js';
import { clausesIn, findGuarded, mainClausesIn } from '../enforce/member-rules.js';
import { rejectCopiedPolicy } from '../policies/copies.js';
import { columnsOf, rowOf } from './table-row.js';
import type { GuardTableRow, RowSource } from './table-row.js';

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

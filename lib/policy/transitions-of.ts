import type { Each } from '../core/types.js';
import { compile } from '../rules/evaluate.js';
import { byField, isWhitelist, transitionsIn } from '../rules/rule.js';
import type { Whitelist } from '../rules/rule.js';
import { distinct } from '../rules/values.js';
import type { GuardValue } from '../rules/values.js';
import { allows, tableOfPolicy } from './actions.js';
import type { Listed } from './types/pattern-types.js';
import type { AnyPolicy, RowOf, TableOf } from './types/policy-types.js';

/**
 * Where a record may go from here: one item for each `leadsTo` value of each action that it allows now. The actions are
 * in written order, and the fields of one are in the order of its `when`.
 *
 * @example
 * ```ts
 * const orders = policyFor<{ status: 'draft' | 'paid' | 'shipped' }>('Order')({
 *   pay: { when: { status: 'draft' }, leadsTo: { status: 'paid' } },
 *   ship: { when: { status: 'paid' }, leadsTo: { status: 'shipped' } },
 * });
 *
 * transitionsOf(orders, { status: 'paid' }); // => [ { action: 'ship', field: 'status', to: 'shipped' } ]
 * ```
 */
export function transitionsOf<Policy extends AnyPolicy>(
  policy: Policy,
  record: RowOf<Policy> | null | undefined,
): (unknown extends TableOf<Policy>
  ? { action: Policy['actions'][number]; field: string | symbol; to: GuardValue }
  : TransitionsIn<TableOf<Policy>>)[];
export function transitionsOf(policy: unknown, record: unknown): unknown[] {
  return [...tableOfPolicy('transitionsOf', policy).actions.values()]
    .filter(action => allows(action, record))
    .flatMap(({ member: action, rules }) =>
      [...byField(rules.filter(isWhitelist))].flatMap(([field, onField]) =>
        targetsOf(record, onField).map(to => ({ action, field, to })),
      ),
    );
}

/** Where an action's whitelists on one field lead a record that has passed them. */
export function targetsOf(record: unknown, onField: readonly Whitelist[]): readonly GuardValue[] {
  return distinct(onField.flatMap(rule => targetsFor(record, rule)));
}

/** A method's joined whitelists each keep their own `leadsTo`, which counts only for the values that they list. */
function targetsFor(record: unknown, rule: Whitelist): GuardValue[] {
  return transitionsIn(rule).flatMap(({ from, to }) => {
    // The record has passed the whole list already.
    if (from.length === rule.values.length) return to;
    const test = compile({ ...rule, values: from, loose: rule.loose?.filter(value => from.includes(value)) });
    return test(record) ? [] : to;
  });
}

/**
 * There is one member for each field of each `leadsTo`. It is conditional so that users see those, and not this name.
 * `TransitionsIn<{ pay: { leadsTo: { status: 'paid' } } }>` is `{ action: 'pay'; field: 'status'; to: 'paid' }`.
 */
export type TransitionsIn<Table> = Table extends unknown
  ? {
      [Action in keyof Table]-?: OfRule<NameOf<Action>, Each<Table[Action]>>;
    }[keyof Table]
  : never;

type NameOf<Key> = Key extends number ? `${Key}` : Key & string;

/**
 * A rule that was annotated, and not inferred, may lead anywhere.
 * `OfRule<'pay', { leadsTo?: object }>` is `{ action: 'pay'; field: string; to: GuardValue }`.
 */
type OfRule<Action, Rule> = Rule extends { leadsTo: infer Targets }
  ? OfTargets<Action, Targets, ''>
  : 'leadsTo' extends keyof Rule
    ? { action: Action; field: string; to: GuardValue }
    : never;

/**
 * `Prefix` is the path to these fields, with a dot at its end.
 * `OfTargets<'pay', { bill: { state: 'paid' } }, ''>` is `{ action: 'pay'; field: 'bill.state'; to: 'paid' }`.
 */
type OfTargets<Action, Targets, Prefix extends string> = {
  [Field in keyof Targets]-?: Record<never, never> extends Pick<Targets, Field>
    ? { action: Action; field: string; to: GuardValue }
    : [Targets[Field]] extends [Listed]
      ? { action: Action; field: `${Prefix}${NameOf<Field>}`; to: Each<Targets[Field]> }
      : OfTargets<Action, Targets[Field], `${Prefix}${NameOf<Field>}.`>;
}[keyof Targets];

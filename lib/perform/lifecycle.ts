// The fields that a policy's `leadsTo` name. Only an action that leads there may change one.
import type { Fields, Key } from '../core/objects.js';
import { printable, showList } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Action, PolicyTable } from '../policy/actions.js';
import { targetsOf } from '../policy/transitions-of.js';
import type { RefusalFacts } from '../rules/call-not-allowed-error.js';
import { readSource } from '../rules/evaluate.js';
import { byField, isWhitelist } from '../rules/rule.js';
import type { Rule, Whitelist } from '../rules/rule.js';
import { isGuardValue } from '../rules/values.js';
import type { GuardValue } from '../rules/values.js';
import { columnsToWrite } from './changes.js';
import type { FieldChange } from './changes.js';
import type { Store } from './store.js';

/** One such field, such as `status`, for one action on one record. */
export interface Phase {
  readonly field: string;
  /** A whitelist that has a `leadsTo` for it. */
  readonly rule: Whitelist;
  /** Whether that is a rule of this action. */
  readonly isNamed: boolean;
  readonly loaded: unknown;
  /** Where this action may lead it. With none, it has to stay. */
  readonly targets: readonly GuardValue[];
  /** Where it is stored, or else what holds it, such as a JSON column or the key of a related row. */
  readonly columns: readonly string[];
}

/** The facts of the refusal of a value that would skip the lifecycle. */
export type Stray = Omit<RefusalFacts, 'className' | 'member'>;

export function lifecycleOf(table: PolicyTable, action: Action, record: object, store: Store): Phase[] {
  const leadingRulesOf = (actions: Action[]): Map<Key, Whitelist[]> =>
    byField(actions.flatMap(({ rules }) => rules.flatMap(whitelistsIn).filter(rule => rule.transitions)));
  const own = leadingRulesOf([action]);
  return [...leadingRulesOf([...table.actions.values()])].map(([name, rules]) => {
    const [field, named] = [String(name), own.get(name)];
    const [rule] = named ?? rules;
    return {
      field,
      rule,
      isNamed: named !== undefined,
      loaded: valueIn(record, rule),
      targets: targetsOf(record, named ?? []),
      columns: columnsHolding(field, store),
    };
  });
}

function whitelistsIn(rule: Rule): readonly Whitelist[] {
  if (rule.kind === 'any') return rule.withheld;
  return isWhitelist(rule) ? [rule] : [];
}

/** The record need not have been loaded for another action, so that one's rule may throw. */
function valueIn(record: object, rule: Whitelist): unknown {
  try {
    return readSource(rule, record);
  } catch {
    return undefined;
  }
}

function columnsHolding(field: string, store: Store): readonly string[] {
  const columns = store.columnsOf(field);
  return columns.length > 0 || !field.includes('.')
    ? columns
    : columnsHolding(field.slice(0, field.lastIndexOf('.')), store);
}

/** Whether two lists share a column. In a document, one may also be inside another. */
export function overlap(some: readonly string[], others: readonly string[]): boolean {
  const isInside = (one: string, other: string): boolean => `${one}.`.startsWith(`${other}.`);
  return some.some(one => others.some(other => isInside(one, other) || isInside(other, one)));
}

/** The first change that is neither a target of the action, nor the loaded value of a field that stays. */
export function strayIn(
  changes: readonly FieldChange[],
  lifecycle: readonly Phase[],
  record: object,
): Stray | undefined {
  for (const phase of lifecycle) {
    const { targets, columns } = phase;
    for (const { field, value } of changes.filter(change => overlap(change.columns, columns))) {
      const loaded = field.split('.').reduce<unknown>((held, step) => (held as Fields | undefined)?.[step], record);
      const isRight = isGuardValue(value) && (targets.length > 0 ? targets.includes(value) : value === loaded);
      if (!isRight) return strayOf(phase, value);
    }
  }
  return undefined;
}

/** A setter or a reader can tie a field to a column of another name, which shows only once the values are applied. */
export function movedBy(applied: object, lifecycle: readonly Phase[]): Stray | undefined {
  const moved = lifecycle.find(
    ({ targets, rule, loaded }) => targets.length === 0 && !Object.is(valueIn(applied, rule), loaded),
  );
  return moved && strayOf(moved, valueIn(applied, moved.rule));
}

function strayOf({ field, targets, loaded }: Phase, value: unknown): Stray {
  const facts: Stray = { reason: 'value', field, ...(isGuardValue(value) && { actual: value }) };
  if (targets.length > 0) return { ...facts, allowed: targets };
  return isGuardValue(loaded) ? { ...facts, allowed: [loaded] } : { ...facts, description: `${field} stays as it is` };
}

/** The targets of the action, and those of the changes that touch no field of the lifecycle. None may be a stray. */
export function valuesToWrite(
  changes: readonly FieldChange[],
  lifecycle: readonly Phase[],
  store: Store,
  fail: Fail,
): Map<string, unknown> {
  const free = changes.filter(change => !lifecycle.some(phase => overlap(change.columns, phase.columns)));
  const values = new Map(free.map(({ field, value }) => [field, value]));
  for (const { field, targets } of lifecycle.filter(phase => phase.targets.length > 0)) {
    const columns = columnsToWrite(field, store, problem => fail(`its { leadsTo } names ${problem}`));
    const chosen = changes.find(change => overlap(change.columns, columns));
    if (!chosen && targets.length > 1)
      fail(`it may lead ${printable(field)} to ${showList(targets)}. Name one of those in the changes.`);
    values.set(field, chosen ? chosen.value : targets[0]);
  }
  return values;
}

/** The rule that the field still holds what was loaded. */
export function pinOf({ rule, loaded }: Phase): Whitelist {
  const source = { ...rule.source, isOptional: true };
  return { ...rule, source, values: [(loaded ?? null) as GuardValue], loose: undefined };
}

import type { Site } from '../../core/apply/site.js';
import { isObject } from '../../core/objects.js';
import { show } from '../../core/text.js';
import { tableParser } from '../../policy/parse-table.js';
import type { Notation } from '../../policy/parse-table.js';
import type { PolicyOptions } from '../../policy/types/policy-types.js';
import { byField, isWhitelist } from '../../rules/rule.js';
import type { Rule } from '../../rules/rule.js';
import { isRule } from '../enforce/clause.js';
import type { Clause } from '../enforce/clause.js';
import { records } from '../enforce/member-rules.js';
import type { Policy } from '../types/policy-types.js';
import type { CheckedTable, Guards } from '../types/table-types.js';
import { createGuardPolicy } from './guard-policy.js';

const GUARDS: Notation = { caller: 'definePolicy', entry: 'a guard, or a list of guards,', parseEntry };

/**
 * A policy whose rules are guards, all of which must hold for an action. It is the older spelling of `policyFor`, which
 * is better typed and bundles no decorator code. It takes two calls, so that you can name the record's type and have
 * the actions inferred.
 *
 * @param name What refusals give as their `className`.
 * @example
 * ```ts
 * const orders = definePolicy<{ status: 'draft' | 'paid' }>('Order')({
 *   ship: AllowedFor('paid', { field: 'status', message: 'Pay for the order first.' }),
 *   view: AlwaysAllowed(),
 * });
 *
 * orders.can({ status: 'paid' }, 'ship'); // => true
 * orders.assert({ status: 'draft' }, 'ship'); // throws CallNotAllowedError: Pay for the order first.
 * ```
 */
export function definePolicy<Row extends object = object>(
  name: string,
  options?: PolicyOptions<Row>,
): <Table extends Record<string, Guards>>(
  table: Table & CheckedTable<Row, Table>,
) => Policy<Row, (keyof Table & string) | `${keyof Table & number}`, keyof Table & number>;
export function definePolicy(name: unknown, options: unknown = {}): unknown {
  const parse = tableParser(GUARDS, name, options);
  return (table: unknown) => createGuardPolicy(parse(table));
}

function parseEntry(entry: unknown, { label, fail }: Site): Rule[] {
  const guards: unknown[] = Array.isArray(entry) ? Array.from(entry) : [entry];
  if (guards.length === 0) fail('its list of guards is empty. Write AlwaysAllowed() if any record allows it.');

  const rules = guards.flatMap(guard => {
    const own = clausesOfGuard(guard, { label, fail });
    if (own.length === 0 && guards.length > 1)
      fail('AlwaysAllowed() stands among other guards, which contradicts them. Remove it, or remove them.');
    return own.filter(isRule);
  });
  const [field] = [...byField(rules.filter(isWhitelist))].find(([, whitelists]) => whitelists.length > 1) ?? [];
  if (field !== undefined) {
    fail(
      `it has two whitelists on ${show(field)}, which could mean "and" or "or". List the values in one AllowedFor. If they have different readers, give each a { field } of its own.`,
    );
  }
  return rules;
}

function clausesOfGuard(guard: unknown, site: Site): readonly Clause[] {
  const parse = isObject(guard) ? records.parsers.get(guard) : undefined;
  if (!parse) {
    site.fail(
      `it was given ${show(guard)}, which is no guard on a record. Pass what AllowedFor(), DeniedFor(), AllowedWhen() or AlwaysAllowed() returns, or one list of those.`,
    );
  }
  const { clauses, on } = parse(site);
  if (on) site.fail(`a guard has { on: ${show(on)} }, but an action has no sides. Remove { on }.`);
  return clauses;
}

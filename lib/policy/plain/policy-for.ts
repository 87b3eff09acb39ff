import { createPolicy } from '../create-policy.js';
import { tableParser } from '../parse-table.js';
import type { Notation } from '../parse-table.js';
import type { TableHints, TableParameter } from '../types/checking-types.js';
import type { PlainPolicy } from '../types/plain-policy-types.js';
import type { PolicyOptions } from '../types/policy-types.js';
import { parseEntry } from './parse-entry.js';

const PLAIN: Notation = { caller: 'policyFor', entry: 'true, a rule or a list of rules', parseEntry };

/**
 * One table of rules that answers for any record, in a service or a template. An action is `true`, a rule, or a list of
 * rules that must all hold. It takes two calls, so that you can name the record's type and have the rules inferred.
 *
 * @param name What refusals give as their `className`.
 * @example
 * ```ts
 * interface Order {
 *   status: 'draft' | 'paid';
 *   onHold: boolean | null;
 * }
 *
 * const orders = policyFor<Order>('Order')({
 *   view: true,
 *   ship: [{ when: { status: 'paid' }, message: 'Pay for the order first.' }, { unless: { onHold: true } }],
 * });
 *
 * orders.can({ status: 'paid', onHold: null }, 'ship'); // => true
 * orders.assert({ status: 'draft', onHold: null }, 'ship'); // throws CallNotAllowedError: Pay for the order first.
 * ```
 */
export function policyFor<Row extends object = object>(
  name: string,
  options?: PolicyOptions<Row>,
): <Table extends TableHints<Row>>(table: TableParameter<Row, Table>) => PlainPolicy<Row, Table>;
export function policyFor(name: unknown, options: unknown = {}): unknown {
  const parse = tableParser(PLAIN, name, options);
  return (table: unknown) => createPolicy(parse(table), {});
}

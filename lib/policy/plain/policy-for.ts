import { isPlainObject, ownKeys } from '../../core/objects.js';
import { checkOptions } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { failer, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import { anErrorMaker } from '../../rules/parse.js';
import { createAction } from '../action.js';
import type { Action, ActionErrors } from '../action.js';
import { createPolicy } from '../create-policy.js';
import { labelOfPolicy } from '../table.js';
import type { TableHints, TableParameter } from '../types/checking-types.js';
import type { PlainPolicy } from '../types/plain-policy-types.js';
import type { PolicyOptions } from '../types/policy-types.js';
import { parseEntry } from './parse-entry.js';

const POLICY_OPTIONS: Schema<PolicyOptions> = { error: anErrorMaker, missing: anErrorMaker };

/**
 * One table of rules that answers for any record, in a service or a template. An action is `true`, a rule, or a list of
 * rules that must all hold. It takes two calls, so that you can name the record's type and have the rules inferred.
 * For rules about the caller, make one for each user, in a function that takes that user.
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
  if (typeof name !== 'string' || !name) {
    return failer('policyFor')(
      `the name is ${show(name)}. Write policyFor('Order')({ ... }), with the name first and the actions in a second call.`,
    );
  }
  // A request may make a policy, so a label is worded only for an error.
  const fail: Fail = problem => failer(labelOfPolicy(name))(problem);
  checkOptions(options, POLICY_OPTIONS, fail);
  const { error, missing } = options;
  const errors: ActionErrors = {
    error,
    missing: { error: missing && (refusal => missing(refusal as CallNotAllowedError<string>)) },
  };

  return (table: unknown) => {
    if (!isPlainObject(table)) {
      fail(
        `the table is ${show(table)}. Pass an object literal that has true, a rule or a list of rules for each action.`,
      );
    }
    const actions = new Map<string, Action>();
    for (const member of ownKeys(table)) {
      if (typeof member === 'symbol') fail(`the action ${show(member)} is a symbol. Name it with a string.`);
      const failHere: Fail = problem => failer(labelOfPolicy(name, member))(problem);
      const rules = parseEntry(table[member], { className: name, member, error, fail: failHere });
      actions.set(member, createAction(name, member, rules, errors));
    }
    return createPolicy({ name, actions });
  };
}

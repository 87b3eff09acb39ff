import { rejectBareUse } from '../../core/apply/create-decorator.js';
import { isMemberDecoratorCall } from '../../core/call-form.js';
import { checkOptions } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { failer, qualify } from '../../core/text.js';
import { actionOf, tableOfPolicy } from '../../policy/table.js';
import type { ActionOf, AnyPolicy, RowOf } from '../../policy/types/policy-types.js';
import { GUARD_OPTIONS } from '../arguments/options.js';
import type { Guard, GuardOptions } from '../types/guard-types.js';
import type { ArgumentGuard, IfAction } from '../types/policy-types.js';
import { aPosition, createActionGuard } from './action-guard.js';
import type { ActionGuardOptions } from './action-guard.js';

const NAME = '@AllowedBy';

const OPTIONS: Schema<ActionGuardOptions> = {
  arg: aPosition,
  async: GUARD_OPTIONS.async,
  onRefused: GUARD_OPTIONS.onRefused,
};

type Options<Subject> = Pick<GuardOptions<Subject>, 'async' | 'onRefused'>;

/**
 * A guard with the rules of a policy's action, which checks the argument at the position `arg`. It throws what the
 * policy's `assert` would throw, unless `onRefused` gives a result in place of that.
 *
 * @example
 * ```ts
 * type Order = { status: 'draft' | 'paid' };
 * const orders = policyFor<Order>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * class Shipping {
 *   \@AllowedBy(orders, 'ship', { arg: 0 })
 *   dispatch(order: Order) {}
 * }
 *
 * new Shipping().dispatch({ status: 'draft' }); // throws CallNotAllowedError
 * ```
 */
export function AllowedBy<Policy extends AnyPolicy, Action extends ActionOf<Policy>, Position extends number>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
  options: { arg: Position } & Options<RowOf<Policy> | null | undefined>,
): ArgumentGuard<RowOf<Policy>, Position>;
/**
 * A guard with the rules of a policy's action, which checks `this`. It throws what the policy's `assert` would throw,
 * unless `onRefused` gives a result in place of that.
 *
 * @example
 * ```ts
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * class Order {
 *   status: 'draft' | 'paid' = 'draft';
 *
 *   \@AllowedBy(orders, 'ship')
 *   ship() {}
 * }
 *
 * new Order().ship(); // throws CallNotAllowedError
 * ```
 */
export function AllowedBy<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
  options?: { arg?: never } & Options<RowOf<Policy>>,
): Guard<RowOf<Policy>>;
export function AllowedBy(...args: unknown[]): unknown {
  const [policy, name, options = {}] = args;
  if (isMemberDecoratorCall(args)) rejectBareUse(NAME, args);
  const action = actionOf(tableOfPolicy(NAME, policy), name);
  const label = `${NAME}(${qualify(action.className, action.member)})`;
  checkOptions(options, OPTIONS, failer(label));
  return createActionGuard(label, action, options);
}

import { functionsOf } from '../core/methods.js';
import { checkOptions } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, qualify } from '../core/text.js';
import type { Fixed } from '../core/types.js';
import { createDecorator, isMemberDecoratorCall, rejectBareUse } from '../decorate/decorator.js';
import { actionOf, tableOfPolicy } from '../policy/actions.js';
import type { Action } from '../policy/actions.js';
import type { ActionOf, AnyPolicy, IfAction, RowOf } from '../policy/types/policy-types.js';
import type { Handler } from '../rules/rule.js';
import { GUARD_OPTIONS } from './arguments.js';
import type { Clause, PlacedRule } from './clauses.js';
import { addRules, addToFunction, createGuard } from './install.js';
import type { ArgumentGuard } from './types/argument-types.js';
import type { Guard, GuardOptions } from './types/guard-types.js';
import type { Overlaid, Settings } from './types/refusal-types.js';
import { guardArguments } from './wrapper.js';

const NAME = '@AllowedBy';
const NEEDS_ARGUMENTS =
  'with { arg }, it stands on a method or a plain function. Move it to one, or remove { arg } to check `this`.';

interface ActionGuardOptions {
  readonly arg?: number;
  readonly async?: boolean;
  readonly onRefused?: Handler;
}

const OPTIONS: Schema<ActionGuardOptions> = {
  // `undefined` is not accepted: falling back to `this` would check the wrong thing.
  arg: {
    accepts: (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0,
    expected: 'the position of the parameter that takes the record, counted from 0',
  },
  async: GUARD_OPTIONS.async,
  onRefused: GUARD_OPTIONS.onRefused,
};

type Options<Subject, Result, Async extends boolean> = Pick<
  GuardOptions<Subject, Result, Async>,
  'async' | 'onRefused'
>;
type SettingsOf<Result, Async> = Overlaid<Settings, 'async' | 'onRefused', Fixed<Result>, Fixed<Async>, unknown>;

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
export function AllowedBy<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Position extends number,
  Result = unknown,
  Async extends boolean = boolean,
>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
  options: { arg: Position } & Options<RowOf<Policy> | null | undefined, Result, Async>,
): ArgumentGuard<RowOf<Policy>, Position, SettingsOf<Result, Async>>;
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
export function AllowedBy<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Result = unknown,
  Async extends boolean = boolean,
>(
  policy: Policy,
  action: Action & IfAction<Policy, Action>,
  options?: { arg?: never } & Options<RowOf<Policy>, Result, Async>,
): Guard<RowOf<Policy>, SettingsOf<Result, Async>>;
export function AllowedBy(...args: unknown[]): unknown {
  const [policy, name, options = {}] = args;
  if (isMemberDecoratorCall(args)) rejectBareUse(NAME, args);
  const action = actionOf(tableOfPolicy(NAME, policy), name);
  const label = `${NAME}(${qualify(action.className, action.member)})`;
  checkOptions(options, OPTIONS, failer(label));

  const clauses = clausesOf(action, options);
  if (options.arg === undefined) return createGuard(label, () => ({ clauses }));
  return createDecorator(label, {
    member(target) {
      if (functionsOf(target.property).some(([part]) => part !== 'value')) target.fail(NEEDS_ARGUMENTS);
      return addRules(target, { value: clauses });
    },
    class: NEEDS_ARGUMENTS,
    function: target => addToFunction(target, { value: clauses }),
  });
}

/** The options replace those of each rule. `onRefused` also takes the refusal of a missing record. */
function clausesOf(action: Action, { arg, async, onRefused }: ActionGuardOptions): Clause[] {
  const placement = { action, arg, onMissing: onRefused, guardWith: arg === undefined ? undefined : guardArguments };
  if (action.rules.length === 0) return [{ ...placement, async }];
  // The policy of a class has the rules of its guards, with their options.
  return action.rules.map((rule: PlacedRule) => ({
    ...rule,
    ...placement,
    async: async ?? rule.async,
    onRefused: onRefused ?? rule.onRefused,
  }));
}

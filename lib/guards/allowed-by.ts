import { functionsOf } from '../core/methods.js';
import { checkOptions } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, qualify } from '../core/text.js';
import type { AnyFunction, Fixed } from '../core/types.js';
import { createDecorator, isMemberDecoratorCall, rejectBareUse } from '../decorate/decorator.js';
import type { AnyOptions, DecoratorError, DescriptorOf } from '../decorate/types.js';
import { actionOf, tableOfPolicy } from '../policy/actions.js';
import type { Action } from '../policy/actions.js';
import type { ActionOf, AnyPolicy, IfAction, RowOf } from '../policy/types/policy-types.js';
import type { Handler } from '../rules/rule.js';
import { GUARD_OPTIONS } from './arguments.js';
import type { Clause, PlacedRule } from './clauses.js';
import { addRules, addToFunction, createGuard } from './install.js';
import type { Guard, GuardOptions } from './types/guard-types.js';
import type { Overlaid, RefusalChecks, Settings } from './types/refusal-types.js';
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

// The compile-time check of `arg`.

/** `Parameter<(id: 1, note?: string) => void, 1>` is `string`. */
type Parameter<Fn, Position extends number> = Fn extends (...args: infer List) => unknown
  ? NonNullable<List[Position]>
  : never;

/**
 * Accepts a function only if its parameter at that position takes a record.
 * `IfTakes<(row: { id: 1 }) => void, { id: number }, 0>` is `unknown`.
 */
type IfTakes<Fn, Row, Position extends number> = number extends Position
  ? unknown
  : IfRecord<Parameter<Fn, Position>, Row, Position>;

/**
 * Against a type parameter, an indexed conditional type allows what either branch does, unless it distributes: then
 * it goes by the constraint. One that distributes would let a union pass for one right member, so it takes both.
 * `IfRecord<string, { id: number }, 0>` is `NoRecord<string>`.
 */
type IfRecord<Taken, Row, Position> = ([Taken] extends [never]
  ? { ok: DecoratorError<['there is no parameter', Position]> }
  : { ok: AsWhole<Taken, Row> & ByConstraint<Taken, Row> })['ok'];

type AsWhole<Taken, Row> = ([Taken] extends [Row] ? { ok: unknown } : { ok: NoRecord<Taken> })['ok'];
type ByConstraint<Taken, Row> = (Taken extends Row ? { ok: unknown } : { ok: NoRecord<Taken> })['ok'];
type NoRecord<Taken> = DecoratorError<['the parameter is not of the record type', Taken]>;

/** A guard that checks an argument: a decorator for a method in either mode, which also takes a plain function. */
export interface ArgumentGuard<Row = object, Position extends number = number, Options extends Settings = AnyOptions>
  extends RefusalChecks<Options>, OnArgument<Row, Position> {}

interface OnArgument<Row, Position extends number> {
  /** A method, with `experimentalDecorators` on. */
  <Fn>(target: object, key: PropertyKey, descriptor: DescriptorOf<Fn> & IfTakes<Fn, Row, Position>): void;
  /** A method, with `experimentalDecorators` off. */
  <Fn>(value: Fn, context: { readonly kind: 'method' } & IfTakes<Fn, Row, Position>): void;
  /** An arrow-function field, with `experimentalDecorators` off. */
  <Fn>(
    value: undefined,
    context: { readonly kind: 'field'; readonly access: { get(object: never): Fn } } & IfTakes<Fn, Row, Position>,
  ): void;
  /** A plain function. */
  <Fn extends AnyFunction>(fn: Fn & IfTakes<Fn, Row, Position>, context?: undefined): Fn;
}

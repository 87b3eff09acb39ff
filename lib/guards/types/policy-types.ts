import type { AnyFunction, DecoratorError, DescriptorOf } from '../../core/decorator-types.js';
import type { Questions } from '../../policy/types/policy-types.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import type { StoredValue } from '../../rules/obstacles.js';
import type { DemandIf, MemberType } from './field-types.js';
import type { Guard } from './guard-types.js';

/**
 * A table of rules that answers for any record. Its members work when they are taken off it. `Numbered` has the actions
 * that a numeric enum names.
 */
export interface Policy<
  Row extends object = object,
  Action extends string = string,
  Numbered extends number = string extends Action ? number : never,
> extends Questions<Row, Action, Numbered> {
  /**
   * A database filter for the rows that allow the action. Without operators, it is one for Prisma up to 7.
   *
   * Never spread it into another filter: where both name a field, one silently replaces the other. Use `whereAllowed`
   * from your library's entry, such as `allowed-for/typeorm`, which keeps both.
   *
   * @throws TypeError if a rule cannot be a filter, as a predicate cannot.
   * @example
   * ```ts
   * const orders = definePolicy<{ status: 'draft' | 'paid' }>('Order')({
   *   ship: AllowedFor('paid', { field: 'status' }),
   * });
   *
   * orders.where('ship'); // => { status: { in: [ 'paid' ] } }
   *
   * // For MongoDB:
   * orders.where('ship', { in: $in => ({ $in }), notIn: values => ({ $nin: [...values, null] }) });
   * // => { status: { '$in': [ 'paid' ] } }
   * ```
   */
  where(this: void, action: Action | Numbered, operators?: FilterOperators): Filter;
  /**
   * A guard with the action's rules, which checks the argument at this position. It is the older spelling of
   * `@AllowedBy`, which takes any policy.
   *
   * @example
   * ```ts
   * const orders = definePolicy<{ status: 'draft' | 'paid' }>('Order')({
   *   ship: AllowedFor('paid', { field: 'status' }),
   * });
   *
   * class Shipping {
   *   \@orders.decorator('ship', { arg: 0 })
   *   dispatch(order: { status: 'draft' | 'paid' }) {}
   * }
   *
   * new Shipping().dispatch({ status: 'draft' }); // throws CallNotAllowedError
   * ```
   */
  decorator<Position extends number>(
    this: void,
    action: Action | Numbered,
    options: { arg: Position },
  ): ArgumentGuard<Row, Position>;
  /** A guard with the action's rules, which checks `this`. It is the older spelling of `@AllowedBy`. */
  decorator(this: void, action: Action | Numbered, options?: { arg?: never }): Guard<Row>;
}

/** A method of `T`, private and protected ones included, or a name that is known only at run time. */
export type MethodName<T, Name> = Name extends unknown
  ? string extends Name
    ? Name
    : NonNullable<MemberType<T, Name>> extends AnyFunction
      ? Name
      : { mistake: ['the class has no method', Name] }
  : never;

/** The policy of all of a class's guarded methods. A type cannot list private methods, so each name is checked alone. */
export interface ClassPolicy<T> extends Pick<Policy, 'actions' | 'allowedActions' | 'explain'> {
  can<Name extends string>(this: void, record: object | null | undefined, action: Name & MethodName<T, Name>): boolean;
  whyNot<Name extends string>(
    this: void,
    record: object | null | undefined,
    action: Name & MethodName<T, Name>,
  ): CallNotAllowedError | undefined;
  assert<Found extends object, Name extends string>(
    this: void,
    record: Found | null | undefined,
    action: Name & MethodName<T, Name>,
  ): Found;
  where<Name extends string>(this: void, action: Name & MethodName<T, Name>, operators?: FilterOperators): Filter;
  decorator<Name extends string, Position extends number>(
    this: void,
    action: Name & MethodName<T, Name>,
    options: { arg: Position },
  ): ArgumentGuard<object, Position>;
  decorator<Name extends string>(
    this: void,
    action: Name & MethodName<T, Name>,
    options?: { arg?: never },
  ): Guard<object>;
}

/** Accepts any name unless the target is a policy, which is known to have no such action. */
export type IfAction<Target, Name> = DemandIf<
  LacksAction<Target, Name>,
  { mistake: ['the policy has no action', Name] }
>;

/** A class of the user's may pass on the questions, so a policy is told by what else it has. */
type PolicyWith<Action, Target> = Record<'~table' extends keyof Target ? keyof Questions : keyof Policy, unknown> & {
  readonly actions: readonly Action[];
};

type LacksAction<Target, Name> =
  Target extends PolicyWith<infer Action, Target>
    ? string extends Name
      ? false
      : Name extends number | symbol | keyof Target
        ? false
        : string extends Action
          ? LacksMethod<Target, Name>
          : Name extends Action
            ? false
            : true
    : false;

type LacksMethod<Target, Name> =
  Target extends ClassPolicy<infer T>
    ? unknown extends T
      ? false
      : Name extends MethodName<T, Name>
        ? false
        : true
    : false;

/** How a database library spells its filters. Each operator gets a fresh list, and gives the filter for one field. */
export interface FilterOperators {
  /** Selects the rows whose field holds one of the values. The list may be empty. */
  in(values: StoredValue[]): unknown;
  /** Selects the rows whose field holds none of the values, and is not NULL. */
  notIn(values: StoredValue[]): unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- With `unknown`, no database library takes it without a cast.
type Filter = Record<string, any>;

type Parameter<Fn, Position extends number> = Fn extends (...args: infer List) => unknown
  ? NonNullable<List[Position]>
  : never;

/** Accepts a function only if its parameter at that position takes a record. */
type IfTakes<Fn, Row, Position extends number> = number extends Position
  ? unknown
  : IfRecord<Parameter<Fn, Position>, Row, Position>;

// Against a type parameter, an indexed conditional type allows what either branch does, unless it distributes: then
// it goes by the constraint. One that distributes would let a union pass for one right member, so it takes both.
type IfRecord<Taken, Row, Position> = ([Taken] extends [never]
  ? { ok: DecoratorError<['there is no parameter', Position]> }
  : { ok: AsWhole<Taken, Row> & ByConstraint<Taken, Row> })['ok'];

type AsWhole<Taken, Row> = ([Taken] extends [Row] ? { ok: unknown } : { ok: NoRecord<Taken> })['ok'];
type ByConstraint<Taken, Row> = (Taken extends Row ? { ok: unknown } : { ok: NoRecord<Taken> })['ok'];
type NoRecord<Taken> = DecoratorError<['the parameter is not of the record type', Taken]>;

/** A guard that checks an argument: a decorator for a method in either mode, which also takes a plain function. */
export interface ArgumentGuard<Row = object, Position extends number = number> {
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

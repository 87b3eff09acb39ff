import type { AnyFunction, AnyOptions, DecoratorError, DemandIf, DescriptorOf } from '../../core/decorator-types.js';
import type { Policy } from '../../policy/types/policy-types.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import type { MemberType } from './field-types.js';
import type { RefusalChecks, Settings } from './refusal-types.js';

/** A method of `T`, private and protected ones included, or a name that is known only at run time. */
export type MethodName<T, Name> = Name extends unknown
  ? string extends Name
    ? Name
    : NonNullable<MemberType<T, Name>> extends AnyFunction
      ? Name
      : { mistake: ['the class has no method', Name] }
  : never;

/** The policy of all of a class's guarded methods. A type cannot list private methods, so each name is checked alone. */
export interface ClassPolicy<T> extends Pick<Policy, 'actions' | 'allowedActions' | 'explain' | '~table'> {
  can<Name extends string>(this: void, record: object | null | undefined, action: Name & MethodName<T, Name>): boolean;
  whyNot<Name extends string>(
    this: void,
    record: object | null | undefined,
    action: Name & MethodName<T, Name>,
  ): CallNotAllowedError<string> | undefined;
  assert<Found extends object, Name extends string>(
    this: void,
    record: Found | null | undefined,
    action: Name & MethodName<T, Name>,
  ): Found;
}

/** Accepts any name unless the target is a policy, which is known to have no such action. */
export type IfAction<Target, Name> = DemandIf<
  LacksAction<Target, Name>,
  { mistake: ['the policy has no action', Name] }
>;

type LacksAction<Target, Name> = Target extends { readonly actions: readonly (infer Action)[] }
  ? '~table' extends keyof Target
    ? string extends Name
      ? false
      : Name extends number | symbol | keyof Target
        ? false
        : string extends Action
          ? LacksMethod<Target, Name>
          : Name extends Action
            ? false
            : true
    : false
  : false;

type LacksMethod<Target, Name> =
  Target extends ClassPolicy<infer T>
    ? unknown extends T
      ? false
      : Name extends MethodName<T, Name>
        ? false
        : true
    : false;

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

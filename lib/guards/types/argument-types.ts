// The compile-time check of `@AllowedBy` with `arg`.
import type { AnyFunction } from '../../core/types.js';
import type { AnyOptions, DecoratorError, DescriptorOf } from '../../decorate/types.js';
import type { RefusalChecks, Settings } from './refusal-types.js';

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

// Against a type parameter, an indexed conditional type allows what either branch does, unless it distributes: then
// it goes by the constraint. One that distributes would let a union pass for one right member, so it takes both.
/** `IfRecord<string, { id: number }, 0>` is `NoRecord<string>`. */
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

import type {
  AnyFunction,
  ContextOf,
  DecoratorError,
  DemandIf,
  DescriptorOf,
  WrappingDecorator,
} from '../core/decorator-types.js';

/** What is being wrapped. */
export interface MemberInfo {
  readonly name: string | symbol;
  readonly static: boolean;
  readonly kind: 'function' | 'method' | 'getter' | 'setter';
}

/** Options of `beforeCall`, `afterCall` and `bracketCall`. */
export interface HookOptions {
  /** Await the hooks' promises on a method that returns a promise but is not a native `async` function. */
  async?: boolean;
}

/** A hook may take fewer arguments than the member has. Those that it takes beyond them are `undefined`. */
type Passed<Params extends unknown[]> = number extends Params['length'] ? Params : [...Params, ...undefined[]];

type Finished<Result> = Result extends
  Generator<unknown, infer Value, never> | AsyncGenerator<unknown, infer Value, never>
  ? Value
  : Settled<Result>;

/** `Awaited`, which needs TypeScript 4.5. */
type Settled<Result> = Result extends { then(onFulfilled: (value: infer Value) => never): unknown }
  ? Settled<Value>
  : Result;

/** Accepts a hook unless it may give a boolean, at once or in a promise. One that gives `any` is accepted. */
export type UnlessBoolean<Outcome> = DemandIf<
  unknown extends Outcome ? false : IsBoolean<Settled<Outcome>>,
  { mistake: 'a boolean does not stop the call, so throw, or put braces around the body' }
>;

type IsBoolean<Type> = unknown extends Type ? false : Type extends boolean ? true : false;

/** `true` where a member certainly does not suit a hook that takes `Args` and `Result`. */
type Misfit<Member, Args extends unknown[], Result> = [Member] extends [(...args: infer Params) => infer Returned]
  ? ((...args: Args) => void) extends (...args: Passed<Params>) => void
    ? [Finished<Returned>] extends [Result]
      ? false
      : true
    : true
  : false;

/** Accepts an argument only for a misfit. It stays undecided for a type parameter, and then accepts nothing. */
type IfMisfit<Found> = [Found] extends [infer Known] ? (Known extends true ? unknown : never) : never;

type DoesNotFit<Args, Result> = DecoratorError<['the member does not fit a hook that takes', Args, Result]>;

/**
 * A decorator for either mode, which also takes a plain function or a class. It compiles only where `this` is a
 * `Self`, and where the arguments and the result suit its hooks.
 */
export interface MethodWrapper<
  Self = unknown,
  Args extends unknown[] = unknown[],
  Result = unknown,
> extends WrappingDecorator<Self> {
  <Member>(
    target: object,
    key: PropertyKey,
    descriptor: DescriptorOf<Member> & IfMisfit<Misfit<Member, Args, Result>>,
  ): DoesNotFit<Args, Result>;
  <Member>(
    value: Member & IfMisfit<Misfit<Member, Args, Result>>,
    context: ContextOf<'method', never>,
  ): DoesNotFit<Args, Result>;
  <Member>(fn: Member & IfMisfit<Misfit<Member, Args, Result>>, context?: undefined): DoesNotFit<Args, Result>;
  /** Wraps a plain function. */
  <Fn extends AnyFunction>(fn: Fn, context?: undefined): Fn;
}

import type { AnyFunction, DemandIf } from '../core/types.js';
import type {
  AnyOptions,
  ContextOf,
  DecoratorError,
  DescriptorOf,
  IfMistake,
  Returned,
  Settled,
  UnexpectedPromise,
  WrappingDecorator,
} from '../decorate/types.js';

/** What is being wrapped. */
export interface MemberInfo {
  readonly name: string | symbol;
  readonly static: boolean;
  readonly kind: 'function' | 'method' | 'getter' | 'setter';
}

/** Options of `beforeCall`, `afterCall` and `bracketCall`. */
export interface HookOptions<Async extends boolean = boolean> {
  /** Await the hooks' promises on a method that returns a promise but is not a native `async` function. */
  async?: Async;
}

/**
 * A hook may take fewer arguments than the member has. Those that it takes beyond them are `undefined`.
 * `Passed<[string]>` is `[string, ...undefined[]]`.
 */
type Passed<Params extends unknown[]> = number extends Params['length'] ? Params : [...Params, ...undefined[]];

/** `Finished<Generator<string, number>>` is `number`. */
type Finished<Result> = Result extends
  Generator<unknown, infer Value, never> | AsyncGenerator<unknown, infer Value, never>
  ? Value
  : Settled<Result>;

/**
 * Accepts a hook unless it may give a boolean, at once or in a promise. One that gives `any` is accepted.
 * `UnlessBoolean<Promise<void>>` is `unknown`.
 */
export type UnlessBoolean<Outcome> = DemandIf<
  unknown extends Outcome ? false : IsBoolean<Settled<Outcome>>,
  { mistake: 'a boolean does not stop the call, so throw, or put braces around the body' }
>;

type IsBoolean<Type> = unknown extends Type ? false : Type extends boolean ? true : false;

/**
 * `true` where a member certainly does not suit a hook that takes `Args` and `Result`.
 * `Misfit<(id: string) => void, [number], unknown>` is `true`.
 */
type Misfit<Member, Args extends unknown[], Result> = [Member] extends [(...args: infer Params) => infer Given]
  ? ((...args: Args) => void) extends (...args: Passed<Params>) => void
    ? [Finished<Given>] extends [Result]
      ? false
      : true
    : true
  : false;

/** `Mistakes<() => string, [], number, false>` is `['the member does not fit a hook that takes', [], number]`. */
type Mistakes<Member, Args extends unknown[], Result, Async> =
  | (Misfit<Member, Args, Result> extends true ? ['the member does not fit a hook that takes', Args, Result] : never)
  | UnexpectedPromise<Async, Returned<Member>>;

/**
 * A decorator for either mode, which also takes a plain function or a class. It compiles only where `this` is a
 * `Self`, and where the arguments and the result suit its hooks.
 */
export interface MethodWrapper<
  Self = unknown,
  Args extends unknown[] = unknown[],
  Result = unknown,
  Async = AnyOptions,
> extends WrappingDecorator<Self> {
  <Member>(
    target: object,
    key: PropertyKey,
    descriptor: DescriptorOf<Member> & IfMistake<Mistakes<Member, Args, Result, Async>>,
  ): DecoratorError<Mistakes<Member, Args, Result, Async>>;
  <Member>(
    value: Member & IfMistake<Mistakes<Member, Args, Result, Async>>,
    context: ContextOf<'method', never>,
  ): DecoratorError<Mistakes<Member, Args, Result, Async>>;
  <Member>(
    fn: Member & IfMistake<Mistakes<Member, Args, Result, Async>>,
    context?: undefined,
  ): DecoratorError<Mistakes<Member, Args, Result, Async>>;
  /** Wraps a plain function. */
  <Fn extends AnyFunction>(fn: Fn, context?: undefined): Fn;
}

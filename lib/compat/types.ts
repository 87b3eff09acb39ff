import type { DecoratorError, DescriptorOf, ForeignDecorator, IfMistake } from '../decorate/types.js';

/** A decorator that works with `experimentalDecorators` on or off. */
export type AdaptedDecorator = (target: unknown, keyOrContext?: unknown, descriptor?: unknown) => void;

/**
 * The parameter lists of a function's overloads, of which TypeScript by itself would infer only the last.
 * `Overloads<{ (a: 1): void; (b: 2): void }>` is `[1] | [2]`.
 */
type Overloads<Factory> = Factory extends {
  (...args: infer A): unknown;
  (...args: infer B): unknown;
  (...args: infer C): unknown;
  (...args: infer D): unknown;
  (...args: infer E): unknown;
  (...args: infer F): unknown;
  (...args: infer G): unknown;
  (...args: infer H): unknown;
  (...args: infer I): unknown;
  (...args: infer J): unknown;
  (...args: infer K): unknown;
  (...args: infer L): unknown;
  (...args: infer M): unknown;
  (...args: infer N): unknown;
}
  ? Matched<[A, B, C, D, E, F, G, H, I, J, K, L, M, N]>[number]
  : never;

/**
 * TypeScript 4 fills the places that no overload took with `unknown[]`.
 * `Matched<[[1], unknown[]]>` is `[[1], never]`.
 */
type Matched<Lists extends unknown[][]> = { [At in keyof Lists]: unknown[] extends Lists[At] ? never : Lists[At] };

type LastOverload<Factory> = Factory extends (...args: infer Args) => unknown ? Args : never;
/** `IfOverloaded<(a: 1) => void>` is `never`. */
type IfOverloaded<Factory> = Overloads<Factory> extends LastOverload<Factory> ? never : unknown;

/** Adapts a decorator factory once, so that each use of it needs no wrapping. */
export interface FactoryAdapter {
  <Factory extends (...args: never[]) => ForeignDecorator>(
    factory: Factory & IfOverloaded<Factory>,
  ): (...args: Overloads<Factory>) => AdaptedDecorator;
  <Args extends unknown[]>(factory: (...args: Args) => ForeignDecorator): (...args: Args) => AdaptedDecorator;
}

/** Adapts decorators. `(A, B)` means `@A @B`. */
export type Adapter = (...decorators: ForeignDecorator[]) => AdaptedDecorator;

/** The parameters of a constructor or a method. `ParametersOf<new (url: string) => object>` is `[string]`. */
type ParametersOf<Target> = Target extends new (...args: infer Args) => unknown
  ? Args
  : Target extends (...args: infer Args) => unknown
    ? Args
    : never;

/**
 * Whether a parameter may have the type that a class such as `Db` or `String` stands for.
 * `MayBe<string, NumberConstructor>` is `false`.
 */
type MayBe<Parameter, Type> = Type extends { readonly prototype: infer Instance }
  ? Parameter extends Instance
    ? true
    : Instance extends Parameter
      ? true
      : false
  : true;

/** `WrongTypes<[NumberConstructor], [string]>` is `['designTypes has the wrong type for parameter', '0']`. */
type WrongTypes<Types, Args> = {
  [At in Exclude<keyof Types & keyof Args, keyof unknown[]>]: true extends MayBe<Args[At], Types[At]>
    ? never
    : ['designTypes has the wrong type for parameter', At];
}[Exclude<keyof Types & keyof Args, keyof unknown[]>];

/** A decorator that does not compile where `designTypes` among the `Decorators` disagrees with the parameters. */
export interface TypedDecorator<Types> {
  <Method>(
    target: object,
    key: PropertyKey,
    descriptor: DescriptorOf<Method> & IfMistake<WrongTypes<Types, ParametersOf<Method>>>,
  ): DecoratorError<WrongTypes<Types, ParametersOf<Method>>>;
  <Target>(
    target: Target & IfMistake<WrongTypes<Types, ParametersOf<Target>>>,
    context?: { readonly kind: 'class' | 'method' },
  ): DecoratorError<WrongTypes<Types, ParametersOf<Target>>>;
  (target: unknown, keyOrContext?: unknown, descriptor?: unknown): void;
}

/** `TypesIn<{ '~params'?: [Date] } | (() => void)>` is `[Date]`. */
type TypesIn<Decorator> = Decorator extends unknown
  ? '~params' extends keyof Decorator
    ? NonNullable<Decorator['~params']>
    : never
  : never;

/** The type of `legacy`. */
export interface LegacyAdapter {
  <Decorators extends ForeignDecorator[]>(
    ...decorators: Decorators
  ): [TypesIn<Decorators[number]>] extends [never] ? AdaptedDecorator : TypedDecorator<TypesIn<Decorators[number]>>;
  readonly factory: FactoryAdapter;
}

import type { ForeignDecorator } from '../core/decorator-types.js';

/** A decorator that works with `experimentalDecorators` on or off. */
export type AdaptedDecorator = (target: unknown, keyOrContext?: unknown, descriptor?: unknown) => void;

/** The parameter lists of a function's overloads, of which TypeScript by itself would infer only the last. */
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

// TypeScript 4 fills the places that no overload took with `unknown[]`.
type Matched<Lists extends unknown[][]> = { [At in keyof Lists]: unknown[] extends Lists[At] ? never : Lists[At] };

type LastOverload<Factory> = Factory extends (...args: infer Args) => unknown ? Args : never;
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

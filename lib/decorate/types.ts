// Where a decorator may stand, and how the compiler is made to reject it anywhere else.
import type { Class } from '../core/objects.js';
import type { AnyFunction } from '../core/types.js';

/** The default for what the compiler knows of a decorator's options, so that an annotation takes one with any options. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- These types are invariant, so `unknown` would take none.
export type AnyOptions = any;

/** The part of a standard decorator's context that our types need. Structural, so it compiles on TypeScript 4. */
export interface ContextOf<Kind, This> {
  readonly kind: Kind;
  addInitializer(initializer: (this: This) => void): void;
}

export type WrappableKind = 'method' | 'getter' | 'setter' | 'accessor';

/** The context of a field that holds a function. */
interface FunctionFieldContext<This, Value = AnyFunction> extends ContextOf<'field', This> {
  readonly access: { get(object: never): Value };
}

/** A legacy descriptor. Inference through this finds the member's type. */
export interface DescriptorOf<Value> {
  value?: Value;
}

/** Returned by an overload that matches only a wrong use. No compiler accepts it as a decorator's result. */
export interface DecoratorError<Message> {
  readonly enumerable: Message;
}

/**
 * Accepts an argument only if a mistake was `Found`. Against a type parameter it stays undecided and accepts nothing,
 * so that right code falls through to the plain overloads. `extends infer` makes the compiler evaluate it.
 * The last two tests ask the same: TypeScript 4.1 leaves only the second undecided, and 4.4 only the first.
 * `IfMistake<'a mistake'>` is `unknown`.
 */
export type IfMistake<Found> = [Found] extends [infer Known]
  ? [Known] extends [never]
    ? never
    : Known extends unknown
      ? unknown
      : never
  : never;

/** Every place where a wrapping decorator may stand, given that `this` there has to be a `Self`. */
export interface WrappingDecorator<Self> {
  /** A method or accessor, with `experimentalDecorators` on. */
  (target: Self & object, key: PropertyKey, descriptor: PropertyDescriptor): void;
  /** A method or accessor, with `experimentalDecorators` off. */
  <This extends Self>(value: unknown, context: ContextOf<WrappableKind, This>): void;
  /** An arrow-function field, with `experimentalDecorators` off. */
  <This extends Self>(value: undefined, context: FunctionFieldContext<This>): void;
  /** A class: all of its own prototype methods. */
  <Type extends Class<Self>>(type: Type & NotCallable<Type>, context?: { readonly kind: 'class' }): Type;
}

/** A decorator that stands only on a class, in either mode. */
export type ClassOnlyDecorator = <Type extends Class>(
  type: Type & NotCallable<Type>,
  context?: { readonly kind: 'class' },
) => Type;

/**
 * Every function has a `prototype: any`, which would make it pass for a class.
 * `NotCallable<() => void>` is `never`.
 */
type NotCallable<Type> = Type extends AnyFunction ? never : unknown;

/** A decorator that only notes something about a member, and so fits any member in either mode. */
export interface MarkingDecorator {
  /** With `experimentalDecorators` on. */
  (target: object, key: PropertyKey, descriptor?: PropertyDescriptor): void;
  /** With `experimentalDecorators` off. */
  (value: unknown, context: { readonly kind: WrappableKind | 'field' }): void;
}

/** Someone else's decorator, of which nothing more is known. Some libraries type theirs as just `Function`. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type ForeignDecorator = Function;

// What the compiler can tell about the result of a member.

/** `Awaited`, which needs TypeScript 4.5. `Settled<Promise<Promise<number>>>` is `number`. */
export type Settled<Result> = Result extends { then(onFulfilled: (value: infer Value) => never): unknown }
  ? Settled<Value>
  : Result;

/**
 * What a function returns, or `unknown` if it has overloads, whose results may differ.
 * For a signature that is not there, TypeScript 4 gives `unknown[]` or finds no match, and later versions repeat the only one.
 * `Returned<() => number>` is `number`.
 */
export type Returned<Fn> = Fn extends { (...args: infer Other): unknown; (...args: infer Last): infer Result }
  ? unknown[] extends Other
    ? Result
    : [Other, Last] extends [Last, Other]
      ? Result
      : unknown
  : Fn extends (...args: never[]) => infer Result
    ? Result
    : unknown;

/** Whether nothing is known of a result, or callers are not meant to read it. `IsUnread<void>` is `true`. */
export type IsUnread<Result> = unknown extends Result ? true : [Result] extends [void] ? true : false;

/** Whether callers have to allow for a promise. `MayBePromise<boolean | Promise<boolean>>` is `true`. */
export type MayBePromise<Result> = [Extract<Result, { then: unknown }>] extends [never] ? false : true;

/**
 * The mistake, if `async: true` would give a promise to callers that expect a `Result`.
 * `UnexpectedPromise<true, number>` is `['{ async: true } gives a promise, and the member gives', number]`.
 */
export type UnexpectedPromise<Async, Result> = [Async] extends [true]
  ? true extends IsUnread<Async> | IsUnread<Result> | MayBePromise<Result>
    ? never
    : ['{ async: true } gives a promise, and the member gives', Result]
  : never;

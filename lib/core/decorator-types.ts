import type { Class } from './objects.js';

export type AnyFunction = (...args: never[]) => unknown;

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
 * Asks for the `Demand` if `IsWrong` includes `true`. Against a type parameter, a plain conditional type would stay
 * undecided and accept nothing. Indexing into one makes it accept anything.
 */
export type DemandIf<IsWrong, Demand> = (true extends IsWrong ? { ok: Demand } : { ok: unknown })['ok'];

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

// Every function has a `prototype: any`, which would make it pass for a class.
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

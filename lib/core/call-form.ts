import { isClass } from './methods.js';
import { isFunction, isKey, isObject, isPrototype } from './objects.js';
import type { Key, Part, Property } from './objects.js';

/** What a standard decorator gets as its second argument. */
export interface Context {
  readonly kind: 'class' | 'method' | 'getter' | 'setter' | 'accessor' | 'field';
  readonly name: Key;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly metadata?: object;
  readonly access?: { get?(object: object): unknown; set?(object: object, value: unknown): void };
  addInitializer(initializer: (this: object) => void): void;
}

/**
 * Tells a standard call from a legacy one by the second argument, which is a key or absent in a legacy call.
 * It is asked at each application, since both modes can run in one process.
 */
export function isContext(second: unknown): second is Context {
  return isFunction((second as Partial<Context> | undefined)?.addInitializer);
}

/** The part of a descriptor that the value of a standard call stands for. An `accessor` has two. */
export function partOf(kind: Context['kind']): Part {
  return kind === 'getter' ? 'get' : kind === 'setter' ? 'set' : 'value';
}

/** The value of a standard call, as a descriptor. */
export function propertyOf(value: unknown, { kind }: Context): Property {
  return kind === 'accessor' ? { ...(value as Property) } : { [partOf(kind)]: value };
}

/** A descriptor, as the value or the result of a standard call. */
export function valueOf(property: Property, { kind }: Context): unknown {
  return kind === 'accessor' ? property : property[partOf(kind)];
}

/** Whether these arguments are the ones that a compiler gives a decorator. */
export function isDecoratorCall([first, second]: readonly unknown[]): boolean {
  return isContext(second) || isClass(first) || (isObject(first) && isPrototype(first));
}

/** Like `isDecoratorCall`, for a factory that may well take a class as an argument. */
export function isMemberDecoratorCall(args: readonly unknown[]): boolean {
  const [, second, third] = args;
  const endsInDescriptor = args.length === 3 && (third === undefined || (isObject(third) && 'configurable' in third));
  return isContext(second) || (endsInDescriptor && isKey(second) && isDecoratorCall(args));
}

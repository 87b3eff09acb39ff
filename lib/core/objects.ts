// Plain questions about values, objects and maps.
import type { Fixed } from './types.js';

export type Key = string | symbol;
export type Fields = Record<Key, unknown>;
export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A class, seen only through its prototype, so that abstract classes and private constructors fit. */
export interface Class<Instance = object> {
  readonly prototype: Instance;
}

export function toKey(key: PropertyKey): Key {
  return typeof key === 'symbol' ? key : String(key);
}

export function isKey(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'symbol' || typeof value === 'number';
}

export function isFunction(value: unknown): value is Method {
  return typeof value === 'function';
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : isFunction(value);
}

export const parentOf: (object: object) => object | null = Object.getPrototypeOf;

/** The object and everything it inherits from, nearest first. */
export function chainOf(object: object | null | undefined): object[] {
  const chain = [];
  for (let link = object; link; link = parentOf(link)) chain.push(link);
  return chain;
}

/** An object literal, from any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const parent = parentOf(value);
  return parent === Object.prototype || !parent || !parentOf(parent);
}

export interface Property extends PropertyDescriptor {
  value?: unknown;
  get?: Method;
  set?: Method;
}

export interface Accessor {
  get: Method;
  set?: Method;
}

/** The functions that a member can have, named as in a property descriptor. */
export const PARTS = ['value', 'get', 'set'] as const;
export type Part = (typeof PARTS)[number];
export const PART_KINDS = { value: 'method', get: 'getter', set: 'setter' } as const;

export const ownProperty: (object: object, key: PropertyKey) => Property | undefined = Object.getOwnPropertyDescriptor;

/** It gives what `Reflect.ownKeys` does, in half the time. */
export function ownKeys(object: object): Key[] {
  const names: Key[] = Object.getOwnPropertyNames(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) names.push(symbol);
  return names;
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Its constructor need not point back at it, because mixin helpers copy `constructor` along with the methods. */
export function isPrototype(object: object): boolean {
  return hasOwn(object, 'constructor') && isFunction(object.constructor);
}

/** The name of a built-in kind of object, such as `Promise`, `Set` or `AsyncFunction`, in any realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isMapOrSet(value: unknown): value is Set<unknown> | Map<unknown, unknown> {
  return ['Map', 'Set'].includes(tagOf(value));
}

export function isAsync(fn: unknown): boolean {
  return tagOf(fn) === 'AsyncFunction';
}

export function isGenerator(fn: unknown): boolean {
  return tagOf(fn).endsWith('GeneratorFunction');
}

export function isGeneratorObject(value: unknown): boolean {
  return tagOf(value).endsWith('Generator');
}

/** A getter that was written as one is named `get size`. Any other may be how an autobind decorator holds a method. */
export function isWrittenGetter(getter: Method | undefined): boolean {
  return getter?.name.startsWith('get ') ?? false;
}

/** The entry for `key`, made on first use. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => Fixed<V>,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

/** Remembers what `create` made for each object, without writing on it, so that frozen objects work too. */
export function perObject<T>(create: (self: object) => T): (self: unknown) => T {
  const made = new WeakMap<object, T>();
  return self => entryOf(made, self as object, () => create(self as object));
}

/** `Map.groupBy`, which needs Node 21. */
export function groupBy<Item, K>(items: readonly Item[], keyOf: (item: Item) => K): Map<K, Item[]> {
  const groups = new Map<K, Item[]>();
  for (const item of items) entryOf(groups, keyOf(item), () => []).push(item);
  return groups;
}

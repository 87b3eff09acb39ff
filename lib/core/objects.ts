export type Key = string | symbol;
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
  return object ? [object, ...chainOf(parentOf(object))] : [];
}

/** An object literal, from any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && chainOf(value).length <= 2;
}

export interface Property extends PropertyDescriptor {
  value?: unknown;
  get?: Method;
  set?: Method;
}

export const ownProperty: (object: object, key: PropertyKey) => Property | undefined = Object.getOwnPropertyDescriptor;

export function isPrototype(object: object): boolean {
  return (object.constructor as Class | undefined)?.prototype === object;
}

export function isAsync(fn: unknown): boolean {
  return (fn as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';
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

/** `NoInfer`, which needs TypeScript 5.4. These declarations have to compile on 4.9. */
export type Fixed<T> = [T][T extends unknown ? 0 : never];

// Helper types that know nothing of decorators or rules.

export type AnyFunction = (...args: never[]) => unknown;

/**
 * Asks for the `Demand` if `IsWrong` includes `true`. Against a type parameter, a plain conditional type would stay
 * undecided and accept nothing. Indexing into one makes it accept anything.
 * `DemandIf<boolean, { mistake: 'why' }>` is `{ mistake: 'why' }`.
 */
export type DemandIf<IsWrong, Demand> = (true extends IsWrong ? { ok: Demand } : { ok: unknown })['ok'];

/** `NoInfer`, which needs TypeScript 5.4. These declarations have to compile on 4.1. `Fixed<'a'>` is `'a'`. */
export type Fixed<T> = [T][T extends unknown ? 0 : never];

/**
 * Indexing through the signature reaches private and protected members, and gives `unknown` for missing ones.
 * `MemberType<{ id: number }, 'name'>` is `unknown`.
 */
export type MemberType<T, K> = (T & { [key: string]: unknown })[K & string];

export type Nullish = null | undefined;

/** The items of a list, or else the one thing itself. `Each<readonly ['a', 'b']>` is `'a' | 'b'`. */
export type Each<Given> = Given extends readonly (infer One)[] ? One : Given;

/** The places in a list that are certainly filled. An array has none. `PlacesIn<['a', 'b']>` is `'0' | '1'`. */
export type PlacesIn<List> = Exclude<keyof List, keyof unknown[]>;

/** Keeps a type whole inside a union, for `Intersection`. */
export type Taking<Type> = (value: Type) => void;

/**
 * Both sides are spelled out for projects without `strict`: there, inferring through `Taking` would give one member of
 * the union, and TypeScript 4.1 would not wait for a `[Takers]`.
 * `Intersection<Taking<{ a: 1 }> | Taking<{ b: 2 }>>` is `{ a: 1 } & { b: 2 }`.
 */
export type Intersection<Takers> = (Takers extends unknown ? Takers : never) extends (value: infer All) => void
  ? All
  : never;

/** `IsAny<unknown>` is `false`. */
export type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** Without `strictNullChecks`, no type tells whether it has `null`. */
export type IsNullUnchecked = null extends object ? true : false;

/**
 * Whether nothing is known of a value. Without `strict`, `unknown` also fits an object whose fields are all optional.
 * `IsUnknown<{ id?: number }>` is `false`.
 */
export type IsUnknown<Value> = unknown extends Value
  ? keyof Value extends never
    ? true
    : string extends keyof Value
      ? true
      : false
  : false;

/** Whether a type is not `never`. `Exists<never>` is `false`. */
export type Exists<Type> = [Type] extends [never] ? false : true;

/** One value per name and realm, so that the ESM and CommonJS builds see each other's decorators. */
export function shared<T>(name: string, initial: T): T {
  // The suffix versions the shapes kept here. Copies of the package with the same suffix read each other's state.
  const realm = globalThis as unknown as Record<symbol, Record<string, unknown> | undefined>;
  return ((realm[Symbol.for('allowed-for:state:1')] ??= {})[name] ??= initial) as T;
}

// The suffix versions the shapes kept here. Copies of the package with the same suffix read each other's state.
const STATE = Symbol.for('allowed-for:state:1');

/** One value per name and realm, so that the ESM and CommonJS builds see each other's decorators. */
export function shared<T>(name: string, initial: T): T {
  const realm = globalThis as { [STATE]?: Record<string, unknown> };
  return ((realm[STATE] ??= {})[name] ??= initial) as T;
}

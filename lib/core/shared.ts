/**
 * A feature's records, as one value per realm, so that the ESM and CommonJS builds see each other's decorators.
 * The suffix of the key versions the shapes of all the records. Copies of the package with different suffixes keep
 * apart, and each takes the other's decorators for someone else's.
 */
export function shared<Records>(feature: string, initial: Records): Records {
  const realm = globalThis as unknown as Record<symbol, Record<string, unknown> | undefined>;
  return ((realm[Symbol.for('allowed-for:state:7')] ??= {})[feature] ??= initial) as Records;
}

const PREFIX = 'allowed-for:state:';

/** Its suffix versions the shapes of all the records, and not the package: change it only when a shape changes. */
const KEY = /* @__PURE__ */ Symbol.for(`${PREFIX}9`);

/** A feature's records, as one value per realm, so that the ESM and CommonJS builds see each other's decorators. */
export function shared<Records>(feature: string, initial: Records): Records {
  const realm = globalThis as unknown as Record<symbol, Record<string, unknown> | undefined>;
  return ((realm[KEY] ??= {})[feature] ??= initial) as Records;
}

/** Whether a copy of the package is loaded whose records have other shapes, so that we cannot see its decorators. */
export function hasOtherVersion(): boolean {
  return Object.getOwnPropertySymbols(globalThis).some(key => key !== KEY && key.description?.startsWith(PREFIX));
}

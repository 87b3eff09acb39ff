import type { Key } from '../core/objects.js';
import { reflection } from '../core/reflection.js';
import { whitelistsOf, type Rule } from './rule.js';

export const WHITELISTS_KEY = 'allowed-for:whitelists';

/** Records whitelists with reflect-metadata, for other people's code. Ours never reads them back. */
export function publish(rules: readonly Rule[], target: object, key?: Key): void {
  const lists = whitelistsOf(rules);
  if (lists.size > 0)
    reflection.defineMetadata?.(WHITELISTS_KEY, Object.freeze(Object.fromEntries(lists)), target, key);
}

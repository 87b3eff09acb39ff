import type { Key, Method } from '../core/objects.js';
import type { Declaration } from '../core/registry/declaration.js';
import { shared } from '../core/shared.js';
import type { Fail } from '../core/text.js';
import type { MemberInfo } from './wrap-types.js';

/** What the function is at heart, even where someone else's plain wrapper hides that. */
interface Nature {
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
}

/** Runs once per member, and gives the means to build a wrapper for each of its functions. */
export type Recipe = (fail: Fail) => (method: Method, member: MemberInfo, nature: Nature) => Method;

/** All that the toolkit remembers. */
export const state = shared('wrap', {
  /** The recipe of each of its decorators. */
  recipes: new WeakMap<object, Recipe>(),
  /** The values that `createMetadata` tags have put on each member. */
  tags: new WeakMap<Declaration, Map<Key, unknown>>(),
});

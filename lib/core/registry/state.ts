import type { Key } from '../objects.js';
import { shared } from '../shared.js';
import type { Declaration } from './declaration.js';

export type Declarations = Map<Key, Declaration>;

/** What the registry remembers. */
export const state = shared('registry', {
  /** Our own decorators. They work in either mode, so the shim leaves them alone. */
  decorators: new WeakSet<object>(),
  /** The position that the last decorator took, and the one that the shim has reserved for those it runs now. */
  positions: { last: 0, reserved: undefined as number | undefined },

  byOwner: new WeakMap<object, Declarations>(),
  /** By a function that we made. This finds a declaration where its owner cannot, as in a mixin's copy. */
  byWrapper: new WeakMap<object, Declaration>(),
  /** By a user's function, while its declaration has put no wrapper around it. */
  byUnwrapped: new WeakMap<object, Declaration>(),
  /** By `context.metadata`, what standard decorators have declared and is yet to be finalized. */
  pending: new WeakMap<object, Record<'instance' | 'static' | 'private', Declarations>>(),
  /** Declarations that were made with no `context.metadata`. */
  withoutMetadata: new WeakSet<Declaration>(),
});

// What the standard decorators of one member do to an instance, or to the class for a static.
import type { Context } from '../core/call-form.js';
import { ownProperty } from '../core/objects.js';
import type { Fields, Key, Method } from '../core/objects.js';
import { declarationsOn } from '../core/registry/lookup.js';
import { chainInits } from './run-standard.js';

export type MemberKind = Exclude<Context['kind'], 'class'>;

export interface Initializers {
  /** Those that change a field's first value, from the top down. */
  readonly inits: Method[];
  /** Those from `addInitializer`. */
  readonly extras: Method[];
}

export interface Step {
  readonly key: Key;
  readonly kind: MemberKind;
  /** False while the constructor has yet to give the field its first value. `used` is the member about to be used. */
  isReady(self: object, used: Key): boolean;
  run(self: object): void;
}

/** A field or an `accessor` field, as opposed to a method, a getter or a setter. */
export function holdsValue(kind: MemberKind): boolean {
  return kind === 'field' || kind === 'accessor';
}

export function stepFor(target: object, key: Key, kind: MemberKind, { inits, extras }: Initializers): Step {
  // An accessor's storage is reached through the pair as it was written.
  const written = declarationsOn(target).get(key)?.original ?? ownProperty(target, key);
  const storage = kind === 'accessor' ? written : undefined;
  const read = (self: object): unknown => (storage ? storage.get?.call(self) : (self as Fields)[key]);
  const write = (self: object, value: unknown): unknown =>
    storage ? storage.set?.call(self, value) : ((self as Fields)[key] = value);

  return {
    key,
    kind,
    isReady(self, used) {
      if (kind === 'field') return ownProperty(self, key) !== undefined;
      if (inits.length === 0) return true;
      try {
        // With `useDefineForClassFields` off, the storage is there, and empty, before it gets its first value.
        return read(self) !== undefined || used === key;
      } catch {
        return false;
      }
    },
    run(self) {
      if (inits.length > 0) write(self, chainInits(inits).call(self, read(self)));
      for (const extra of extras) extra.call(self);
    },
  };
}

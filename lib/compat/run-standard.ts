// Runs standard decorators, and the initializers that they ask for.
import { isFunction, ownProperty } from '../core/objects.js';
import type { Class, Fields, Key, Method } from '../core/objects.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { FACTORY_HINT, replacementOf } from '../decorate/foreign-decorators.js';
import { declarationsOn } from '../decorate/lookup.js';
import type { Context } from '../decorate/pending.js';

/** What a standard decorator made of a value, and how it wants a field's first value changed. */
interface Outcome {
  readonly value: unknown;
  readonly init?: Method;
}

type AccessorResult = Partial<Record<'get' | 'set' | 'init', Method>>;

/** Calls one standard decorator, and checks its result as a compiler does. */
export function runStandard(decorator: Method, value: unknown, context: Context, fail: Fail): Outcome {
  const { kind } = context;
  const before = value as AccessorResult;
  const result = decorator(kind === 'accessor' ? { get: before.get, set: before.set } : value, context);
  if (result === undefined) return { value };
  if (kind === 'class' && result) return { value: replacementOf(value as Class, result, fail) };
  if (kind !== 'accessor' && isFunction(result)) return kind === 'field' ? { value, init: result } : { value: result };
  if (kind === 'accessor' && result && typeof result === 'object') {
    const { get = before.get, set = before.set, init } = result as AccessorResult;
    if (isFunction(get) && isFunction(set) && (init === undefined || isFunction(init)))
      return { value: { get, set }, init };
  }
  return fail(
    `a decorator returned ${show(result)}, which does not fit ${kind === 'accessor' ? 'an' : 'a'} ${kind}. ${FACTORY_HINT}`,
  );
}

/** One initializer out of several, which are given from the top down and run in that order. */
function chainInits(inits: readonly Method[]): Method {
  return function (first) {
    return inits.reduce((value, init) => init.call(this, value), first);
  };
}

/** Several standard decorators as one, under a standard compiler. */
export function composeStandard(decorators: readonly Method[], value: unknown, context: Context, fail: Fail): unknown {
  const inits: Method[] = [];
  for (const decorator of [...decorators].reverse()) {
    const outcome = runStandard(decorator, value, { ...context }, fail);
    value = outcome.value;
    if (outcome.init) inits.unshift(outcome.init);
  }
  const init = inits.length > 0 ? chainInits(inits) : undefined;
  if (context.kind === 'field') return init;
  return context.kind === 'accessor' ? { ...(value as object), init } : value;
}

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

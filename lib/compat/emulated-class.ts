import type { Context } from '../core/call-form.js';
import { entryOf, isFunction, parentOf } from '../core/objects.js';
import type { Class, Key, Method } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { metadataSymbol } from '../core/symbol-metadata.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { InstanceSetup } from './instance-setup.js';
import type { Initializers } from './steps.js';

/** What the standard decorators of one class have in common under a legacy compiler. */
interface EmulatedClass {
  readonly name: string;
  readonly metadata: object;
  /** Absent once the class's own decorator has run, after which no instance work can be added. */
  setup: InstanceSetup | undefined;
  /** For each instance field and accessor, its initializers so far. */
  readonly fields: Map<Key, Initializers>;
}

const classes = shared('emulatedClasses', new WeakMap<object, EmulatedClass>());

export function emulatedClassOf(type: Class): EmulatedClass {
  return entryOf(classes, type, () => {
    const inherited = Reflect.get(parentOf(type) as object, metadataSymbol()) as object | undefined;
    const metadata = Object.create(inherited ?? null) as object;
    const emulated = { name: (type as Method).name, metadata, setup: new InstanceSetup(type), fields: new Map() };
    attach(emulated, type);
    return emulated;
  });
}

/** Makes `type` the class, which a decorator may just have replaced. */
export function attach(emulated: EmulatedClass, type: Class): void {
  classes.set(type, emulated);
  Reflect.defineProperty(type, metadataSymbol(), {
    value: emulated.metadata,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** Runs `decorate` with a context whose `addInitializer` adds to `extras`, for as long as `decorate` runs. */
export function withContext<T>(
  traits: Omit<Context, 'addInitializer'>,
  extras: Method[],
  fail: Fail,
  decorate: (context: Context) => T,
): T {
  let done = false;
  function addInitializer(initializer: unknown): void {
    if (done) fail('addInitializer was called after decoration. Call it while the decorator runs.');
    if (!isFunction(initializer)) return fail(`addInitializer got ${show(initializer)}. Pass a function.`);
    extras.push(initializer);
  }
  try {
    return decorate({ ...traits, addInitializer });
  } finally {
    done = true;
  }
}

// Standard decorators under either compiler. Under a legacy one, this makes their context.
import { methodOf } from '../core/methods.js';
import { entryOf, isFunction, isPrototype, ownProperty, parentOf } from '../core/objects.js';
import type { Class, Fields, Key, Method, Property } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { isOurDecorator } from '../decorate/decorator.js';
import { runOnMember } from '../decorate/foreign-decorators.js';
import type { Context } from '../decorate/pending.js';
import { partOf, valueOf } from '../decorate/standard.js';
import { metadataSymbol } from '../decorate/symbol-metadata.js';
import { createAdapter, createFactoryAdapter } from './adapter.js';
import { InstanceSetup } from './instance-setup.js';
import { composeStandard, holdsValue, runStandard, stepFor } from './run-standard.js';
import type { Initializers, MemberKind } from './run-standard.js';
import type { Adapter, FactoryAdapter } from './types.js';

function adapterFor(half?: Half): Adapter {
  return createAdapter(half ? `@standard.${half}` : '@standard', {
    standardCall: (decorators, value, context, fail) =>
      half && context.kind !== half ? fail(notTheHalf(half)) : composeStandard(decorators, value, context, fail),
    legacyClass: (decorators, type, fail) => (half ? fail(notTheHalf(half)) : emulateOnClass(decorators, type, fail)),
    legacyMember: (...member) => emulateOnMember(...member, half),
    legacyParameter: (_decorators, _target, _key, _index, fail) =>
      fail('there are no standard parameter decorators. Move it to the method.'),
  });
}

/** The type of {@link standard}. */
export interface StandardAdapter extends Adapter {
  readonly factory: FactoryAdapter;
  /** For the getter of a get/set pair, which `experimentalDecorators` would pass off as an `accessor` field. */
  readonly getter: Adapter;
  /** For the setter of a get/set pair. */
  readonly setter: Adapter;
}

function createStandard(): StandardAdapter {
  const adapt = adapterFor();
  const factory = createFactoryAdapter('standard.factory', adapt);
  return Object.assign(adapt, { factory, getter: adapterFor('getter'), setter: adapterFor('setter') });
}

/**
 * Runs TC39 decorators, whether `experimentalDecorators` is on or off. `standard(A, B)` means `@A @B`. If they add
 * instance initializers or transform fields, the class needs `@standard()` too.
 *
 * @example
 * ```ts
 * import { isObservableProp, observable } from 'mobx';
 *
 * \@standard()
 * class Counter {
 *   \@standard(observable) accessor count = 1;
 * }
 *
 * isObservableProp(new Counter(), 'count'); // => true
 * ```
 */
export const standard: StandardAdapter = /* @__PURE__ */ createStandard();

type Half = 'getter' | 'setter';

function emulateOnClass(decorators: Method[], given: Class, fail: Fail): Class {
  const emulated = emulatedClassOf(given);
  let type = emulated.setup?.claim() ?? given;
  emulated.setup = undefined;

  const traits = { kind: 'class', name: emulated.name, metadata: emulated.metadata } as const;
  const extras: Method[] = [];
  for (const decorator of [...decorators].reverse()) {
    type = withContext(traits, extras, fail, context => runStandard(decorator, type, context, fail).value as Class);
  }
  attach(emulated, type);
  for (const extra of extras) extra.call(type);
  return type;
}

function emulateOnMember(
  decorators: Method[],
  target: object,
  key: Key,
  descriptor: Property | undefined,
  fail: Fail,
  half?: Half,
): Property | undefined {
  const property = descriptor ?? {};
  const kind = kindOf(property, half, fail);
  const isStatic = isFunction(target);
  const emulated = emulatedClassOf(isStatic ? target : target.constructor);
  const traits = { kind, name: key, static: isStatic, private: false, metadata: emulated.metadata };

  const asked: Initializers = { inits: [], extras: [] };
  for (const decorator of [...decorators].reverse()) {
    if (isOurDecorator(decorator)) {
      runOnMember([decorator], target, key, descriptor, fail);
      continue;
    }
    if (property.get && methodOf(property))
      fail('a decorator below it has put the method behind an accessor. Put @Bound() or @UseDescriptor above it.');
    const withAccess = { ...traits, access: accessTo(key, kind) };
    const { value, init } = withContext(withAccess, asked.extras, fail, context =>
      runStandard(decorator, kind === 'field' ? undefined : valueOf(property, context), context, fail),
    );
    if (kind !== 'field') Object.assign(property, kind === 'accessor' ? value : { [partOf(kind)]: value });
    if (init) asked.inits.unshift(init);
  }

  const hasInitializers = asked.inits.length + asked.extras.length > 0;
  if (isStatic) return hasInitializers ? initializeStatic(target, key, kind, property, asked) : descriptor;

  const { setup } = emulated;
  if (!setup || !isPrototype(target)) {
    if (hasInitializers) fail('its initializers cannot run on a finished class. Write it in the class body.');
    return descriptor;
  }
  setup.adapted.add(key);
  if (hasInitializers && holdsValue(kind)) {
    const stacked = entryOf(emulated.fields, key, () => {
      const initializers = { inits: [], extras: [] };
      setup.add(stepFor(target, key, kind, initializers));
      return initializers;
    });
    stacked.inits.unshift(...asked.inits);
    stacked.extras.push(...asked.extras);
  } else if (hasInitializers) {
    setup.add(stepFor(target, key, kind, asked));
  }
  if (kind !== 'field' && setup.isNeeded) setup.watch(target, key, property);
  return descriptor;
}

function notTheHalf(half: Half): string {
  return `it stands on something that is not a ${half}. Move it to the ${half}, or use standard(...) instead.`;
}

/** An `accessor` field arrives as a get/set pair, so a pair is taken for one unless a half is named. */
function kindOf(property: Property, half: Half | undefined, fail: Fail): MemberKind {
  const { get, set } = property;
  if (half && !property[partOf(half)]) fail(notTheHalf(half));
  if (half) return half;
  if (methodOf(property)) return 'method';
  return get && set ? 'accessor' : get ? 'getter' : set ? 'setter' : 'field';
}

function accessTo(key: Key, kind: MemberKind): object {
  return {
    has: (object: object) => key in object,
    ...(kind !== 'setter' && { get: (object: Fields) => object[key] }),
    ...(kind !== 'method' &&
      kind !== 'getter' && { set: (object: Fields, value: unknown) => void (object[key] = value) }),
  };
}

/** A legacy compiler has initialised the statics already, so their initializers run at once. */
function initializeStatic(
  type: object,
  key: Key,
  kind: MemberKind,
  property: Property,
  asked: Initializers,
): Property | undefined {
  const step = stepFor(type, key, kind, asked);
  if (kind !== 'field') Object.defineProperty(type, key, property);
  step.run(type);
  // The compiler defines what is returned, which must not undo what an initializer did.
  return ownProperty(type, key);
}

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

function emulatedClassOf(type: Class): EmulatedClass {
  return entryOf(classes, type, () => {
    const inherited = Reflect.get(parentOf(type) as object, metadataSymbol()) as object | undefined;
    const metadata = Object.create(inherited ?? null) as object;
    const emulated = { name: (type as Method).name, metadata, setup: new InstanceSetup(type), fields: new Map() };
    attach(emulated, type);
    return emulated;
  });
}

/** Makes `type` the class, which a decorator may just have replaced. */
function attach(emulated: EmulatedClass, type: Class): void {
  classes.set(type, emulated);
  Reflect.defineProperty(type, metadataSymbol(), {
    value: emulated.metadata,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** Runs `decorate` with a context whose `addInitializer` adds to `extras`, for as long as `decorate` runs. */
function withContext<T>(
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

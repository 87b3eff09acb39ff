// Standard decorators under a legacy compiler.
import { isOurDecorator } from '../core/apply/create-decorator.js';
import { runOnMember } from '../core/apply/foreign-decorators.js';
import { partOf, valueOf } from '../core/call-form.js';
import { methodOf } from '../core/methods.js';
import { entryOf, isFunction, isPrototype, ownProperty } from '../core/objects.js';
import type { Class, Fields, Key, Method, Property } from '../core/objects.js';
import type { Fail } from '../core/text.js';
import { attach, emulatedClassOf, withContext } from './emulated-class.js';
import { runStandard } from './run-standard.js';
import { holdsValue, stepFor } from './steps.js';
import type { Initializers, MemberKind } from './steps.js';

export type Half = 'getter' | 'setter';

export function emulateOnClass(decorators: Method[], given: Class, fail: Fail): Class {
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

export function emulateOnMember(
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

export function notTheHalf(half: Half): string {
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

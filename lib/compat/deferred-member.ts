// Runs the legacy decorators of one member once its class is known. Until then, stand-ins hold their places.
import { accessorMethod, methodOf, seeThrough } from '../core/methods.js';
import { isFunction, ownProperty } from '../core/objects.js';
import type { Accessor, Class, Key, Method, Part, Property } from '../core/objects.js';
import { failer, labelOf } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { atPosition, knownDeclarations, runFinalizers } from '../decorate/declarations.js';
import { runOnMember } from '../decorate/foreign-decorators.js';
import { asMethod } from '../decorate/foreign-getters.js';
import type { Context } from '../decorate/pending.js';
import { ownMetadata, reflection } from '../decorate/reflection.js';
import { makeTransparent } from '../decorate/transparent.js';

/** One `@legacy(...)` on a member. */
interface Layer {
  readonly decorators: readonly Method[];
  readonly standIns: ReadonlyMap<Part, StandIn>;
  /** Its place among the member's native decorators, which our own decorators inside it take. */
  readonly position: number;
}

/** A member whose legacy decorators wait for its class. */
export interface DeferredMember {
  readonly context: Context;
  /** When its decorator expression was evaluated, which follows the order of the source. */
  readonly evaluatedAt: number;
  /** From the lowest up. */
  readonly layers: Layer[];
}

const KIND_CHANGED =
  'an adapted decorator has changed the kind of the member beneath a native one, which still expects the old kind. Move it to the top.';

/** Runs a member's legacy decorators as the compiler would have, and installs the outcome. */
export function runDeferred({ context, layers }: DeferredMember, type: Class): void {
  const target = context.static ? type : type.prototype;
  const key = context.name;
  const fail = failer(`@legacy on ${labelOf(type, key)}`);
  const finished = ownProperty(target, key);

  if (context.kind === 'field') {
    const decorators = layers.reduce<Method[]>((below, layer) => [...layer.decorators, ...below], []);
    const result = runOnMember(decorators, target, key, undefined, fail);
    if (context.static && (result ?? (!finished && ownProperty(target, key)))) {
      fail('a decorator redefines a static field, which is initialised only afterwards. Make it a `static accessor`.');
    }
    if (result) Object.defineProperty(target, key, result);
    return;
  }
  if (!finished)
    return fail(
      'a class decorator has replaced its class, so the member cannot be found. Put @legacy(...) below that one.',
    );

  const functions = seeThrough(finished);
  const isAccessorMethod = functions !== finished;
  let property: Property = isAccessorMethod
    ? { writable: true, enumerable: false, configurable: true }
    : { ...finished };
  let below: Layer | undefined;
  for (const layer of layers) {
    const before = property;
    for (const [part, { input }] of layer.standIns) property = passThrough(property, part, below, input, fail);
    // On their target, legacy decorators find the member as the native decorators below have left it.
    if (property !== before) Object.defineProperty(target, key, { ...property, configurable: true });
    const given = property;
    property = atPosition(layer.position, () => runOnMember(layer.decorators, target, key, given, fail) as Property);
    for (const [part, standIn] of layer.standIns) fill(standIn, property, part, key, fail);
    below = layer;
  }
  for (const [part, standIn] of below?.standIns ?? []) {
    // `@Bound()` holds on to the stand-in itself.
    if (isAccessorMethod) wrapAround(standIn, property[part], functions[part] as Method, fail);
    else property = passThrough(property, part, below, functions[part] as Method, fail);
  }
  Object.defineProperty(target, key, isAccessorMethod ? finished : property);
  // Our decorators in these layers have not seen the member as it finally is.
  const declaration = knownDeclarations(target).get(key);
  if (declaration) runFinalizers(declaration, target);
}

/** The descriptor after the native decorators that stand above `below`, which turned its stand-in into `outer`. */
function passThrough(property: Property, part: Part, below: Layer | undefined, outer: Method, fail: Fail): Property {
  const standIn = below?.standIns.get(part);
  if (standIn?.fn === outer) {
    // Native decorators above wrote on the stand-in, and its target now takes its place.
    carry(standIn.fn, standIn.target, standIn.original, true);
    return property;
  }
  if (standIn) wrapAround(standIn, property[part], outer, fail);
  return { ...property, ...(standIn?.accessorFor ? accessorMethod(outer, standIn.accessorFor) : { [part]: outer }) };
}

function wrapAround(standIn: StandIn, inner: unknown, outer: Method, fail: Fail): void {
  if (!isFunction(inner) && !standIn.accessorFor) fail(KIND_CHANGED);
  // The native wrapper copied the stand-in before the adapted decorators had written anything.
  carry(standIn.target, outer, standIn.original, false);
}

/** Sends the stand-in's calls to what its decorators have made of that part. */
function fill(standIn: StandIn, made: Property, part: Part, key: Key, fail: Fail): void {
  const isHidden = part === 'value' && made.get && !methodOf(made);
  const { [part]: fn, accessorFor } = seeThrough(isHidden ? asMethod(made, key, standIn.input) : made);
  standIn.target = isFunction(fn) ? fn : () => fail(KIND_CHANGED);
  standIn.accessorFor = accessorFor;
}

/** What decorators leave on a function. */
type Traits = [metadata: Map<unknown, unknown>, properties: Map<unknown, unknown>];

/** Holds an adapted decorator's place among native ones, until the class is known and the decorator can run. */
interface StandIn {
  /** What the native decorators above get. */
  readonly fn: Method;
  /** What the native decorators below made. */
  readonly input: Method;
  readonly original: Traits;
  /** Where calls go. */
  target: Method;
  /** If the decorator has made the method a getter, it gives the accessor for a wrapper around the stand-in. */
  accessorFor?: (method: Method) => Accessor;
}

export function createStandIn(input: Method, untilFilled: Method): StandIn {
  const { fn }: Record<string, Method> = {
    fn(...args) {
      return Reflect.apply(standIn.target, this, args);
    },
  };
  const standIn = { fn: makeTransparent(fn, input), input, original: traitsOf(fn), target: untilFilled };
  return standIn;
}

/** Copies what `from` has gained over `original`. What `to` has gained itself stays, unless told to `overwrite`. */
function carry(from: Method, to: Method, original: Traits, overwrite: boolean): void {
  const present = traitsOf(to);
  const writers = [
    (name: unknown, value: unknown) => reflection.defineMetadata?.(name, value, to),
    (name: unknown, value: unknown) => Reflect.set(to, name as PropertyKey, value),
  ];
  traitsOf(from).forEach((traits, kind) => {
    const gained = (of: Map<unknown, unknown>, name: unknown): boolean =>
      of.has(name) && !(original[kind].has(name) && Object.is(original[kind].get(name), of.get(name)));
    traits.forEach((value, name) => {
      if (gained(traits, name) && (overwrite || !gained(present[kind], name))) writers[kind](name, value);
    });
  });
}

function traitsOf(fn: Method): Traits {
  const properties: Record<PropertyKey, unknown> = { ...fn };
  return [ownMetadata(fn), new Map(Reflect.ownKeys(properties).map(key => [key, properties[key]]))];
}

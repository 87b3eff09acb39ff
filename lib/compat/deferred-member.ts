import { runOnMember } from '../core/apply/foreign-decorators.js';
import { asMethod } from '../core/apply/foreign-getter.js';
import type { Context } from '../core/call-form.js';
import { accessorMethod, methodOf, seeThrough } from '../core/methods.js';
import { isFunction, ownProperty } from '../core/objects.js';
import type { Class, Key, Method, Part, Property } from '../core/objects.js';
import { knownDeclarations, runFinalizers } from '../core/registry/declarations.js';
import { atPosition } from '../core/registry/positions.js';
import { failer, labelOf } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { carryInward, carryOutward } from './stand-in.js';
import type { StandIn } from './stand-in.js';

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
    carryInward(standIn);
    return property;
  }
  if (standIn) wrapAround(standIn, property[part], outer, fail);
  return { ...property, ...(standIn?.accessorFor ? accessorMethod(outer, standIn.accessorFor) : { [part]: outer }) };
}

function wrapAround(standIn: StandIn, inner: unknown, outer: Method, fail: Fail): void {
  if (!isFunction(inner) && !standIn.accessorFor) fail(KIND_CHANGED);
  carryOutward(standIn, outer);
}

/** Sends the stand-in's calls to what its decorators have made of that part. */
function fill(standIn: StandIn, made: Property, part: Part, key: Key, fail: Fail): void {
  const isHidden = part === 'value' && made.get && !methodOf(made);
  const { [part]: fn, accessorFor } = seeThrough(isHidden ? asMethod(made, key, standIn.input) : made);
  standIn.target = isFunction(fn) ? fn : () => fail(KIND_CHANGED);
  standIn.accessorFor = accessorFor;
}

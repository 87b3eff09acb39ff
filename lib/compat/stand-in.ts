import { makeTransparent } from '../core/apply/transparent.js';
import type { Accessor, Method } from '../core/objects.js';
import { ownMetadata, reflection } from '../core/reflection.js';

/** What decorators leave on a function. */
type Traits = [metadata: Map<unknown, unknown>, properties: Map<unknown, unknown>];

/** Holds an adapted decorator's place among native ones, until the class is known and the decorator can run. */
export interface StandIn {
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

/** Native decorators above wrote on the stand-in, and its target now takes its place. */
export function carryInward(standIn: StandIn): void {
  carry(standIn.fn, standIn.target, standIn.original, true);
}

/** A native wrapper above copied the stand-in before the adapted decorators had written anything. */
export function carryOutward(standIn: StandIn, wrapper: Method): void {
  carry(standIn.target, wrapper, standIn.original, false);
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

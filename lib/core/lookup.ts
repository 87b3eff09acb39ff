import { byOwner, declarationHeldBy, declarationsOn, placeStray, type Declaration } from './declarations.js';
import { mainFunctionOf, methodOf } from './methods.js';
import {
  chainOf,
  isFunction,
  isObject,
  isPrototype,
  ownProperty,
  parentOf,
  type Key,
  type Property,
} from './objects.js';
import { checkOptions, type OptionTypes } from './options.js';
import { failer, show } from './text.js';

/** Chooses between a class's instance members and its static ones. */
export interface TargetOptions {
  /** Look at the static members. */
  static?: boolean;
}

/**
 * Where to look for the members of a class, a prototype or an instance: its instance side, or its static side.
 * `caller` is the public function to name in an error.
 */
export function holderOf(
  caller: string,
  target: unknown,
  options: TargetOptions = {},
  otherOptions?: OptionTypes,
): object {
  const fail = failer(caller);
  checkOptions(options, { static: 'boolean or undefined', ...otherOptions }, fail);
  const type: unknown = isFunction(target) ? target : isObject(target) && target.constructor;
  const holder: unknown = options.static ? type : isFunction(target) ? target.prototype : target;
  return isObject(holder) ? holder : fail(`the target is ${show(target)}. Pass a class, a prototype or an instance.`);
}

/** The chain of `holder` without `Object.prototype` and `Function.prototype`, of whichever realm. */
export function userChainOf(holder: object): object[] {
  return chainOf(holder).filter(link => !(isPrototype(link) && (isFunction(link) || !parentOf(link))));
}

/** The names of all that `holder` has or inherits, decorated fields included, nearest class first. */
export function memberNames(holder: object): Key[] {
  const names = new Set(
    userChainOf(holder).flatMap(link => {
      const fields = isFunction(link) || isPrototype(link) ? [...declarationsOn(link).keys()] : [];
      return Reflect.ownKeys(link).concat(fields);
    }),
  );
  names.delete('constructor');
  return [...names];
}

/** The descriptor of the property that `holder[key]` reaches. */
export function findProperty(holder: object, key: Key): Property | undefined {
  return chainOf(holder)
    .map(link => ownProperty(link, key))
    .find(Boolean);
}

/** The declaration of the member that `start[key]` reaches. An undecorated override has none. */
export function findDeclaration(start: object, key: Key): Declaration | undefined {
  for (let holder: object | null = start; holder; holder = parentOf(holder)) {
    const isInstance = holder === start && !isFunction(holder) && !isPrototype(holder);
    const declared = byOwner.get(holder)?.get(key) ?? (isInstance ? undefined : declarationsOn(holder).get(key));
    if (declared?.isField) return declared;
    if (!Object.prototype.hasOwnProperty.call(holder, key)) continue;
    if (declared) return declared;

    const property = ownProperty(holder, key);
    if (!isInstance) placeStray(holder, key, mainFunctionOf(property));
    const held = declarationHeldBy(holder, key);
    // A function on an instance, such as a spy or a bound copy, is taken to call through.
    if (held || !isInstance || !(property?.get ?? methodOf(property))) return held;
  }
  return undefined;
}

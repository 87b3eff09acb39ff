import { hasOwn, isFunction, isGeneratorObject, isObject, isWrittenGetter } from '../core/objects.js';
import type { Fields, Key, Method } from '../core/objects.js';
import { ignoreRejection } from '../core/promises.js';
import { failer, joinWords, labelOf, showError } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { AnyFunction, Fixed } from '../core/types.js';
import { layersOf } from '../decorate/declarations.js';
import type { Declaration } from '../decorate/declarations.js';
import { findProperty, memberNames, userChainOf } from '../decorate/lookup.js';
import { canCall, findRules } from '../guards/can-call.js';
import { isOnArgument, methodClausesOf } from '../guards/clauses.js';
import type { MethodName } from '../policy/types/policy-types.js';
import { observers } from '../rules/observe-refusals.js';
import type { Observer } from '../rules/observe-refusals.js';
import { ALLOWED, isMismatch, parseFactory, parseLists, REFUSED, rejectMismatches } from './verification.js';
import type { Trial } from './verification.js';

const fail: Fail = failer('verifyGuards');

/** `PublicMethod<{ id: number; ship(): void }>` is `'ship'`. */
type PublicMethod<T> = { [K in keyof T]-?: NonNullable<T[K]> extends AnyFunction ? K : never }[keyof T];

/** The names of some methods of `T`. A type cannot list the private ones, so each other name is checked alone. */
type Methods<T, Name> = readonly (PublicMethod<T> | (Name & MethodName<T, Name>))[];

/** Anything satisfies it. It has a literal in it so that the compiler keeps the names as they are written. */
type AnyNames = readonly ('' | (string & Record<never, never>) | symbol)[];

type NamesIn<List extends AnyNames> = Fixed<Extract<List[number], string>>;

/**
 * `Given` is inferred whole from the first branch, which is never taken, and then checked against the second. Names
 * that were inferred one list at a time would have no common type if a symbol were among them.
 * `Checking<['shp'], 'ship'[]>` is `'ship'[]`.
 */
type Checking<Given, Right> = [Given] extends [never] ? Given : Right;

// This form comes first, or the compiler would widen the names in a `new Map` to `string` while it tries the other.
/**
 * Tests the guards for statuses that are not strings. The compiler cannot tell whether the `Map` has them all.
 *
 * @example
 * ```ts
 * class Alarm {
 *   constructor(public level: number) {}
 *
 *   \@AllowedFor(2, { field: 'level' })
 *   sound() {}
 * }
 *
 * await verifyGuards((level: number) => new Alarm(level), new Map([[1, []], [2, ['sound']]])); // => undefined
 * ```
 */
export function verifyGuards<Status, T extends object, List extends AnyNames>(
  make: (status: Status) => T | Promise<T>,
  allowed: ReadonlyMap<Fixed<Status>, Checking<List, Methods<Fixed<T>, NamesIn<List>>>>,
): Promise<void>;
/**
 * Tests that each status allows just the methods in its list, and that the guards really refuse the others. It covers
 * each method that is listed, or guarded in the class or an ancestor. A method that `canCall` allows is never called,
 * and any other is called with no arguments.
 *
 * @param make Gives a fresh object in that status. It is called once for each status and method.
 * @returns A promise that rejects with one error, whose table lists every mismatch.
 * @example
 * ```ts
 * class Order {
 *   constructor(public status: 'draft' | 'paid') {}
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * await verifyGuards((status: Order['status']) => new Order(status), { draft: [], paid: ['ship'] }); // => undefined
 * ```
 */
export function verifyGuards<
  Status extends string,
  T extends object,
  Lists extends { readonly [status: string]: AnyNames },
>(
  make: (status: Status) => T | Promise<T>,
  allowed: Checking<Lists, Record<Status, Methods<Fixed<T>, NamesIn<Lists[keyof Lists]>>>>,
): Promise<void>;
export async function verifyGuards(make: unknown, allowed: unknown): Promise<void> {
  const objectIn = parseFactory(make, fail);
  const lists = parseLists(allowed, 'method', fail);
  const listed = [...lists.values()].flat();

  const trials: (Trial & { className: string })[] = [];
  for (const [status, list] of lists) {
    const first = await objectIn(status);
    for (const key of list) checkListed(first, key);
    for (const [index, member] of coveredMethods(first, listed).entries()) {
      const object = index === 0 ? first : await objectIn(status);
      const expected = list.includes(member) ? ALLOWED : REFUSED;
      trials.push({ className: labelOf(object), status, member, expected, got: await outcomeOf(object, member) });
    }
  }
  if (trials.length === 0)
    fail('there is nothing to verify. Pass a list for each status, and a factory whose objects have guarded methods.');
  const classNames = new Set(trials.filter(isMismatch).map(({ className }) => className));
  rejectMismatches(trials, `The guards of ${joinWords([...classNames], 'and')}`, 'method');
}

async function outcomeOf(object: object, method: Key): Promise<string> {
  try {
    if (canCall(object as Fields, method)) return ALLOWED;
  } catch (error) {
    return `canCall threw ${showError(error)}`;
  }
  return attemptCall(object, method);
}

/** The methods to try: those that its class or an ancestor guards, and those of the `listed` that it has. */
function coveredMethods(object: object, listed: readonly Key[]): Key[] {
  const isGuarded = (key: Key): boolean => userChainOf(object).some(link => methodClausesOf(link, key).length > 0);
  const methods = new Set([...memberNames(object).filter(isGuarded), ...listed.filter(key => hasMethod(object, key))]);
  return [...methods].filter(key => !checksArgument(object, key));
}

/** Fails on a name in an object's own list about which nothing could be verified. */
function checkListed(object: object, key: Key): void {
  const fail: Fail = failer(`verifyGuards on ${labelOf(object, key)}`);
  if (!hasMethod(object, key))
    fail('it is listed, but there is no such method. Check its spelling, and list only methods.');
  if (checksArgument(object, key)) {
    fail(
      'it is listed, but it has rules on an argument, and is called with none. Leave it out, and test the policy that those rules come from.',
    );
  }
}

function hasMethod(object: object, key: Key): boolean {
  return !isWrittenGetter(findProperty(object, key)?.get) && isFunction((object as Fields)[key]);
}

function checksArgument(object: object, key: Key): boolean {
  return methodClausesOf(object, key).some(isOnArgument);
}

/** Really calls a method that ought to be refused. It gives `REFUSED`, or else a few words on what happened. */
async function attemptCall(object: object, method: Key): Promise<string> {
  const { declaration: own, subject } = findRules('verifyGuards', object, method);
  let isRefused = false;
  // A body that has got past its guard may go on to be refused by another method's, or on another object.
  const observer: Observer = (_refusal, refused, called) => {
    const declaration = called as Declaration | undefined;
    const isThisMethod = declaration && (declaration.key === method || layersOf(own).includes(declaration));
    if (isThisMethod && isOrStandsFor(subject, refused)) isRefused = true;
  };

  observers.add(observer);
  try {
    const result = (object as Record<Key, Method>)[method]();
    // A decorator above the guard may call through later. What `onRefused` gave is not worth waiting for.
    if (isRefused) ignoreRejection(result);
    else await (isGeneratorObject(result) ? (result as Generator).next() : result);
    return isRefused ? REFUSED : 'not refused: the call returned';
  } catch (error) {
    return isRefused ? REFUSED : `not refused: the call threw ${showError(error)}`;
  } finally {
    observers.delete(observer);
  }
}

/**
 * A method that was bound in a constructor runs on the raw object, even when it is called through a proxy such as
 * Vue's `reactive`. Nothing tells a proxy from a twin but that it shows what is put on its target.
 */
function isOrStandsFor(subject: object, refused: unknown): boolean {
  if (refused === subject) return true;
  const probe = Symbol('probe');
  if (!isObject(refused) || !Reflect.defineProperty(refused, probe, { configurable: true })) return false;
  const isShown = hasOwn(subject, probe);
  Reflect.deleteProperty(refused, probe);
  return isShown;
}

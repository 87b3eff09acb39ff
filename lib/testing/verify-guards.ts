import type { AnyFunction } from '../core/decorator-types.js';
import { textTable } from '../core/grid.js';
import { isClass } from '../core/methods.js';
import { isFunction, isKey, isObject, isPlainObject, tagOf, toKey } from '../core/objects.js';
import type { Fields, Fixed, Key } from '../core/objects.js';
import { showKind } from '../core/results.js';
import { failer, joinWords, labelOf, printable, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { canCall } from '../guards/index.js';
import type { MethodName } from '../guards/types/policy-types.js';
import { attemptCall, REFUSED, showError } from './attempt-call.js';
import { checkListed, coveredMethods } from './covered-methods.js';

const ALLOWED = 'allowed';

const fail: Fail = failer('verifyGuards');

type PublicMethod<T> = { [K in keyof T]-?: NonNullable<T[K]> extends AnyFunction ? K : never }[keyof T];

/** The names of some methods of `T`. A type cannot list the private ones, so each other name is checked alone. */
type Methods<T, Name> = readonly (PublicMethod<T> | (Name & MethodName<T, Name>))[];

/** What one method did in one status. */
interface Trial {
  readonly className: string;
  readonly status: unknown;
  readonly method: Key;
  readonly expected: string;
  readonly got: string;
}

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
export function verifyGuards<Status, T extends object, Name extends string = never>(
  make: (status: Status) => T | Promise<T>,
  allowed: ReadonlyMap<Fixed<Status>, Methods<Fixed<T>, Name>>,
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
export function verifyGuards<Status extends string, T extends object, Name extends string = never>(
  make: (status: Status) => T | Promise<T>,
  allowed: Record<Status, Methods<Fixed<T>, Name>>,
): Promise<void>;
export async function verifyGuards(make: unknown, allowed: unknown): Promise<void> {
  if (!isFunction(make) || isClass(make)) {
    fail(`the factory is ${showKind(make)}. Pass a function such as status => new Order(status).`);
  }
  const lists = parseLists(allowed);
  const listed = [...lists.values()].flat();

  const trials: Trial[] = [];
  for (const [status, list] of lists) {
    const first = await objectIn(status, make);
    for (const key of list) checkListed(first, key);
    for (const [index, method] of coveredMethods(first, listed).entries()) {
      const object = index === 0 ? first : await objectIn(status, make);
      const expected = list.includes(method) ? ALLOWED : REFUSED;
      trials.push({ className: labelOf(object), status, method, expected, got: await outcomeOf(object, method) });
    }
  }
  report(trials);
}

function parseLists(allowed: unknown): Map<unknown, Key[]> {
  const isMap = tagOf(allowed) === 'Map';
  if (!isMap && !isPlainObject(allowed)) {
    fail(
      `the lists are ${show(allowed)}. Pass an object literal, or a Map, that has the allowed methods for each status.`,
    );
  }
  const entries = isMap ? [...(allowed as Map<unknown, unknown>)] : Object.entries(allowed as object);
  return new Map(
    entries.map(([status, list]) => {
      if (!Array.isArray(list) || !Array.from(list).every(isKey))
        fail(
          `the list for ${show(status)} is ${show(list)}, and has to name methods. Pass an array of their names, even for one or none.`,
        );
      return [status, list.map(toKey)];
    }),
  );
}

async function objectIn(status: unknown, make: (status: unknown) => unknown): Promise<object> {
  const object = await make(status);
  return isObject(object)
    ? object
    : fail(`the factory gave ${show(object)} for ${show(status)}. Return an object in that status.`);
}

async function outcomeOf(object: object, method: Key): Promise<string> {
  try {
    if (canCall(object as Fields, method)) return ALLOWED;
  } catch (error) {
    return `canCall threw ${showError(error)}`;
  }
  return attemptCall(object, method);
}

function report(trials: readonly Trial[]): void {
  if (trials.length === 0) {
    fail('there is nothing to verify. Pass a list for each status, and a factory whose objects have guarded methods.');
  }
  const mismatches = trials.filter(({ expected, got }) => got !== expected);
  if (mismatches.length === 0) return;
  const classNames = joinWords([...new Set(mismatches.map(({ className }) => className))], 'and');
  const rows = mismatches.map(({ status, method, expected, got }) => [show(status), printable(method), expected, got]);
  const table = textTable([['status', 'method', 'expected', 'got'], ...rows]);
  throw new Error(
    `The guards of ${classNames} do not match the lists in ${mismatches.length} of ${trials.length} cases.\n\n${table}`,
  );
}

// What `verifyGuards` and `verifyPolicy` have in common: a factory, a list for each status, and one table of mismatches.
import { isClass } from '../core/methods.js';
import { isFunction, isKey, isObject, isPlainObject, tagOf, toKey } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { printable, show, showKind, textTable } from '../core/text.js';
import type { Fail } from '../core/text.js';

export const ALLOWED = 'allowed';
export const REFUSED = 'refused';

/** What the lists name. */
type Noun = 'method' | 'action';

/** What became of one method or action in one status. */
export interface Trial {
  readonly status: unknown;
  readonly member: Key;
  readonly expected: string;
  readonly got: string;
}

/** Checks the user's factory, and gives one that also checks what it makes. */
export function parseFactory(make: unknown, fail: Fail): (status: unknown) => Promise<object> {
  if (!isFunction(make) || isClass(make))
    return fail(`the factory is ${showKind(make)}. Pass a function such as status => new Order(status).`);
  return async status => {
    const object = await make(status);
    return isObject(object)
      ? object
      : fail(`the factory gave ${show(object)} for ${show(status)}. Return an object in that status.`);
  };
}

export function parseLists(allowed: unknown, noun: Noun, fail: Fail): Map<unknown, Key[]> {
  const isMap = tagOf(allowed) === 'Map';
  if (!isMap && !isPlainObject(allowed)) {
    fail(
      `the lists are ${show(allowed)}. Pass an object literal, or a Map, that has the allowed ${noun}s for each status.`,
    );
  }
  const entries = isMap ? [...(allowed as Map<unknown, unknown>)] : Object.entries(allowed as object);
  return new Map(
    entries.map(([status, list]) => {
      if (!Array.isArray(list) || !Array.from(list).every(isKey))
        return fail(
          `the list for ${show(status)} is ${show(list)}, and has to name ${noun}s. Pass an array of their names, even for one or none.`,
        );
      return [status, list.map(toKey)];
    }),
  );
}

export function isMismatch({ expected, got }: Trial): boolean {
  return got !== expected;
}

/** @param rules Whose rules were tried, as the subject of a sentence. */
export function rejectMismatches(trials: readonly Trial[], rules: string, noun: Noun): void {
  const mismatches = trials.filter(isMismatch);
  if (mismatches.length === 0) return;
  const rows = mismatches.map(({ status, member, expected, got }) => [show(status), printable(member), expected, got]);
  const table = textTable([['status', noun, 'expected', 'got'], ...rows]);
  throw new Error(`${rules} do not match the lists in ${mismatches.length} of ${trials.length} cases.\n\n${table}`);
}

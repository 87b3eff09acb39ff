// Really calls a method that ought to be refused, and sees whether its guard does that.
import { hasOwn, isGeneratorObject, isObject } from '../core/objects.js';
import type { Key, Method } from '../core/objects.js';
import { ignoreRejection } from '../core/promises.js';
import { layersOf } from '../core/registry/declaration.js';
import type { Declaration } from '../core/registry/declaration.js';
import { showError } from '../core/results.js';
import { findRules } from '../guards/inspect/find-rules.js';
import { observers } from '../rules/observers.js';
import type { Observer } from '../rules/observers.js';
import { REFUSED } from './verification.js';

/** What became of the call: `REFUSED`, or else a few words. */
export async function attemptCall(object: object, method: Key): Promise<string> {
  const { declaration: own, subject } = findRules('verifyGuards', object, method);
  let isRefused = false;
  // A body that has got past its guard may go on to be refused by another method's, or on another object.
  const observer: Observer = (verdict, called) => {
    const declaration = called as Declaration | undefined;
    const isThisMethod = declaration && (declaration.key === method || layersOf(own).includes(declaration));
    if (isThisMethod && isOrStandsFor(subject, verdict.subject)) isRefused = true;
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

// Who is told of refusals. Only a call or an assertion that is refused comes here, so an allowed one pays nothing.
import { isObject } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { shared } from '../core/shared.js';
import { qualify, showError } from '../core/text.js';
import type { CallNotAllowedError } from './call-not-allowed-error.js';

/** @param called What stands for the member whose call was refused. An assertion has none. */
export type Observer = (refusal: CallNotAllowedError, subject: unknown, called?: object) => void;

/** There is one for each listener of `observeRefusals`, and one while `verifyGuards` makes a call. None may throw. */
export const observers = shared('observers', new Set<Observer>());

const announcing = shared('announcing', { isUnderWay: false });

/** It has to come before any handler of the user's, which may hide the refusal. */
export function announce(refusal: CallNotAllowedError, subject: unknown, called?: object): void {
  // Observers that were told of the refusals which they cause would set each other off.
  if (announcing.isUnderWay) return;
  announcing.isUnderWay = true;
  try {
    // An observer that is added meanwhile waits for the next refusal, and one that is stopped meanwhile misses this one.
    for (const observer of [...observers]) if (observers.has(observer)) observer(refusal, subject, called);
  } finally {
    announcing.isUnderWay = false;
  }
}

/**
 * Tells a listener of each refused call and each failed assertion, before `error` or `onRefused` can hide it. It hears
 * no question, such as `can` or `whyNot`. If it throws or rejects, that is a warning and changes no outcome.
 *
 * @param listener Gets the refusal and the object that was refused, which is nullish for a missing record.
 * @returns A function that stops it.
 * @example
 * ```ts
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 * const log: string[] = [];
 *
 * const stop = observeRefusals(refusal => log.push(`${refusal.message}: ${refusal.cause.message}`));
 * orders.assert({ status: 'draft' }, 'ship'); // throws CallNotAllowedError
 * stop();
 * log; // => [ "Order.ship is not allowed: status is 'draft', expected 'paid'" ]
 * ```
 */
export function observeRefusals(listener: (refusal: CallNotAllowedError, subject: unknown) => unknown): () => void {
  checkFunction('observeRefusals', 'listener', listener);

  const observer: Observer = (refusal, subject) => {
    const report = (error: unknown): void =>
      console.warn(
        `observeRefusals on ${qualify(refusal.className, refusal.member)}: a listener failed with "${showError(error)}", and the refusal stands. Catch that error in the listener.`,
      );
    try {
      const result = listener(refusal, subject);
      if (isObject(result)) Promise.resolve(result).catch(report);
    } catch (error) {
      report(error);
    }
  };

  observers.add(observer);
  return () => void observers.delete(observer);
}

// Every runtime has a console, but the build loads the types of none.
declare const console: { warn(message: string): void };

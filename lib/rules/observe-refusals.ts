import { isObject } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { showError } from '../core/results.js';
import { qualify } from '../core/text.js';
import type { CallNotAllowedError } from './call-not-allowed-error.js';
import { observers } from './observers.js';
import type { Observer } from './observers.js';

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

  const observer: Observer = ({ refusal, subject }) => {
    const report = (error: unknown): void => warnOfFailure(refusal, error);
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

function warnOfFailure({ className, member }: CallNotAllowedError, error: unknown): void {
  console.warn(
    `observeRefusals on ${qualify(className, member)}: a listener failed with "${showError(error)}", and the refusal stands. Catch that error in the listener.`,
  );
}

// Every runtime has a console, but the build loads the types of none.
declare const console: { warn(message: string): void };

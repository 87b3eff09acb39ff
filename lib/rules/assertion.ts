// How every assertion ends when it fails.
import type { AnyFunction } from '../core/decorator-types.js';
import { announce } from './observers.js';
import { errorFor } from './refusal.js';
import type { Verdict } from './refusal.js';
import { startStackAt } from './stack.js';

/**
 * Tells the observers, and gives the error to throw.
 *
 * @param assertion The public function that calls this. The refusal's stack starts where that was called.
 */
export function failedAssertion(verdict: Verdict, assertion: AnyFunction): Error {
  startStackAt(verdict.refusal, assertion, 2);
  announce(verdict);
  return errorFor(verdict);
}

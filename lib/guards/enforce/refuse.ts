// How every wrapper ends a call that it does not allow.
import type { Method } from '../../core/objects.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { announce } from '../../rules/observers.js';
import { errorFor, verdictOn } from '../../rules/refusal.js';
import type { Verdict } from '../../rules/refusal.js';
import type { Failure } from '../../rules/rule.js';
import { startStackAt } from '../../rules/stack.js';
import { placeOf } from './clause.js';

export function verdictOnCall(failure: Failure, subject: unknown, member: Declaration['key'] | undefined): Verdict {
  return verdictOn(failure, subject, placeOf(failure.rule, subject, member));
}

/**
 * Gives the function that ends the call: with what the rule's `onRefused` gives, or else with an error. That is a step
 * of its own because the stack has to be trimmed before the wrapper's last call, as `startStackAt` explains.
 */
export function refuse(verdict: Verdict, declaration: Declaration, wrapper: Method, rejects: boolean): () => unknown {
  const { refusal, subject, onRefused } = verdict;
  startStackAt(refusal, wrapper, rejects ? 3 : 2);
  return () => {
    announce(verdict, declaration);
    if (!onRefused) throw errorFor(verdict);
    const result = onRefused(refusal, subject);
    return rejects ? Promise.resolve(result) : result;
  };
}

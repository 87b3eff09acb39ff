// Who is told of refusals. Only a call or an assertion that is refused comes here, so an allowed one pays nothing.
import { shared } from '../core/shared.js';
import type { Verdict } from './refusal.js';

/** @param declaration The member whose call was refused. An assertion has none. */
export type Observer = (verdict: Verdict, declaration?: object) => void;

/** There is one for each listener of `observeRefusals`, and one while `verifyGuards` makes a call. None may throw. */
export const observers = shared('observers', new Set<Observer>());

const announcing = shared('announcing', { isUnderWay: false });

/** It has to come before `error` or `onRefused`, which may hide the refusal. */
export function announce(verdict: Verdict, declaration?: object): void {
  // Observers that were told of the refusals which they cause would set each other off.
  if (announcing.isUnderWay) return;
  announcing.isUnderWay = true;
  try {
    // An observer that is added meanwhile waits for the next refusal, and one that is stopped meanwhile misses this one.
    for (const observer of [...observers]) if (observers.has(observer)) observer(verdict, declaration);
  } finally {
    announcing.isUnderWay = false;
  }
}

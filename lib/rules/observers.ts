// Who is told of refusals. Only a call or an assertion that is refused comes here, so an allowed one pays nothing.
import { shared } from '../core/shared.js';
import type { Verdict } from './refusal.js';

/** @param declaration The member whose call was refused. An assertion has none. */
export type Observer = (verdict: Verdict, declaration?: object) => void;

/** There is one for each listener of `observeRefusals`, and one while `verifyGuards` makes a call. None may throw. */
export const observers = shared('observers', new Set<Observer>());

/** It has to come before `error` or `onRefused`, which may hide the refusal. */
export function announce(verdict: Verdict, declaration?: object): void {
  // An observer that is added meanwhile waits for the next refusal.
  for (const observer of [...observers]) observer(verdict, declaration);
}

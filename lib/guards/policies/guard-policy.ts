import type { Action } from '../../policy/action.js';
import { createPolicy } from '../../policy/create-policy.js';
import { filterFor } from '../../policy/filter.js';
import { actionOf } from '../../policy/table.js';
import type { Policy } from '../types/policy-types.js';
import { createActionGuard } from './action-guard.js';

/** A policy that is made from guards also has `where` and `decorator`. */
export function createGuardPolicy(name: string, actions: readonly Action[]): Policy {
  const table = { name, actions: new Map(actions.map(action => [action.member, action])) };
  return createPolicy<Pick<Policy, 'where' | 'decorator'>>(table, {
    where: (action, operators) => filterFor(actionOf(table, action), operators),
    decorator: (action: string, options?: unknown) => createActionGuard(actionOf(table, action), options),
  });
}

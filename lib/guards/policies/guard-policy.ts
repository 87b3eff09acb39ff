import { checkOptions } from '../../core/options.js';
import { failer, show } from '../../core/text.js';
import { createPolicy } from '../../policy/create-policy.js';
import { actionOf, labelOfPolicy } from '../../policy/table.js';
import type { PolicyTable } from '../../policy/table.js';
import type { Policy } from '../types/policy-types.js';
import { aPosition, createActionGuard } from './action-guard.js';
import { whereFor } from './older-where.js';

/** A policy that is made from guards also has `where` and `decorator`. */
export function createGuardPolicy(table: PolicyTable): Policy {
  return createPolicy<Pick<Policy, 'where' | 'decorator'>>(table, {
    where: (action, operators) => whereFor(actionOf(table, action), operators),
    decorator(name: string, options: unknown = {}) {
      const action = actionOf(table, name);
      checkOptions<{ arg?: number }>(options, { arg: aPosition }, failer(labelOfPolicy(table.name, action.member)));
      return createActionGuard(`${labelOfPolicy(table.name)}'s decorator(${show(action.member)})`, action, options);
    },
  });
}

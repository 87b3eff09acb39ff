// The classes that the shim has thrown an error about. A check that runs later has nothing to add for those.
import { isFunction } from '../core/objects.js';
import { shared } from '../core/shared.js';

const failed = shared('failedClasses', new WeakSet<object>());

/** @param target What a legacy decorator is given: the class or its prototype. */
export function noteFailure(target: object): void {
  failed.add(isFunction(target) ? target : (target.constructor ?? target));
}

export function hasFailed(type: object): boolean {
  return failed.has(type);
}

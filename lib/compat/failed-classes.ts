// A class that lacks its adapted decorator may never be used, so the shim also looks for that once it has been defined.
import { isPrototype } from '../core/objects.js';
import { shared } from '../core/shared.js';

/** The classes that the shim has thrown an error about, or with `experimentalDecorators` off their `context.metadata`. */
const failed = shared('failedClasses', new WeakSet<object>());

/** @param target What a decorator is told of its class: that class, its prototype, or `context.metadata`. */
export function noteFailure(target: object): void {
  failed.add(isPrototype(target) ? target.constructor : target);
}

/** A class is defined in one go, so it is whole by the next microtask. The check has nothing to add to an earlier error. */
export function checkOnceDefined(target: object, check: () => void): void {
  void Promise.resolve().then(() => failed.has(target) || check());
}

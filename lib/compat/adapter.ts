// What `legacy` and `standard` share: telling the form of a compiler's call, and noting the classes that have failed.
import { isFunction, isKey, isObject, isPrototype, toKey } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { shared } from '../core/shared.js';
import { failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { isContext, isMemberDecoratorCall, rejectBareUse } from '../decorate/decorator.js';
import { checkDecorators, FACTORY_HINT } from '../decorate/foreign-decorators.js';
import type { Context } from '../decorate/pending.js';
import type { Adapter, FactoryAdapter } from './types.js';

/** What an adapter does with its decorators at each kind of call that a compiler can make. */
interface Handlers {
  standardCall(decorators: Method[], value: unknown, context: Context, fail: Fail): unknown;
  legacyClass(decorators: Method[], type: Class, fail: Fail): Class;
  legacyMember(decorators: Method[], target: object, key: Key, descriptor: Property | undefined, fail: Fail): unknown;
  legacyParameter(decorators: Method[], target: object, key: Key | undefined, index: number, fail: Fail): void;
}

const adaptedFactories = shared('adaptedFactories', new WeakSet<object>());

export function createAdapter(name: string, handlers: Handlers): Adapter {
  function dispatch(decorators: unknown[], target: unknown, second: unknown, third: unknown): unknown {
    const key = isKey(second) ? toKey(second) : undefined;
    const label = isContext(second)
      ? labelOf(undefined, second.name)
      : labelOf(isObject(target) ? target : undefined, key);
    const fail: Fail = failer(label ? `${name} on ${label}` : name);
    checkDecorators(decorators, fail);
    if (decorators.some(decorator => adaptedFactories.has(decorator)))
      fail(`it got a factory in place of a decorator. ${FACTORY_HINT}`);

    if (isContext(second)) return handlers.standardCall(decorators, target, second, fail);
    if (!isObject(target) || (key === undefined && !isFunction(target)))
      return fail(`it was called on ${show(target)}, which is no class or member. Use it as a decorator.`);
    if (typeof third === 'number') return handlers.legacyParameter(decorators, target, key, third, fail);
    if (key === undefined) return handlers.legacyClass(decorators, target as Class, fail);
    return handlers.legacyMember(decorators, target, key, third as Property | undefined, fail);
  }

  return (...decorators: unknown[]) => {
    rejectBareUse(name, decorators);
    return (target, second, third) => {
      try {
        return dispatch(decorators, target, second, third);
      } catch (error) {
        const ofClass = isContext(second) ? second.metadata : target;
        if (isObject(ofClass)) noteFailure(ofClass);
        throw error;
      }
    };
  };
}

export function createFactoryAdapter(name: string, adapt: Adapter): FactoryAdapter {
  return (factory: unknown) => {
    checkFunction(name, 'factory', factory);
    const adapted = (...args: unknown[]): ReturnType<Adapter> => {
      if (isMemberDecoratorCall(args)) rejectBareUse(`@${labelOf(factory)}`, args);
      return adapt(factory(...args) as Method);
    };
    adaptedFactories.add(adapted);
    return adapted;
  };
}

// A class that lacks its adapted decorator may never be used, so the shim also looks for that once it has been defined.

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

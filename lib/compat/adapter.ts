import { rejectBareUse } from '../core/apply/create-decorator.js';
import { checkDecorators, FACTORY_HINT } from '../core/apply/foreign-decorators.js';
import { isContext, isMemberDecoratorCall } from '../core/call-form.js';
import type { Context } from '../core/call-form.js';
import { isFunction, isKey, isObject, toKey } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { shared } from '../core/shared.js';
import { failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Adapter, FactoryAdapter } from './compat-types.js';
import { noteFailure } from './failed-classes.js';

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

// Where every decorator of ours begins: it tells how it was called, and goes on in the file for that form of call.
import { isClass } from '../core/methods.js';
import { isFunction, isKey, isObject, isPrototype, toKey } from '../core/objects.js';
import type { Key, Method, Property } from '../core/objects.js';
import { show } from '../core/text.js';
import { commitChange, siteOf } from './change.js';
import type { Plan } from './change.js';
import { applyToClass } from './class.js';
import type { ClassPlan } from './class.js';
import { createDeclaration, declarationOf, state } from './declarations.js';
import { applyLegacy } from './legacy.js';
import type { Context } from './pending.js';
import { applyStandard } from './standard.js';

export type AnyDecorator = (...args: unknown[]) => unknown;

/** What a decorator does wherever it may be put. A string in place of a plan says why it cannot stand there. */
interface Plans {
  readonly member: Plan;
  readonly class: ClassPlan | string;
  readonly function: Plan | string;
}

/** Makes a decorator for both modes, which tells the form of each call and hands it to the adapter for that form. */
export function createDecorator(name: string, plans: Plans): AnyDecorator {
  function decorator(target: unknown, second?: unknown, third?: unknown): unknown {
    const context = isContext(second) ? second : undefined;
    if (context && context.kind !== 'class') return applyStandard(name, plans.member, target, context);
    if (typeof third === 'number') {
      return siteOf(name, target, second as Key).fail('it cannot stand on a parameter. Move it to the method.');
    }
    if (!context && second !== undefined && isObject(target)) {
      return applyLegacy(name, plans.member, target, toKey(second as Key), third as Property | undefined);
    }
    if (!isFunction(target)) {
      return siteOf(name, undefined, show(target)).fail('that cannot be decorated. Pass a function or a class.');
    }
    if (!context && !isClass(target)) {
      if (typeof plans.function === 'string') return siteOf(name, undefined, target.name).fail(plans.function);
      return applyToFunction(name, plans.function, target);
    }
    if (typeof plans.class === 'string') return siteOf(name, target).fail(plans.class);
    applyToClass(name, plans.class, target, context?.metadata);
    return target;
  }

  state.decorators.add(decorator);
  return decorator;
}

export function isOurDecorator(decorator: object): boolean {
  return state.decorators.has(decorator);
}

/** A decorator that is called on a plain function gives a new function, and leaves the first as it was. */
function applyToFunction(name: string, plan: Plan, fn: Method): Method {
  const declaration = createDeclaration(fn.name, declarationOf(fn));
  const property = { value: fn };
  const change = plan({ declaration, property, position: declaration.position, ...siteOf(name, undefined, fn.name) });
  const wrapper = change.wrap?.(fn, 'value') ?? fn;
  // A wrapper with nothing to record, such as a hook, goes on standing for whatever it wraps.
  if (change.commit) commitChange(declaration, property, { value: wrapper }, change);
  return wrapper;
}

/**
 * Tells a standard call from a legacy one by the second argument, which is a key or absent in a legacy call.
 * It is asked at each application, since both modes can run in one process.
 */
export function isContext(second: unknown): second is Context {
  return isFunction((second as Partial<Context> | undefined)?.addInitializer);
}

/** Whether these arguments are the ones that a compiler gives a decorator. */
function isDecoratorCall([first, second]: readonly unknown[]): boolean {
  return isContext(second) || isClass(first) || (isObject(first) && isPrototype(first));
}

/** Like `isDecoratorCall`, for a factory that may well take a class as an argument. */
export function isMemberDecoratorCall(args: readonly unknown[]): boolean {
  const [, second, third] = args;
  const endsInDescriptor = args.length === 3 && (third === undefined || (isObject(third) && 'configurable' in third));
  return isContext(second) || (endsInDescriptor && isKey(second) && isDecoratorCall(args));
}

/** Left unnoticed, `@Factory` for `@Factory()` would decorate nothing and raise no error. */
export function rejectBareUse(name: string, args: readonly unknown[]): void {
  if (!isDecoratorCall(args)) return;
  const problem = `it is a factory, but it was used without parentheses. Write ${name}(...).`;
  createDecorator(name, { member: ({ fail }) => fail(problem), class: problem, function: problem })(...args);
}

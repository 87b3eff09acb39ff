import { isContext, isDecoratorCall } from '../call-form.js';
import { isClass } from '../methods.js';
import { isFunction, isObject, toKey } from '../objects.js';
import type { Key, Property } from '../objects.js';
import { state } from '../registry/state.js';
import { show } from '../text.js';
import { applyToClass } from './class.js';
import type { ClassPlan } from './class.js';
import { applyToFunction } from './function.js';
import { applyLegacy } from './legacy.js';
import type { Plan } from './member.js';
import { siteOf } from './site.js';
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

/** Left unnoticed, `@Factory` for `@Factory()` would decorate nothing and raise no error. */
export function rejectBareUse(name: string, args: readonly unknown[]): void {
  if (!isDecoratorCall(args)) return;
  const problem = `it is a factory, but it was used without parentheses. Write ${name}(...).`;
  createDecorator(name, { member: ({ fail }) => fail(problem), class: problem, function: problem })(...args);
}

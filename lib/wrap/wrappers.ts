// Decorators that put a function of the user's around a member.
import { entryOf, isAsync, isFunction, isGenerator, ownProperty, PART_KINDS } from '../core/objects.js';
import type { Method, Part } from '../core/objects.js';
import { checkFunction } from '../core/options.js';
import { ignoreRejection, rejecting } from '../core/promises.js';
import { shared } from '../core/shared.js';
import { failer, labelOf, show, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Fixed } from '../core/types.js';
import type { Plan } from '../decorate/change.js';
import { createDecorator, isMemberDecoratorCall, isOurDecorator, rejectBareUse } from '../decorate/decorator.js';
import type { AnyDecorator } from '../decorate/decorator.js';
import { callThrough, copyOf, makeTransparent } from '../decorate/transparent.js';
import type { MemberInfo, MethodWrapper } from './types.js';

/** What the function is at heart, even where someone else's plain wrapper hides that. */
interface Nature {
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
}

/** Runs once per member, and gives the means to build a wrapper for each of its functions. */
type Recipe = (fail: Fail) => (method: Method, member: MemberInfo, nature: Nature) => Method;

/** The recipe of each of the toolkit's decorators. */
const recipes = shared('recipes', new WeakMap<object, Recipe>());

export function createWrapper(name: string, recipe: Recipe): AnyDecorator {
  const member = planFor(recipe, part => PART_KINDS[part]);
  const decorator = createDecorator(name, {
    member,
    class: { each: member, wouldWrap: () => true },
    function: planFor(recipe, () => 'function'),
  });
  recipes.set(decorator, recipe);
  return decorator;
}

function planFor(recipe: Recipe, kindOf: (part: Part) => MemberInfo['kind']): Plan {
  return ({ declaration, isStatic = false, fail }) => {
    const build = recipe(fail);
    return {
      wrap(method, part) {
        const versions = [method, declaration.original?.value];
        const nature = { isAsync: versions.some(isAsync), isGenerator: versions.some(isGenerator) };
        const wrapper = build(method, { name: declaration.key, static: isStatic, kind: kindOf(part) }, nature);
        return wrapper === method ? method : makeTransparent(wrapper, method);
      },
    };
  };
}

const adopted = new WeakSet<Method>();

/**
 * Makes a decorator out of a function that wraps a method. The wrapper gets the method's name, length, properties,
 * kind and metadata.
 *
 * @param factory Runs once per member. Declare `this` or arguments on its wrapper to limit where it compiles.
 * @example
 * ```ts
 * const Shouted = wrapMethod(
 *   method =>
 *     function (...args) {
 *       return String(method.apply(this, args)).toUpperCase();
 *     },
 * );
 *
 * class Greeter {
 *   \@Shouted
 *   greet() {
 *     return 'hello';
 *   }
 * }
 *
 * new Greeter().greet(); // => 'HELLO'
 * ```
 */
export function wrapMethod<Self = unknown, Args extends unknown[] = unknown[]>(
  factory: (
    method: (this: unknown, ...args: unknown[]) => unknown,
    member: MemberInfo,
  ) => (this: Self, ...args: Args) => unknown,
): MethodWrapper<Fixed<Self>, Fixed<Args>>;
export function wrapMethod(factory: unknown): unknown {
  checkFunction('wrapMethod', 'factory', factory);
  return createWrapper('wrapMethod', fail => (method, member) => {
    const wrapper = factory(method, member);
    if (!isFunction(wrapper))
      return fail(`the factory returned ${show(wrapper)}. Return the function to call in place of the method.`);
    return wrapper === method || adopt(wrapper) ? wrapper : Object.assign(callThrough(wrapper), wrapper);
  });
}

/** A function that was just written inline can be renamed in place, which saves a call. Any other may be in use. */
function adopt(wrapper: Method): boolean {
  const isFresh = ownProperty(wrapper, 'name')?.value === '' && Object.isExtensible(wrapper) && !adopted.has(wrapper);
  adopted.add(wrapper);
  return isFresh;
}

/**
 * Makes a decorator factory out of a class. `@Checked(a, b)` makes one `new Check(a, b)` per member, and each call
 * of that member goes to `check.call(method, self, ...args)`.
 *
 * @example
 * ```ts
 * class Quota {
 *   constructor(private left: number) {}
 *
 *   call(method: (...args: unknown[]) => unknown, self: unknown, ...args: unknown[]) {
 *     if (this.left-- === 0) throw new RangeError('The quota is used up.');
 *     return method.apply(self, args);
 *   }
 * }
 * const AtMost = fromClass(Quota);
 *
 * class Mailer {
 *   \@AtMost(1)
 *   send() {}
 * }
 *
 * new Mailer().send();
 * new Mailer().send(); // throws RangeError
 * ```
 */
export function fromClass<Params extends unknown[], Self = unknown, Args extends unknown[] = unknown[]>(
  type: new (...params: Params) => { call: (method: never, self: Self, ...args: Args) => unknown },
): (...params: Params) => MethodWrapper<Self, Args>;
export function fromClass(type: unknown): unknown {
  if (!isFunction(type) || !type.prototype)
    return failer('fromClass')(`it was given ${show(type)}, which cannot be constructed. Pass a class.`);
  const name = `@${labelOf(type)}`;

  return (...params: unknown[]) => {
    if (isMemberDecoratorCall(params)) rejectBareUse(name, params);
    return createWrapper(name, fail => {
      const instance = Reflect.construct(type, params) as { call: Method };
      if (!isFunction(instance.call))
        fail('its class has no call method. Add call(method, self, ...args) to that class.');
      return (method, _member, { isAsync }) => {
        const { wrapper }: Record<string, Method> = {
          wrapper(...args) {
            return instance.call(method, this, ...args);
          },
        };
        return isAsync ? rejecting(wrapper) : wrapper;
      };
    });
  };
}

/**
 * Makes a decorator that picks another for each call: one of this toolkit's, a guard, or `undefined` for none.
 * Each is applied to a member once, when it is first picked, so create them outside the chooser.
 *
 * @example
 * ```ts
 * const audited: number[] = [];
 * const Audited = beforeCall((_self, amount: number) => audited.push(amount));
 *
 * class Account {
 *   \@chooseDecorator((_self, amount: number) => (amount > 100 ? Audited : undefined))
 *   deposit(amount: number) {}
 * }
 *
 * new Account().deposit(5);
 * new Account().deposit(500);
 * audited; // => [ 500 ]
 * ```
 */
export function chooseDecorator<Self = unknown, Args extends unknown[] = unknown[]>(
  choose: (self: Self, ...args: Args) => ((fn: never) => unknown) | undefined,
): MethodWrapper<Fixed<Self>, Fixed<Args>>;
export function chooseDecorator(choose: unknown): unknown {
  checkFunction('chooseDecorator', 'chooser', choose);
  return createWrapper('chooseDecorator', fail => (method, member, nature) => {
    const variants = new WeakMap<object, Method>();

    function decorate(decorator: Method): Method {
      const recipe = recipes.get(decorator);
      // Through a copy, so that a chosen guard narrows a guarded function instead of joining it.
      return recipe ? recipe(fail)(method, member, nature) : (decorator(copyOf(method)) as Method);
    }

    function variantFor(choice: unknown): Method {
      if (choice === undefined) return method;
      if (isFunction(choice) && isOurDecorator(choice)) return entryOf(variants, choice, () => decorate(choice));
      ignoreRejection(choice);
      return fail(
        `the chooser returned ${showKind(choice)}. Return a decorator of this package, or undefined for none.`,
      );
    }

    const { wrapper }: Record<string, Method> = {
      wrapper(...args) {
        return Reflect.apply(variantFor(choose(this, ...args)), this, args);
      },
    };
    return nature.isAsync ? rejecting(wrapper) : wrapper;
  });
}

import { rejectBareUse } from '../core/apply/create-decorator.js';
import { isMemberDecoratorCall } from '../core/call-form.js';
import { isFunction } from '../core/objects.js';
import type { Method } from '../core/objects.js';
import { rejecting } from '../core/promises.js';
import { failer, labelOf, show } from '../core/text.js';
import { createWrapper } from './create-wrapper.js';
import type { MethodWrapper } from './wrap-types.js';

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

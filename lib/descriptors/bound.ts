import { rejectBareUse } from '../core/apply/create-decorator.js';
import { bindTo } from '../core/apply/transparent.js';
import { assignable } from '../core/assignable.js';
import { accessorMethod } from '../core/methods.js';
import { perObject } from '../core/objects.js';
import type { Accessor, Method } from '../core/objects.js';
import type { Declaration } from '../core/registry/declaration.js';
import { declarationOf } from '../core/registry/declarations.js';
import { createAccessorDecorator } from './accessor-decorator.js';
import { accessorOf } from './descriptor.js';
import type { DescriptorDecorator } from './use-descriptor.js';

/**
 * Binds a method to the instance that it is read from, and gives the same function at each read. It works above
 * or below a guard. The member becomes an accessor, which Nest's route scanner skips.
 *
 * @example
 * ```ts
 * class Counter {
 *   count = 0;
 *
 *   \@Bound()
 *   increment() {
 *     return ++this.count;
 *   }
 * }
 *
 * const { increment } = new Counter();
 * increment(); // => 1
 * ```
 */
export function Bound(): DescriptorDecorator;
export function Bound(...args: unknown[]): unknown {
  rejectBareUse('@Bound', args);
  return createAccessorDecorator('@Bound', ({ declaration, fail }) => {
    if (args.length > 0) fail('it takes no arguments. Remove them, and write @Bound().');
    return binderFor(declaration);
  });
}

function binderFor(declaration: Declaration): (method: Method) => Accessor {
  return function bind(method) {
    const { get } = accessorOf({ get: perObject(self => bindTo(self, method)) }, method);
    // A spy may have been in the method's place when the accessor was made, so the method is known by its declaration.
    return assignable(declaration.key, get, value =>
      declarationOf(value) === declaration ? accessorMethod(value, bind) : undefined,
    );
  };
}

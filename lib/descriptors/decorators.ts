// The decorators that put a method behind an accessor.
import { accessorMethod, assignable, methodOf } from '../core/methods.js';
import { isFunction, perObject } from '../core/objects.js';
import type { Accessor, Class, Method } from '../core/objects.js';
import { show } from '../core/text.js';
import type { AnyFunction, Fixed } from '../core/types.js';
import type { Change, Member } from '../decorate/change.js';
import { declarationOf } from '../decorate/declarations.js';
import type { Declaration } from '../decorate/declarations.js';
import { createDecorator, rejectBareUse } from '../decorate/decorator.js';
import type { AnyDecorator } from '../decorate/decorator.js';
import { bindTo } from '../decorate/transparent.js';
import type { ContextOf, DescriptorOf } from '../decorate/types.js';
import { accessorOf, checkDescriptor } from './descriptors.js';
import type { Descriptor } from './descriptors.js';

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

/** A decorator for a method or for all of a class's methods, in either mode. */
export interface DescriptorDecorator<Self = unknown> {
  /** A method, with `experimentalDecorators` on. */
  (target: Self & object, key: PropertyKey, descriptor: DescriptorOf<AnyFunction>): void;
  /** A method, with `experimentalDecorators` off. */
  <This extends Self>(value: unknown, context: ContextOf<'method', This>): void;
  /** A class: all of its own prototype methods. */
  <Type extends Class<Self>>(type: Type, context?: { readonly kind: 'class' }): Type;
}

/**
 * Replaces a method by what a descriptor gives at each read. A decorator cannot change the member's type: use
 * `defineDescriptors` where that matters.
 *
 * @param factory Gets the method, with any guards and wrappers around it.
 * @example
 * ```ts
 * class Editor {
 *   \@UseDescriptor(method => ({ get: self => Object.assign(method.bind(self), { shortcut: 'Ctrl+S' }) }))
 *   save() {}
 * }
 *
 * Reflect.get(new Editor().save, 'shortcut'); // => 'Ctrl+S'
 * ```
 */
export function UseDescriptor<Self = unknown>(
  factory: (method: (this: unknown, ...args: unknown[]) => unknown) => Descriptor<Self>,
): DescriptorDecorator<Fixed<Self>>;
export function UseDescriptor(...args: unknown[]): unknown {
  rejectBareUse('@UseDescriptor', args);
  const [factory] = args;
  return createAccessorDecorator('@UseDescriptor', ({ fail }) => {
    if (!isFunction(factory))
      return fail(`the factory is ${show(factory)}. Pass a function that returns a descriptor.`);
    return method => {
      const descriptor = factory(method);
      checkDescriptor(descriptor, fail);
      return accessorOf(descriptor, method);
    };
  });
}

type AccessorFor = (method: Method) => Accessor;

const NOT_A_METHOD = 'it can stand only on a method of a class, which this is not. Move it to a method.';

/** Makes a decorator that puts a method behind an accessor. `prepare` may fail, or gives the maker of that accessor. */
function createAccessorDecorator(name: string, prepare: (member: Member) => AccessorFor): AnyDecorator {
  return createDecorator(name, {
    member(member) {
      const accessorFor = prepare(member);
      if (!methodOf(member.property)) member.fail(NOT_A_METHOD);
      if (member.isPrivate) member.fail('a #private method cannot be redefined. Make it `private` instead.');
      if (hasAccessor(member)) {
        member.fail(
          'it already has a descriptor, from @Bound(), @UseDescriptor or another library. Remove one of them.',
        );
      }
      return toAccessor(member, accessorFor);
    },
    class: {
      each(method) {
        const accessorFor = prepare(method);
        return hasAccessor(method) ? {} : toAccessor(method, accessorFor);
      },
    },
    function: NOT_A_METHOD,
  });
}

function hasAccessor({ property, declaration }: Member): boolean {
  return property.get !== undefined || declaration.isAccessorMethod;
}

function toAccessor({ property, declaration, fail }: Member, accessorFor: AccessorFor): Change {
  // It is built now, so that a mistake in it shows at definition in either mode.
  const accessor = accessorMethod(property.value as Method, accessorFor);
  return {
    redefine(finished) {
      const method = methodOf(finished);
      if (method && finished.get) return finished;
      // Once the change is committed, this is the property on the owner, and no longer a descriptor on its way there.
      if (!method || (declaration.isAccessorMethod && !finished.configurable)) {
        return fail(
          'the method was frozen or redefined before its class was first constructed, which is when it has to become an accessor. Leave it a configurable method until then.',
        );
      }
      const { value: _value, writable: _writable, ...flags } = finished;
      return { ...flags, ...(method === property.value ? accessor : accessorMethod(method, accessorFor)) };
    },
    commit: () => (declaration.isAccessorMethod = true),
  };
}

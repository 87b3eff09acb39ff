import { createDecorator } from '../core/apply/create-decorator.js';
import type { AnyDecorator } from '../core/apply/create-decorator.js';
import type { Change, Member } from '../core/apply/member.js';
import { accessorMethod, methodOf } from '../core/methods.js';
import type { Accessor, Method } from '../core/objects.js';

type AccessorFor = (method: Method) => Accessor;

const NOT_A_METHOD = 'it can stand only on a method of a class, which this is not. Move it to a method.';

/** Makes a decorator that puts a method behind an accessor. `prepare` may fail, or gives the maker of that accessor. */
export function createAccessorDecorator(name: string, prepare: (member: Member) => AccessorFor): AnyDecorator {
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

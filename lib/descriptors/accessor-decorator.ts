import { createDecorator, type AnyDecorator } from '../core/apply/create-decorator.js';
import type { Accessor, Member, Plan } from '../core/apply/member.js';
import { methodOf } from '../core/methods.js';
import type { Method } from '../core/objects.js';

const NOT_A_METHOD = 'it can stand only on a method of a class, which this is not. Move it to a method.';

/** Makes a decorator that puts a method behind an accessor. `prepare` may fail, or gives the maker of that accessor. */
export function createAccessorDecorator(
  name: string,
  prepare: (member: Member) => (method: Method) => Accessor,
): AnyDecorator {
  const plan: Plan = member => {
    const accessor = prepare(member);
    if (!methodOf(member.property)) member.fail(NOT_A_METHOD);
    if (member.isPrivate) member.fail('a #private method cannot be redefined. Make it `private` instead.');
    return hasAccessor(member) ? {} : { accessor };
  };
  return createDecorator(name, {
    member(member) {
      const change = plan(member);
      if (change.accessor) return change;
      return member.fail('it already has a descriptor, from @Bound() or @UseDescriptor. Remove one of them.');
    },
    class: plan,
    function: NOT_A_METHOD,
  });
}

function hasAccessor({ property, declaration }: Member): boolean {
  return property.get !== undefined || declaration.isAccessorMethod;
}

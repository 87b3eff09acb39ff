import { whenPlaced } from './declarations.js';
import type { Change, Member } from './member.js';
import { exposedMethods, methodOf } from './methods.js';
import { ownProperty, type Method, type Property } from './objects.js';

export interface Accessor {
  get: Method;
  set?: Method;
}

declare module './declarations.js' {
  interface Declaration {
    isExposed?: boolean;
  }
}

/**
 * The change that puts a method behind an accessor. Our other decorators go on seeing a method there, and have
 * the accessor rebuilt around their wrapper.
 */
export function expose(member: Member, accessorFor: (method: Method) => Accessor): Change {
  const { via, property, declaration, fail } = member;
  const method = methodOf(property);
  if (!method || via === 'function') return fail('it is no method. Move it to a method.');
  if (member.private) fail('a #private method cannot be redefined. Make it `private` instead.');
  if (property.get || declaration.isExposed) {
    return via === 'class' ? {} : fail('it already has a descriptor. Remove one.');
  }

  function build(value: Method): Accessor {
    const { get, set } = accessorFor(value);
    const rebuild = (next: Method): Accessor => (next === value ? { get, set } : build(next));
    exposedMethods.set(get, { value, rebuild });
    return { get, set };
  }

  const accessor = build(method);

  function convert(finished: Property): Property {
    Object.assign(finished, finished.value === method ? accessor : build(finished.value as Method));
    delete finished.value;
    delete finished.writable;
    return finished;
  }

  // A standard decorator cannot change a member's kind, so the finished method is replaced on its owner.
  function convertOn(owner: object): void {
    const finished = ownProperty(owner, declaration.key);
    if (!finished?.configurable || !finished.value) return fail('it was frozen or redefined. Leave it a method.');
    Object.defineProperty(owner, declaration.key, convert(finished));
  }

  return {
    commit() {
      declaration.isExposed = true;
      if (via === 'element') whenPlaced(declaration, convertOn);
      else convert(property);
    },
  };
}

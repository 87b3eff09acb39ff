// Runs other libraries' legacy decorators, and checks what they return.
import { isClass } from '../core/methods.js';
import { isFunction } from '../core/objects.js';
import type { Class, Key, Method, Property } from '../core/objects.js';
import { show, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';

export const FACTORY_HINT = 'If it is a factory, call it and pass its result.';

export function checkDecorators(decorators: readonly unknown[], fail: Fail): asserts decorators is Method[] {
  for (const decorator of decorators) {
    if (!isFunction(decorator) || isClass(decorator)) {
      fail(
        `a decorator is ${showKind(decorator)}. Pass only decorators. If you imported one, look for a circular import.`,
      );
    }
  }
}

/** Runs legacy decorators on a member from the last to the first, as a compiler does. */
export function runOnMember(
  decorators: readonly Method[],
  target: object,
  key: Key,
  descriptor: Property | undefined,
  fail: Fail,
): Property | undefined {
  return decorators.reduceRight((current, decorator) => {
    const result = decorator(target, key, current);
    if (result && typeof result !== 'object')
      fail(`a decorator returned ${show(result)}, not a descriptor. ${FACTORY_HINT}`);
    return (result as Property | undefined) || current;
  }, descriptor);
}

/** What a class decorator returned, once it is seen to be a constructor. A factory's arrow function is none. */
export function replacementOf(type: Class, result: unknown, fail: Fail): Class {
  if (!result) return type;
  return isConstructor(result) ? result : fail(`a decorator returned ${show(result)}, not a class. ${FACTORY_HINT}`);
}

function isConstructor(value: unknown): value is Class {
  try {
    // This builds a plain object, and does not call `value`.
    Reflect.construct(Object, [], value as Method);
    return true;
  } catch {
    return false;
  }
}

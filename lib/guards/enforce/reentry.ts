// A rule on a class covers the very methods that its reader, its predicate or a getter is likely to call.
import type { Key } from '../../core/objects.js';
import { failer, labelOf } from '../../core/text.js';
import type { Test } from '../../rules/evaluate.js';
import { propertyReadBy } from '../../rules/rule.js';
import { isRule } from './clause.js';
import type { Clause } from './clause.js';

/** A field that the prototype has is a getter or a method. Any other runs none of the class's code. */
export function mayReenter(clauses: readonly Clause[], prototype: object = {}): boolean {
  return clauses.filter(isRule).some(rule => {
    if (!rule.onClass) return false;
    const property = propertyReadBy(rule);
    return property === undefined || property in prototype;
  });
}

/**
 * A check may lead to one on another object, but not back to an object that is being checked. Keeping track of that
 * is why a rule with `read` costs more on a class than on a method.
 */
export function withoutReentry(test: Test, key: Key): Test {
  // Only nested checks are noted, which keeps the usual call cheap. A cycle is caught on its second round.
  const nested: unknown[] = [];
  let busy = false;
  return self => {
    const isNested = busy;
    if (isNested) {
      if (nested.includes(self)) failReentry(self, key);
      nested.push(self);
    }
    busy = true;
    try {
      return test(self);
    } finally {
      if (isNested) nested.pop();
      else busy = false;
    }
  };
}

function failReentry(self: unknown, key: Key): never {
  return failer(labelOf(self, key))(
    'the rule on its class calls this method, which is under that same rule. Mark the method @AlwaysAllowed().',
  );
}

// The function that a guarded member holds: it checks, and then runs the body or refuses.
//
// It looks nothing up, and like the tests in lib/rules/evaluate.ts it is kept small enough to be inlined.
// Run `npm run bench` after changing anything here.
import type { Member } from '../../core/apply/member.js';
import { isAsync } from '../../core/objects.js';
import type { Method } from '../../core/objects.js';
import { rejecting } from '../../core/promises.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { failer, labelOf } from '../../core/text.js';
import { hasRecord } from '../../policy/action.js';
import { inOrder } from '../../rules/evaluate.js';
import type { Test } from '../../rules/evaluate.js';
import type { Verdict } from '../../rules/refusal.js';
import { isListRule, propertyReadBy } from '../../rules/rule.js';
import { isRule, testOfClause } from './clause.js';
import type { Clause, Guarded } from './clause.js';
import { mayReenter, withoutReentry } from './reentry.js';
import { refuse, verdictOnCall } from './refuse.js';

/**
 * The test that takes over from a wrapper's first. A variable that is assigned again would not be folded into the
 * call site, but a property that is absent is, as long as its object has a class to itself.
 */
class Later {
  declare test?: Test;
}

export function guardThis(member: Member, body: Method, clauses: readonly Clause[], rejects: boolean): Guarded {
  const first = inOrder(clauses.map(testOfClause));
  const later = new Later();
  const current: Test = self => (later.test ? later.test(self) : first(self));
  return {
    guarded: guard(body, testOfThis(current, clauses, member), member.declaration, rejects),
    follow(changed) {
      const isSame = changed.length === clauses.length && changed.every((clause, index) => clause === clauses[index]);
      if (!isSame) later.test = inOrder(changed.map(testOfClause));
    },
  };
}

export function returnsPromise(body: unknown, { original }: Declaration, inForce: readonly Clause[]): boolean {
  return isAsync(body) || isAsync(original?.value) || inForce.some(clause => clause.async);
}

/** Adds what a test of `clauses` needs when its subject is the `this` of a call. */
export function testOfThis(test: Test, clauses: readonly Clause[], { declaration, owner }: Member): Test {
  const testThis = requiringThis(test, clauses, declaration);
  return mayReenter(clauses, owner) ? withoutReentry(testThis, declaration.key) : testThis;
}

function guard(body: Method, test: Test, declaration: Declaration, rejects: boolean): Method {
  // Method syntax gives a function that, like the method it replaces, is no constructor.
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      const failure = test(this);
      if (!failure) return Reflect.apply(body, this, args);

      // V8 cannot inline a call that is made like this one. That would make this function too large to be inlined.
      const verdict = Reflect.apply(verdictOnCall, undefined, Array.of(failure, this, declaration.key)) as Verdict;
      return refuse(verdict, declaration, wrapper, rejects)();
    },
  };
  const wrapper = rejects ? rejecting(guarded) : guarded;
  return wrapper;
}

function requiringThis(test: Test, clauses: readonly Clause[], declaration: Declaration): Test {
  const lenient = clauses.find(clause => clause.action && passesWithoutFields(clause))?.action;
  if (lenient) return self => (hasRecord(lenient, self) ? test(self) : failWithoutThis(declaration));

  const requireThis = (self: unknown): void => {
    if (self === undefined || self === null) failWithoutThis(declaration);
  };
  if (clauses.filter(isRule).some(rule => propertyReadBy(rule) === undefined))
    return self => (requireThis(self), test(self));
  // Reading a property of a missing `this` throws anyway, so an allowed call need not test for that.
  return self => {
    try {
      return test(self);
    } catch (error) {
      requireThis(self);
      throw error;
    }
  };
}

/** Whether something that is no record, such as a promise, might pass. */
function passesWithoutFields(clause: Clause): boolean {
  return !isRule(clause) || !isListRule(clause) || clause.source.isOptional === true;
}

function failWithoutThis({ owner, key, isAccessorMethod }: Declaration): never {
  return failer(labelOf(owner, key) || 'An anonymous function')(
    isAccessorMethod
      ? 'it was called without `this`. It has @Bound() or a descriptor, but this copy was taken from a prototype, where it is not bound. Read it from an instance. If a mixin copies it, construct the source class first.'
      : 'it was called without `this`, so there is no object to check. Call it on its object, or use @Bound() if it is passed as a callback.',
  );
}

// The function that a guarded member holds: it checks, and then runs the body or refuses.
//
// It looks nothing up, and like the tests in lib/rules/evaluate.ts it is kept small enough to be inlined.
// Run `npm run bench` after changing anything here.
import { isAsync } from '../core/objects.js';
import type { Key, Method } from '../core/objects.js';
import { rejecting } from '../core/promises.js';
import { failer, labelOf } from '../core/text.js';
import type { Member } from '../decorate/change.js';
import type { Declaration } from '../decorate/declarations.js';
import { readGetter } from '../decorate/foreign-getters.js';
import { hasRecord } from '../policy/actions.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { inOrder } from '../rules/evaluate.js';
import type { Test } from '../rules/evaluate.js';
import { announce } from '../rules/observe-refusals.js';
import { errorFor, refusalOf, refusalOfNothing, startStackAt } from '../rules/refusal.js';
import { isListRule, propertyReadBy } from '../rules/rule.js';
import type { Failure } from '../rules/rule.js';
import { isRule, placeOf, testOfClause } from './clauses.js';
import type { Clause, Guarded, PlacedRule } from './clauses.js';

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
function testOfThis(test: Test, clauses: readonly Clause[], { declaration, owner }: Member): Test {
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
      const refusal = Reflect.apply(
        refusalOfCall,
        undefined,
        Array.of(failure, this, declaration.key),
      ) as CallNotAllowedError;
      return refuse(refusal, this, failure.rule, declaration, wrapper, rejects)();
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

export function refusalOfCall(failure: Failure, subject: unknown, member: Key | undefined): CallNotAllowedError {
  return refusalOf(failure, subject, placeOf(failure.rule, subject, member));
}

/**
 * Gives the function that ends the call: with what the rule's `onRefused` gives, or else with an error. That is a step
 * of its own because the stack has to be trimmed before the wrapper's last call, as `startStackAt` explains.
 */
function refuse(
  refusal: CallNotAllowedError,
  subject: unknown,
  { error, onRefused }: Pick<PlacedRule, 'error' | 'onRefused'>,
  declaration: Declaration,
  wrapper: Method,
  rejects: boolean,
): () => unknown {
  startStackAt(refusal, wrapper, rejects ? 3 : 2);
  return () => {
    announce(refusal, subject, declaration);
    if (!onRefused) throw errorFor(refusal, subject, error);
    const result = onRefused(refusal, subject);
    return rejects ? Promise.resolve(result) : result;
  };
}

// A rule on a class covers the very methods that its reader, its predicate or a getter is likely to call.

/** A field that the prototype has is a getter or a method. Any other runs none of the class's code. */
function mayReenter(clauses: readonly Clause[], prototype: object = {}): boolean {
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
function withoutReentry(test: Test, key: Key): Test {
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

/** A getter that stores its result under its own name would be guarded only once. */
export function withoutSelfReplacement(getter: Method, key: Key): Method {
  return function () {
    const { value, unplant } = readGetter(getter, this as object, key);
    if (!unplant) return value;
    // This has no effect if the getter made the property non-configurable. Later reads then reach that property.
    unplant();
    return failer(labelOf(this, key))(
      'its getter replaces itself with a property on the instance, which the guard cannot cover. Keep the result in another field.',
    );
  };
}

// A member that has a rule on an argument gets a wrapper of its own. A function that reads its arguments has to collect
// them, which the other guards should not pay for.

/** A clause, ready to be asked. It is about `this` unless it has an `arg`. */
interface Check extends Pick<Clause, 'action' | 'arg' | 'onMissing'> {
  readonly test: Test;
}

export function guardArguments(member: Member, body: Method, clauses: readonly Clause[], rejects: boolean): Guarded {
  const { declaration } = member;
  function checkOf(clause: Clause): Check {
    const { action, arg, onMissing } = clause;
    const test = testOfClause(clause);
    return { action, arg, onMissing, test: arg === undefined ? testOfThis(test, [clause], member) : test };
  }

  let checks = clauses.map(checkOf);
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      for (const { action, arg, onMissing, test } of checks) {
        const subject = arg === undefined ? this : args[arg];
        if (action && arg !== undefined && !hasRecord(action, subject)) {
          const handlers = { error: action.missing, onRefused: onMissing };
          return refuse(refusalOfNothing(action), subject, handlers, declaration, wrapper, rejects)();
        }
        const failure = test(subject);
        if (!failure) continue;
        const refusal = refusalOfCall(failure, subject, declaration.key);
        return refuse(refusal, subject, failure.rule, declaration, wrapper, rejects)();
      }
      return Reflect.apply(body, this, args);
    },
  };
  const wrapper = rejects ? rejecting(guarded) : guarded;
  return { guarded: wrapper, follow: changed => void (checks = changed.map(checkOf)) };
}

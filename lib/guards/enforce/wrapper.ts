// The function that a guarded member holds: it checks, and then runs the body or refuses.
//
// It looks nothing up, and like the checks in ../rules/evaluate.ts it is kept small enough to be inlined.
// Run `npm run bench` after changing anything here.
import type { Member } from '../../core/apply/member.js';
import { isAsync } from '../../core/objects.js';
import type { Method, Part } from '../../core/objects.js';
import { rejecting } from '../../core/promises.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { failer, labelOf } from '../../core/text.js';
import type { CallNotAllowedError } from '../call-not-allowed-error.js';
import { inForceFor } from '../rules/combine.js';
import { checkOf } from '../rules/evaluate.js';
import type { Check } from '../rules/evaluate.js';
import { errorFor, refusalFor } from '../rules/refusal.js';
import { propertyReadBy } from '../rules/rule.js';
import type { Rule } from '../rules/rule.js';
import { startStackAt } from '../stack.js';
import { observers } from './observers.js';
import { mayReenter, withoutReentry } from './reentry.js';

export interface GuardWrapper {
  readonly fn: Method;
  readonly body: Method;
  readonly declaration: Declaration;
  /** The rules of the adjacent guards that it stands for. */
  readonly written: readonly Rule[];
  /** A guard beyond someone else's decorator has joined or replaced a whitelist, and these are now in force. */
  follow(inForce: readonly Rule[]): void;
  /** What made it, unless `createGuardWrapper` did. A wrapper that replaces it has to be of the same sort. */
  readonly factory?: WrapperFactory;
}

export type WrapperFactory = typeof createGuardWrapper;

/**
 * The check that takes over from a wrapper's first. A variable that is assigned again would not be folded into the
 * call site, but a property that is absent is, as long as its object has a class to itself.
 */
class Later {
  declare check?: Check;
}

export function createGuardWrapper(
  member: Member,
  part: Part,
  body: Method,
  written: readonly Rule[],
  inForce: readonly Rule[],
): GuardWrapper {
  const { declaration } = member;
  const rules = inForceFor(written, inForce);
  const first = checkOf(rules);
  const later = new Later();
  const current: Check = self => (later.check ? later.check(self) : first(self));
  const rejects = part !== 'set' && returnsPromise(body, declaration, inForce);

  return {
    fn: guard(body, checkOfThis(current, rules, member), declaration, rejects),
    body,
    declaration,
    written,
    follow(now) {
      const changed = inForceFor(written, now);
      const isSame = changed.length === rules.length && changed.every((rule, index) => rule === rules[index]);
      if (!isSame) later.check = checkOf(changed);
    },
  };
}

export function returnsPromise(body: Method | undefined, { original }: Declaration, inForce: readonly Rule[]): boolean {
  return isAsync(body) || isAsync(original?.value) || inForce.some(rule => rule.async);
}

/** Adds what a check of `rules` needs when its subject is the `this` of a call. */
export function checkOfThis(check: Check, rules: readonly Rule[], { declaration, owner }: Member): Check {
  const checkThis = requiringThis(check, rules, declaration);
  return mayReenter(rules, owner) ? withoutReentry(checkThis, declaration.key) : checkThis;
}

function guard(body: Method, check: Check, declaration: Declaration, rejects: boolean): Method {
  const { key } = declaration;
  // Method syntax gives a function that, like the method it replaces, is no constructor.
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      const failure = check(this);
      if (!failure) return Reflect.apply(body, this, args);

      // Refusing right here is cheapest, since capturing a stack and throwing both pay for each frame.
      // V8 cannot inline a call that is made like this one. That would make this function too large to be inlined.
      const error = Reflect.apply(refusalFor, undefined, Array.of(failure, this, key)) as CallNotAllowedError;
      startStackAt(error, wrapper, rejects ? 2 : 1);
      return conclude(declaration, failure.rule, error, this, rejects);
    },
  };
  const wrapper = rejects ? rejecting(guarded) : guarded;
  return wrapper;
}

/** Ends a refused call: with what the rule's `onRefused` gives, or else with an error. */
export function conclude(
  declaration: Declaration,
  rule: Rule,
  refusal: CallNotAllowedError,
  subject: unknown,
  rejects: boolean,
): unknown {
  for (const observer of observers) observer(declaration, subject);
  const { onRefused } = rule;
  if (!onRefused) throw errorFor(rule, refusal, subject);
  const result = onRefused(refusal, subject);
  return rejects ? Promise.resolve(result) : result;
}

function requiringThis(check: Check, rules: readonly Rule[], declaration: Declaration): Check {
  const requireThis = (self: unknown): void => {
    if (self === undefined || self === null) failWithoutThis(declaration);
  };
  if (rules.some(rule => propertyReadBy(rule) === undefined)) return self => (requireThis(self), check(self));
  // Reading a property of a missing `this` throws anyway, so an allowed call need not test for that.
  return self => {
    try {
      return check(self);
    } catch (error) {
      requireThis(self);
      throw error;
    }
  };
}

function failWithoutThis({ owner, key, isAccessorMethod }: Declaration): never {
  return failer(labelOf(owner, key))(
    isAccessorMethod
      ? 'it was called without `this`. It has @Bound() or a descriptor, but this copy was taken from a prototype, where it is not bound. Read it from an instance. If a mixin copies it, construct the source class first.'
      : 'it was called without `this`, so there is no object to check. Call it on its object, or use @Bound() if it is passed as a callback.',
  );
}

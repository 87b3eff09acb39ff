// The function that a member holds if one of its rules is about an argument. It is apart from the usual wrapper,
// because a function that reads its arguments has to collect them, which the other guards should not pay for.
import type { Member } from '../../core/apply/member.js';
import type { Method, Part } from '../../core/objects.js';
import { rejecting } from '../../core/promises.js';
import { checkOfThis, conclude, returnsPromise } from '../enforce/wrapper.js';
import type { GuardWrapper } from '../enforce/wrapper.js';
import { inForceFor } from '../rules/combine.js';
import { checkOf } from '../rules/evaluate.js';
import type { Check } from '../rules/evaluate.js';
import { refusalFor } from '../rules/refusal.js';
import type { Rule } from '../rules/rule.js';
import { startStackAt } from '../stack.js';

/** A rule's check, and the argument that it is about, unless it is about `this`. */
interface SubjectCheck {
  readonly arg: number | undefined;
  readonly check: Check;
}

export function createArgumentWrapper(
  member: Member,
  _part: Part,
  body: Method,
  written: readonly Rule[],
  inForce: readonly Rule[],
): GuardWrapper {
  const { declaration } = member;
  const checksFor = (now: readonly Rule[]): SubjectCheck[] =>
    inForceFor(written, now).map(rule => subjectCheckOf(rule, member));
  const rejects = returnsPromise(body, declaration, inForce);
  let checks = checksFor(inForce);

  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      for (const { arg, check } of checks) {
        const subject = arg === undefined ? this : args[arg];
        const failure = check(subject);
        if (!failure) continue;
        const refusal = refusalFor(failure, subject, declaration.key);
        startStackAt(refusal, fn, rejects ? 2 : 1);
        return conclude(declaration, failure.rule, refusal, subject, rejects);
      }
      return Reflect.apply(body, this, args);
    },
  };
  const fn = rejects ? rejecting(guarded) : guarded;
  return {
    fn,
    body,
    declaration,
    written,
    follow: now => void (checks = checksFor(now)),
    factory: createArgumentWrapper,
  };
}

function subjectCheckOf(rule: Rule, member: Member): SubjectCheck {
  const arg = rule.origin?.arg;
  const check = checkOf([rule]);
  return { arg, check: arg === undefined ? checkOfThis(check, [rule], member) : check };
}

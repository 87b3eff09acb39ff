// The function that a member holds if one of its rules is about an argument. It is apart from the usual wrapper,
// because a function that reads its arguments has to collect them, which the other guards should not pay for.
import type { Member } from '../../core/apply/member.js';
import type { Method, Part } from '../../core/objects.js';
import { rejecting } from '../../core/promises.js';
import { hasRecord, verdictOnMissing } from '../../policy/action.js';
import type { Verdict } from '../../rules/refusal.js';
import { testOfClause } from './clause.js';
import type { Clause } from './clause.js';
import { inForceFor } from './combine.js';
import { refuse, verdictOnCall } from './refuse.js';
import { returnsPromise, testOfThis } from './wrapper.js';
import type { GuardWrapper } from './wrapper.js';

/** Judges a call by one clause. */
type Judge = (self: unknown, args: readonly unknown[]) => Verdict | undefined;

export function createArgumentWrapper(
  member: Member,
  _part: Part,
  body: Method,
  written: readonly Clause[],
  inForce: readonly Clause[],
): GuardWrapper {
  const { declaration } = member;
  const judgesFor = (now: readonly Clause[]): Judge[] =>
    inForceFor(written, now).map(clause => judgeOf(clause, member));
  const rejects = returnsPromise(body, declaration, inForce);
  let judges = judgesFor(inForce);

  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      for (const judge of judges) {
        const verdict = judge(this, args);
        if (verdict) return refuse(verdict, declaration, fn, rejects)();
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
    follow: now => void (judges = judgesFor(now)),
    factory: createArgumentWrapper,
  };
}

function judgeOf(clause: Clause, member: Member): Judge {
  const { action, arg } = clause;
  const { key } = member.declaration;
  const test = arg === undefined ? testOfThis(testOfClause(clause), [clause], member) : testOfClause(clause);
  return (self, args) => {
    const subject = arg === undefined ? self : args[arg];
    if (action && arg !== undefined && !hasRecord(action, subject)) return verdictOnMissing(action, subject);
    const failure = test(subject);
    return failure && verdictOnCall(failure, subject, key);
  };
}

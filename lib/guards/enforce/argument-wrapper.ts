// The function that a member holds if one of its rules is about an argument. It is apart from the usual wrapper,
// because a function that reads its arguments has to collect them, which the other guards should not pay for.
import type { Member } from '../../core/apply/member.js';
import type { Method } from '../../core/objects.js';
import { rejecting } from '../../core/promises.js';
import { hasRecord, verdictOnMissing } from '../../policy/action.js';
import type { Verdict } from '../../rules/refusal.js';
import { testOfClause } from './clause.js';
import type { Clause } from './clause.js';
import { refuse, verdictOnCall } from './refuse.js';
import { testOfThis } from './wrapper.js';
import type { Guarded } from './wrapper.js';

/** Judges a call by one clause. */
type Judge = (self: unknown, args: readonly unknown[]) => Verdict | undefined;

export function guardArguments(member: Member, body: Method, clauses: readonly Clause[], rejects: boolean): Guarded {
  const { declaration } = member;
  const judgesOf = (all: readonly Clause[]): Judge[] => all.map(clause => judgeOf(clause, member));
  let judges = judgesOf(clauses);
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      for (const judge of judges) {
        const verdict = judge(this, args);
        if (verdict) return refuse(verdict, declaration, wrapper, rejects)();
      }
      return Reflect.apply(body, this, args);
    },
  };
  const wrapper = rejects ? rejecting(guarded) : guarded;
  return { guarded: wrapper, follow: changed => void (judges = judgesOf(changed)) };
}

function judgeOf(clause: Clause, member: Member): Judge {
  const { action, arg } = clause;
  const { key } = member.declaration;
  const ofClause = testOfClause(clause);
  if (action && arg !== undefined) {
    return (_self, args) => {
      const record = args[arg];
      if (!hasRecord(action, record)) return verdictOnMissing(action, record);
      const failure = ofClause(record);
      return failure && verdictOnCall(failure, record, key);
    };
  }
  const test = testOfThis(ofClause, [clause], member);
  return self => {
    const failure = test(self);
    return failure && verdictOnCall(failure, self, key);
  };
}

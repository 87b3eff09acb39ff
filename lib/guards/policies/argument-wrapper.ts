// The function that a member holds if one of its rules is about an argument. It is apart from the usual wrapper,
// because a function that reads its arguments has to collect them, which the other guards should not pay for.
import type { Member } from '../../core/apply/member.js';
import type { Key, Method } from '../../core/objects.js';
import { rejecting } from '../../core/promises.js';
import { verdictOnRecord } from '../../policy/action.js';
import type { Test } from '../../rules/evaluate.js';
import type { Verdict } from '../../rules/refusal.js';
import { testOfClause } from '../enforce/clause.js';
import type { Clause, Guarded } from '../enforce/clause.js';
import { refuse, verdictOnCall } from '../enforce/refuse.js';
import { testOfThis } from '../enforce/wrapper.js';

/** A clause, ready to be asked. It is about `this` unless it has an `arg`. */
interface Check extends Pick<Clause, 'action' | 'arg'> {
  readonly test: Test;
}

export function guardArguments(member: Member, body: Method, clauses: readonly Clause[], rejects: boolean): Guarded {
  const { declaration } = member;
  const checksOf = (all: readonly Clause[]): Check[] => all.map(clause => checkOf(clause, member));
  let checks = checksOf(clauses);
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      for (const check of checks) {
        const verdict = verdictOf(check, check.arg === undefined ? this : args[check.arg], declaration.key);
        if (verdict) return refuse(verdict, declaration, wrapper, rejects)();
      }
      return Reflect.apply(body, this, args);
    },
  };
  const wrapper = rejects ? rejecting(guarded) : guarded;
  return { guarded: wrapper, follow: changed => void (checks = checksOf(changed)) };
}

function checkOf(clause: Clause, member: Member): Check {
  const { action, arg } = clause;
  const test = testOfClause(clause);
  return { action, arg, test: arg === undefined ? testOfThis(test, [clause], member) : test };
}

function verdictOf({ action, arg, test }: Check, subject: unknown, key: Key): Verdict | undefined {
  if (action && arg !== undefined) return verdictOnRecord(action, subject, test);
  const failure = test(subject);
  return failure && verdictOnCall(failure, subject, key);
}

// What a member asks of a call. Each clause is a rule together with how it came to stand there.
import type { Member } from '../../core/apply/member.js';
import type { Key, Method } from '../../core/objects.js';
import { classNameOf } from '../../core/text.js';
import { testOfAction } from '../../policy/action.js';
import type { Action } from '../../policy/action.js';
import { haveOneTopic } from '../../rules/describe.js';
import { testOf } from '../../rules/evaluate.js';
import type { Test } from '../../rules/evaluate.js';
import type { Place } from '../../rules/refusal.js';
import type { Rule } from '../../rules/rule.js';

/** Stands for a class that has rules, without keeping it alive. */
export interface RuledClass {
  /** It is greater for a subclass. */
  readonly depth: number;
}

interface Placement {
  /** The class that it was written on, unless it was written on a member. */
  readonly onClass?: RuledClass;
  /** The clause of an overridden member that this is a copy of. Such a copy never joins or replaces another. */
  readonly keptFrom?: Clause;
  /** `@AllowedBy` has brought it. It never joins or replaces another, and its refusals name the action. */
  readonly action?: Action;
  /** The argument that holds the action's record, unless `this` is the record. */
  readonly arg?: number;
  /** A clause with `arg` brings the wrapper that can read one, since the usual wrapper sees only `this`. */
  readonly guardWith?: (member: Member, body: Method, clauses: readonly Clause[], rejects: boolean) => Guarded;
}

/** A function that enforces some clauses. */
export interface Guarded {
  readonly guarded: Method;
  /** A guard beyond someone else's decorator may have joined or replaced a whitelist, and these are now its clauses. */
  readonly follow: (clauses: readonly Clause[]) => void;
}

export type PlacedRule = Rule & Placement;

/** An action that has no rule still guards the member that its decorator stands on, since it needs a record. */
interface OpenAction extends Placement {
  readonly action: Action;
  readonly async?: boolean;
}

export type Clause = PlacedRule | OpenAction;

export function isRule(clause: Clause): clause is PlacedRule {
  return 'kind' in clause;
}

export function testOfClause(clause: Clause): Test {
  return isRule(clause) ? testOf(clause) : testOfAction(clause.action);
}

/** What the refusal by a rule names. */
export function placeOf({ action }: PlacedRule, subject: unknown, member: Key | undefined): Place {
  return action ?? { className: classNameOf(subject), member };
}

export function isOnArgument({ arg }: Clause): boolean {
  return arg !== undefined;
}

/** Whether a method with these clauses is an action: it is guarded, and its subject alone decides a call. */
export function isAction(clauses: readonly Clause[]): boolean {
  return clauses.length > 0 && !clauses.some(isOnArgument);
}

/** Whether an override's clause is about what an ancestor's was about. */
export function standsFor(own: Clause, ancestral: Clause): boolean {
  return own.arg === ancestral.arg && (!isRule(ancestral) || (isRule(own) && haveOneTopic(own, ancestral)));
}

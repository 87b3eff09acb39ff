// What the guards remember about each member. A clause is a rule together with how it came to stand there.
import { PARTS } from '../core/objects.js';
import type { Key, Method, Part } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { classNameOf } from '../core/text.js';
import type { Member } from '../decorate/change.js';
import { declarationIn, layersOf } from '../decorate/declarations.js';
import type { Declaration } from '../decorate/declarations.js';
import { findDeclaration, findProperty, isInstance, memberNames } from '../decorate/lookup.js';
import { testOfAction } from '../policy/actions.js';
import type { Action } from '../policy/actions.js';
import { testOf } from '../rules/evaluate.js';
import type { Test } from '../rules/evaluate.js';
import type { Place } from '../rules/refusal.js';
import type { Handler, Rule, Whitelist } from '../rules/rule.js';

/** Stands for a class that has rules, without keeping it alive. */
interface RuledClass {
  /** It is greater for a subclass. */
  readonly depth: number;
}

/** What a guard adds to a rule: the options that only a call can honour, and how the rule came to its member. */
export interface Placement {
  readonly onRefused?: Handler;
  readonly async?: boolean;
  /** The class that it was written on, unless it was written on a member. */
  readonly onClass?: RuledClass;
  /** The clause of an overridden member that this is a copy of. Such a copy never joins or replaces another. */
  readonly keptFrom?: Clause;
  /** `@AllowedBy` has brought it. It never joins or replaces another, and its refusals name the action. */
  readonly action?: Action;
  /** The argument that holds the action's record, unless `this` is the record. */
  readonly arg?: number;
  /** With `arg`, what `onRefused` is for a record that is missing. A rule's own handler expects one. */
  readonly onMissing?: Handler;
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
export type PlacedWhitelist = Whitelist & Placement;

/** An action that has no rule still guards the member that its decorator stands on, since it needs a record. */
interface OpenAction extends Placement {
  readonly action: Action;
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

/** The guards on a method, or on one side of an accessor. Each new guard makes a new stack. */
export interface Stack {
  /** From the top down. */
  readonly written: readonly { readonly clause: Clause; readonly position: number }[];
  /** What `combine` made of them. Wrappers and questions both go by these. */
  readonly inForce: readonly Clause[];
  /** There is more than one where someone else's decorator stands between two guards. */
  readonly wrappers: readonly GuardWrapper[];
}

/** What is known about a function that enforces clauses. */
interface GuardWrapper extends Pick<Guarded, 'follow'> {
  readonly body: Method;
  readonly declaration: Declaration;
  /** The clauses of the adjacent guards that it stands for. */
  readonly written: readonly Clause[];
}

interface MemberRules extends Readonly<Partial<Record<Part, Stack>>> {
  readonly alwaysAllowed?: boolean;
}

export const CONTRADICTION = 'it has a rule and @AlwaysAllowed(), which contradict each other. Remove one of them.';

export const records = shared('guards', {
  members: new WeakMap<Declaration, MemberRules>(),
  /** By prototype, the rules that are written on its class, from the top down. */
  classRules: new WeakMap<object, Clause[]>(),
  /** By its prototype as written. */
  ruledClasses: new WeakMap<object, RuledClass>(),
  plainFunctions: new WeakSet<Declaration>(),
  /** By the function that the member holds. */
  wrappers: new WeakMap<object, GuardWrapper>(),
});

/** Every clause in force: the declaration's own, and then those that it was laid over. */
export function clausesIn(declaration: Declaration | undefined, part: Part): readonly Clause[] {
  if (!declaration) return [];
  const own = records.members.get(declaration)?.[part]?.inForce ?? [];
  return declaration.beneath ? own.concat(clausesIn(declaration.beneath, part)) : own;
}

/** The clauses that stand for a member when no side is named: a method's, else its getter's, else its setter's. */
export function mainClausesIn(declaration: Declaration | undefined): readonly Clause[] {
  for (const part of PARTS) {
    const clauses = clausesIn(declaration, part);
    if (clauses.length > 0) return clauses;
  }
  return [];
}

export function isAlwaysAllowed(declaration: Declaration | undefined): boolean {
  return layersOf(declaration).some(layer => records.members.get(layer)?.alwaysAllowed);
}

/** The declaration whose rules `holder[key]` is under. */
export function findGuarded(holder: object, key: Key): Declaration | undefined {
  // On an instance, a function of ours settles it. That is the usual case, and needs no look at each class's records.
  const held = isInstance(holder) ? declarationIn(findProperty(holder, key)) : undefined;
  return held?.owner ? held : findDeclaration(holder, key, declaration => records.members.has(declaration));
}

export function hasGuardedMember(holder: object): boolean {
  return memberNames(holder).some(key => mainClausesIn(findGuarded(holder, key)).length > 0);
}

/** The clauses that a call of `holder[key]` is under. An accessor has none of these. */
export function methodClausesOf(holder: object, key: Key): readonly Clause[] {
  return clausesIn(findGuarded(holder, key), 'value');
}

// What the guards remember about each member.
import { PARTS } from '../../core/objects.js';
import type { Key, Method, Part } from '../../core/objects.js';
import { layersOf } from '../../core/registry/declaration.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { declarationIn } from '../../core/registry/declarations.js';
import { findDeclaration, findProperty, isInstance, memberNames } from '../../core/registry/lookup.js';
import { shared } from '../../core/shared.js';
import type { Clause, Guarded, RuledClass } from './clause.js';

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

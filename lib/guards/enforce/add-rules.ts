// Adds one guard's rules to one member: they are combined with the others there, and a wrapper is made to enforce them.
import type { Change, Member } from '../../core/apply/member.js';
import { makeTransparent } from '../../core/apply/transparent.js';
import type { Method, Part } from '../../core/objects.js';
import { whenOwnerIsKnown } from '../../core/registry/declarations.js';
import { isOnArgument } from './clause.js';
import type { Clause } from './clause.js';
import { combine, inForceFor } from './combine.js';
import { CONTRADICTION, records, clausesIn } from './member-rules.js';
import type { Stack } from './member-rules.js';
import { publish, publishOnOwner } from './publish.js';
import { withoutSelfReplacement } from './self-replacing-getter.js';
import { guardThis, returnsPromise } from './wrapper.js';

const NO_GUARDS: Stack = { written: [], inForce: [], wrappers: [] };

/** What one guard adds to a member, for each of its functions that gets any. */
export type ClausesByPart = Readonly<Partial<Record<Part, readonly Clause[]>>>;

/** @param earlier The declaration that has the member's rules so far. */
export function addRules(member: Member, added: ClausesByPart, earlier = member.declaration): Change {
  const { declaration } = member;
  const before = records.members.get(earlier) ?? {};
  if (before.alwaysAllowed) member.fail(CONTRADICTION);

  const parts = Object.keys(added) as Part[];
  const stacks: Partial<Record<Part, Stack>> = {};
  for (const part of parts) stacks[part] = stackWith(added[part] ?? [], before[part] ?? NO_GUARDS, member);
  let isCommitted = false;

  function wrap(fn: Method, part: Part): Method {
    const clauses = added[part] ?? [];
    // A field is wrapped at each construction, by when the guards above this one have been added too.
    const stack = (isCommitted ? records.members.get(declaration) : stacks)?.[part];
    if (!stack || inForceFor(clauses, stack.inForce).length === 0) return fn;

    // Adjacent guards share one wrapper, so the one below is replaced rather than wrapped.
    const below = records.wrappers.get(fn);
    const replaced = below?.declaration === earlier ? below : undefined;
    const body = replaced?.body ?? (part === 'get' ? withoutSelfReplacement(fn, declaration.key) : fn);
    const written = clauses.concat(replaced?.written ?? []);
    const rejects = part !== 'set' && returnsPromise(body, declaration, stack.inForce);
    const guard = written.find(isOnArgument)?.guardWith ?? guardThis;
    const { guarded, follow } = guard(member, body, inForceFor(written, stack.inForce), rejects);
    const wrapper = { body, declaration, written, follow };

    records.wrappers.set(makeTransparent(guarded, fn), wrapper);
    publish(stack.inForce.concat(clausesIn(declaration.beneath, part)), guarded);
    const wrappers = stack.wrappers.filter(other => other !== replaced).concat(wrapper);
    if (!isCommitted) stacks[part] = { ...stack, wrappers };
    return guarded;
  }

  function commit(): void {
    isCommitted = true;
    records.members.set(declaration, { ...before, ...stacks });
    for (const part of parts) settle(stacks[part] as Stack, before[part] ?? NO_GUARDS);
    whenOwnerIsKnown(declaration, publishOnOwner);
  }

  return { wrap, commit, staysOutermost: true };
}

/** The rules go on top, unless the shim is only now applying a guard that was written below others. */
function stackWith(clauses: readonly Clause[], stack: Stack, { position, fail }: Member): Stack {
  const above = stack.written.filter(other => other.position > position);
  const written = above.concat(
    clauses.map(clause => ({ clause, position })),
    stack.written.slice(above.length),
  );
  const inOrder = written.map(({ clause }) => clause);
  return { written, inForce: combine(inOrder, fail), wrappers: stack.wrappers };
}

/** Brings the wrappers that were there before in line with the new stack. */
function settle(stack: Stack, before: Stack): void {
  for (const wrapper of stack.wrappers)
    if (before.wrappers.includes(wrapper)) wrapper.follow(inForceFor(wrapper.written, stack.inForce));
}

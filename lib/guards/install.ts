// Puts a guard on a member: its clauses are combined with the others there, and a wrapper is made to enforce them.
import { functionsOf } from '../core/methods.js';
import { chainOf, entryOf, ownProperty, perObject } from '../core/objects.js';
import type { Key, Method, Part } from '../core/objects.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Change, Member } from '../decorate/change.js';
import { declarationOf, whenOwnerIsKnown } from '../decorate/declarations.js';
import type { Declaration } from '../decorate/declarations.js';
import { createDecorator } from '../decorate/decorator.js';
import type { AnyDecorator } from '../decorate/decorator.js';
import { originalOf } from '../decorate/lookup.js';
import { reflection } from '../decorate/reflection.js';
import { makeTransparent } from '../decorate/transparent.js';
import { startsFrom } from '../rules/rule.js';
import type { ParsedGuard } from './arguments.js';
import { clausesIn, CONTRADICTION, isOnArgument, isRule, mainClausesIn, records } from './clauses.js';
import type { Clause, Stack } from './clauses.js';
import { allowedValuesOf, combine, inForceFor } from './combine.js';
import { guardThis, returnsPromise, withoutSelfReplacement } from './wrapper.js';

/** A guard decorator. Its arguments are parsed where it is first used, so that an error can name the member. */
export function createGuard(name: string, parse: (fail: Fail) => ParsedGuard): AnyDecorator {
  let parsed: ParsedGuard | undefined;
  const parseAt = ({ fail }: Member): ParsedGuard => (parsed ??= parse(fail));
  const classRulesOn = perObject(prototype => placeOnClass((parsed as ParsedGuard).clauses, prototype));

  function clausesFor(member: Member): ClausesByPart {
    const guard = parseAt(member);
    return Object.fromEntries(partsToGuard(member, guard).map(part => [part, guard.clauses]));
  }

  return createDecorator(name, {
    member: member => addRules(member, clausesFor(member)),
    class: {
      each(method) {
        partsToGuard(method, parseAt(method));
        const value = covering(classRulesOn(method.owner), method.declaration);
        return value.length > 0 ? addRules(method, { value }) : {};
      },
      wouldWrap: ({ owner, declaration }) => covering(classRulesOn(owner), declaration).length > 0,
      commit: ({ prototype }) => entryOf(records.classRules, prototype, () => []).unshift(...classRulesOn(prototype)),
    },
    function: member => addToFunction(member, clausesFor(member)),
  });
}

/** `on` has to mean the same in both modes, or flipping the compiler flag would open one side of a pair. */
function partsToGuard({ property, isPair, fail }: Member, { on }: ParsedGuard): readonly Part[] {
  const parts = functionsOf(property).map(([part]) => part);
  if (on === undefined) {
    if (isPair)
      fail(
        "it is a get/set pair, so the guard has to name a side. Pass { on: 'get' }, { on: 'set' } or { on: 'both' }.",
      );
    // A field has no function yet, and will hold one.
    return parts.length > 0 ? parts : ['value'];
  }
  if (!parts.includes('get') && !parts.includes('set')) {
    fail(`it cannot reach ${show(on)}, because only an accessor has sides. Remove { on }.`);
  }
  const sides = on === 'both' ? (['get', 'set'] as const) : [on];
  if (!sides.every(side => parts.includes(side))) {
    fail(
      `it cannot reach ${show(on)} from the ${parts[0]}ter that it stands on. Remove { on }, and guard each side by itself.`,
    );
  }
  return sides;
}

/** A guard on a guarded plain function takes over its rules, so that they join in the new function and not in the first. */
export function addToFunction(member: Member, added: ClausesByPart): Change {
  records.plainFunctions.add(member.declaration);
  const inner = records.wrappers.get(member.property.value as object)?.declaration;
  if (!inner || !records.plainFunctions.has(inner)) return addRules(member, added);
  member.declaration.beneath = inner.beneath;
  return addRules(member, added, inner);
}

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
    // The wrappers that were there before are brought in line with the new stack.
    for (const part of parts) {
      const { wrappers, inForce } = stacks[part] as Stack;
      for (const wrapper of wrappers)
        if (before[part]?.wrappers.includes(wrapper)) wrapper.follow(inForceFor(wrapper.written, inForce));
    }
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

const ADVICE =
  'The rule is on the class. To exempt this method, mark it @AlwaysAllowed(), or put the rule below the decorator that added it.';

/** A guard's clauses, as they stand on the class of this prototype. */
function placeOnClass(clauses: readonly Clause[], prototype: object): Clause[] {
  const written = originalOf(prototype);
  const onClass = entryOf(records.ruledClasses, written, () => ({ depth: chainOf(written).length }));
  return clauses.map(clause => ({ ...clause, onClass, advice: ADVICE }));
}

/** A class's rule leaves out a method that is marked so, and the method that it calls to get its value. */
export function covering(clauses: readonly Clause[], declaration: Declaration): Clause[] {
  if (records.members.get(declaration)?.alwaysAllowed) return [];
  return clauses.filter(clause => !(isRule(clause) && startsFrom(clause, declaration.key)));
}

// Records whitelists with reflect-metadata, for other people's code. Ours never reads them back.

export const WHITELISTS_KEY = 'allowed-for:whitelists';

function publish(clauses: readonly Clause[], target: object, key?: Key): void {
  const lists = allowedValuesOf(clauses);
  if (lists.size === 0) return;
  reflection.defineMetadata?.(WHITELISTS_KEY, Object.freeze(Object.fromEntries(lists)), target, key);
}

function publishOnOwner(owner: object, declaration: Declaration): void {
  publish(mainClausesIn(declaration), owner, declaration.key);
  // The outermost function may have been made before the shim added a guard beneath it.
  for (const [part, fn] of functionsOf(ownProperty(owner, declaration.key))) {
    if (declarationOf(fn) === declaration) publish(clausesIn(declaration, part), fn);
  }
}

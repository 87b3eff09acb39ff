// Where a guard's decorator begins: its rules are parsed, and then added to each member that it stands on.
import { createDecorator } from '../../core/apply/create-decorator.js';
import type { AnyDecorator } from '../../core/apply/create-decorator.js';
import type { Change, Member } from '../../core/apply/member.js';
import { functionsOf } from '../../core/methods.js';
import { entryOf, perObject } from '../../core/objects.js';
import type { Part } from '../../core/objects.js';
import { show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { GuardOptions } from '../types/guard-types.js';
import { addRules } from './add-rules.js';
import type { ClausesByPart } from './add-rules.js';
import { covering, placeOnClass } from './class-rules.js';
import type { Clause } from './clause.js';
import { records } from './member-rules.js';

/** What the arguments of a guard say. */
export interface ParsedGuard {
  /** One, except from `@AllowedBy`, which has all of an action's. */
  readonly clauses: readonly Clause[];
  readonly on?: GuardOptions['on'];
}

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

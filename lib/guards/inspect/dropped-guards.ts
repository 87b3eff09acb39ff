import { PARTS, type Key, type Part } from '../../core/objects.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { declaresMember, holderOf, memberNames, userChainOf, type TargetOptions } from '../../core/registry/lookup.js';
import { findGuarded, isAlwaysAllowed, rulesIn } from '../enforce/member-rules.js';
import { areCounterparts, describeRule, shownRulesIn, type GuardRule, type ShownRule } from '../rules/describe.js';

/** An ancestor's rule that an override does not keep. */
export interface DroppedGuard {
  readonly member: Key;
  readonly rule: GuardRule;
}

/**
 * Each rule of an ancestor for which an override has no counterpart: none on the same field, or with the same
 * description. An override marked `@AlwaysAllowed()` drops its rules on purpose, and is not reported.
 */
export function droppedGuards(target: object, options?: TargetOptions): DroppedGuard[] {
  const holder = holderOf('droppedGuards', target, options);
  const chain = userChainOf(holder);
  return memberNames(holder).flatMap(member => {
    const versions = versionsOf(chain, member);
    const dropped = new Set(PARTS.flatMap(part => droppedRules(versions, part)));
    return [...dropped].map(rule => ({ member, rule: describeRule(rule) }));
  });
}

/** The member as each class in the chain has it, nearest first, up to one that drops its ancestors' rules on purpose. */
function versionsOf(chain: readonly object[], member: Key): (Declaration | undefined)[] {
  const versions = [
    ...new Set(chain.filter(link => declaresMember(link, member)).map(link => findGuarded(link, member))),
  ];
  const waiver = versions.findIndex(isAlwaysAllowed);
  return waiver < 0 ? versions : versions.slice(0, waiver);
}

function droppedRules(versions: readonly (Declaration | undefined)[], part: Part): ShownRule[] {
  const [own = [], ...inherited] = versions.map(declaration => shownRulesIn(rulesIn(declaration, part)));
  return inherited.flat().filter(rule => !own.some(kept => areCounterparts(kept, rule)));
}

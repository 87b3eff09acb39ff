import type { Declaration } from '../core/declarations.js';
import { findDeclaration, holderOf, memberNames, userChainOf, type TargetOptions } from '../core/lookup.js';
import { PARTS, type Part } from '../core/member.js';
import type { Key } from '../core/objects.js';
import { policyOf, rulesIn } from './policy.js';
import type { Rule } from './rule.js';
import { describeRule, type GuardRule } from './rules-of.js';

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
    const dropped = new Set(PARTS.flatMap(part => droppedRules(chain, member, part)));
    return [...dropped].map(rule => ({ member, rule: describeRule(rule) }));
  });
}

function droppedRules(chain: readonly object[], member: Key, part: Part): Rule[] {
  const declarations = [...new Set(chain.map(link => findDeclaration(link, member)))];
  const waiver = declarations.findIndex(isAlwaysAllowed);
  const [own = [], ...inherited] = declarations
    .slice(0, waiver < 0 ? undefined : waiver)
    .map(declaration => rulesIn(declaration, part));
  return inherited.flat().filter(rule => !own.some(kept => areCounterparts(kept, rule)));
}

function areCounterparts(a: Rule, b: Rule): boolean {
  return a.field === b.field && a.description === b.description;
}

function isAlwaysAllowed(declaration: Declaration | undefined): boolean {
  return declaration !== undefined && (policyOf(declaration).alwaysAllowed ?? isAlwaysAllowed(declaration.earlier));
}

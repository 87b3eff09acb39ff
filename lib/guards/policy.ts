import type { Declaration } from '../core/declarations.js';
import { PARTS, type Part } from '../core/member.js';
import type { Rule } from './rule.js';

/** The rules on one part of a member, from the top down, as they stood once a certain guard was added. */
export interface Stack {
  readonly rules: readonly Rule[];
  /** What the next guard made of them. */
  next?: Stack;
}

/** The rules of one declaration. */
export interface Policy extends Partial<Record<Part, Stack>> {
  alwaysAllowed?: boolean;
}

declare module '../core/declarations.js' {
  interface Declaration {
    policy?: Policy;
  }
}

export function policyOf(declaration: Declaration): Policy {
  return (declaration.policy ??= {});
}

/** Every rule in force: the declaration's own, then those that it was laid over. */
export function rulesIn(declaration: Declaration | undefined, part: Part): readonly Rule[] {
  const own = declaration?.policy?.[part]?.rules ?? [];
  return declaration?.earlier ? own.concat(rulesIn(declaration.earlier, part)) : own;
}

/** The rules that stand for a member when no side is named: a method's, else its getter's, else its setter's. */
export function mainRulesIn(declaration: Declaration | undefined): readonly Rule[] {
  for (const part of PARTS) {
    const rules = rulesIn(declaration, part);
    if (rules.length > 0) return rules;
  }
  return [];
}

import { ownProperty } from '../../core/objects.js';
import type { Key, Part } from '../../core/objects.js';
import { holderOf, memberNames, userChainOf } from '../../core/registry/lookup.js';
import type { TargetOptions } from '../../core/registry/lookup.js';
import { describeRule } from '../../rules/describe.js';
import type { GuardRule } from '../../rules/describe.js';
import { isRule, standsFor } from '../enforce/clause.js';
import type { PlacedRule } from '../enforce/clause.js';
import { clausesIn } from '../enforce/member-rules.js';
import { partsAtStake, versionsOf } from '../enforce/versions.js';
import type { Version } from '../enforce/versions.js';

/** An ancestor's rule that an override does not keep. */
export interface DroppedGuard {
  readonly member: Key;
  readonly rule: GuardRule;
}

/**
 * Each rule of an ancestor for which an override has no counterpart: none on the same field, or with the same
 * description. An override marked `@AlwaysAllowed()` drops its rules on purpose, and is not reported.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * class RushOrder extends Order {
 *   override ship() {}
 * }
 *
 * droppedGuards(RushOrder).map(({ member }) => member); // => [ 'ship' ]
 * ```
 */
export function droppedGuards(target: object, options?: TargetOptions): DroppedGuard[] {
  const holder = holderOf('droppedGuards', target, options);
  const chain = userChainOf(holder);
  return memberNames(holder).flatMap(member => {
    const versions = versionsOf(chain, member);
    const parts = partsAtStake(ownProperty(versions[0].owner, member));
    const dropped = new Set(parts.flatMap(part => droppedRules(versions, part)));
    return [...dropped].map(rule => ({ member, rule: describeRule(rule) }));
  });
}

function droppedRules(versions: readonly Version[], part: Part): PlacedRule[] {
  const [own, ...inherited] = versions.map(({ declaration }) => clausesIn(declaration, part).filter(isRule));
  return inherited.flat().filter(rule => !own.some(kept => standsFor(kept, rule)));
}

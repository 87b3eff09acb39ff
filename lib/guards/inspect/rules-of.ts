import { toKey } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { checkOptions } from '../../core/options.js';
import { holderOf, TARGET_OPTIONS } from '../../core/registry/lookup.js';
import { failer, labelOf, qualify, showList } from '../../core/text.js';
import { rulesOfAction, tableOf, tableOfTarget } from '../policy/table.js';
import { allowedValuesOf } from '../rules/combine.js';
import { describeRule, shownRulesIn } from '../rules/describe.js';
import type { GuardRule } from '../rules/describe.js';
import type { Rule } from '../rules/rule.js';
import type { GuardValue } from '../rules/values.js';
import { CALL_OPTIONS, findRules, rulesOnField } from './find-rules.js';
import type { InspectOptions } from './find-rules.js';

function rulesOfTarget(
  caller: string,
  target: object,
  member: PropertyKey,
  options: InspectOptions = {},
): readonly Rule[] {
  checkOptions<InspectOptions>(options, { ...TARGET_OPTIONS, ...CALL_OPTIONS }, failer(caller));
  const table = tableOfTarget(caller, target, { static: options.static, on: options.on });
  if (table) return rulesOnField(rulesOfAction(table, member), options.field);
  const holder = holderOf(caller, target, { static: options.static });
  return findRules(caller, holder, member, { on: options.on, field: options.field }).rules;
}

/** `Order.pay`, for a class's member or a policy's action. */
export function labelInTarget(target: unknown, member: Key): string {
  const table = tableOf(target);
  return table ? qualify(table.name, member) : labelOf(target, member);
}

/**
 * The rules of a member or an action, in the order in which they are checked.
 *
 * @param target A class (for its instance members), a prototype, an instance or a policy.
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * rulesOf(Order, 'ship'); // => [ { kind: 'allow', field: 'status', values: [ 'paid' ] } ]
 * ```
 */
export function rulesOf(target: object, member: PropertyKey, options?: InspectOptions): GuardRule[] {
  return shownRulesIn(rulesOfTarget('rulesOf', target, member, options)).map(describeRule);
}

/**
 * The values that `@AllowedFor` lists for a member, or `undefined` if it has no whitelist. Denials and conditions
 * are not counted, nor are rules on an argument, so `undefined` does not mean that a call is allowed.
 *
 * @param target A class (for its instance members), a prototype, an instance or a policy.
 * @throws TypeError if there are whitelists on several fields and `options.field` names none.
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * whitelistOf(Order, 'ship'); // => [ 'paid' ]
 * ```
 */
export function whitelistOf(
  target: object,
  member: PropertyKey,
  options?: InspectOptions,
): readonly GuardValue[] | undefined {
  const lists = allowedValuesOf(rulesOfTarget('whitelistOf', target, member, options));
  if (lists.size > 1) {
    const fail = failer(`whitelistOf on ${labelInTarget(target, toKey(member))}`);
    fail(`it has whitelists on several fields. Pass { field } with ${showList([...lists.keys()])}.`);
  }
  return [...lists.values()][0];
}

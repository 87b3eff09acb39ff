import { toKey } from '../../core/objects.js';
import { checkOptions } from '../../core/options.js';
import { holderOf, TARGET_OPTIONS } from '../../core/registry/lookup.js';
import { failer, labelOf, showList } from '../../core/text.js';
import { allowedValuesOf } from '../rules/combine.js';
import { describeRule, type GuardRule } from '../rules/describe.js';
import type { Rule } from '../rules/rule.js';
import type { GuardValue } from '../rules/values.js';
import { CALL_OPTIONS, findRules, type InspectOptions } from './find-rules.js';

function rulesOfTarget(
  caller: string,
  target: object,
  member: PropertyKey,
  options: InspectOptions = {},
): readonly Rule[] {
  checkOptions<InspectOptions>(options, { ...TARGET_OPTIONS, ...CALL_OPTIONS }, failer(caller));
  const holder = holderOf(caller, target, { static: options.static });
  return findRules(caller, holder, member, { on: options.on, field: options.field }).rules;
}

/**
 * The rules of a member, in the order in which they are checked.
 *
 * @param target A class (for its instance members), a prototype or an instance.
 */
export function rulesOf(target: object, member: PropertyKey, options?: InspectOptions): GuardRule[] {
  return rulesOfTarget('rulesOf', target, member, options).map(describeRule);
}

/**
 * The values that `@AllowedFor` lists for a member, or `undefined` if it has no whitelist. Denials and conditions
 * are not counted, so `undefined` does not mean that a call is allowed.
 *
 * @param target A class (for its instance members), a prototype or an instance.
 * @throws TypeError if there are whitelists on several fields and `options.field` names none.
 */
export function whitelistOf(
  target: object,
  member: PropertyKey,
  options?: InspectOptions,
): readonly GuardValue[] | undefined {
  const lists = allowedValuesOf(rulesOfTarget('whitelistOf', target, member, options));
  if (lists.size > 1) {
    const fail = failer(`whitelistOf on ${labelOf(target, toKey(member))}`);
    fail(`it has whitelists on several fields. Pass { field } with ${showList([...lists.keys()])}.`);
  }
  return [...lists.values()][0];
}

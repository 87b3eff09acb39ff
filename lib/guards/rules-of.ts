import { holderOf } from '../core/lookup.js';
import { toKey, type Key } from '../core/objects.js';
import { failer, labelOf, showList } from '../core/text.js';
import { CALL_OPTIONS, findRules, type InspectOptions } from './find-rules.js';
import { whitelistsOf, type GuardValue, type Rule } from './rule.js';

/** One rule of a member, as inspection reports it. */
export type GuardRule =
  | { readonly kind: 'allow' | 'deny'; readonly field: Key; readonly values: readonly GuardValue[] }
  | { readonly kind: 'when'; readonly description: string };

export function describeRule({ kind, field, values, description }: Rule): GuardRule {
  return kind === 'when' ? { kind, description: description as string } : { kind, field: field as Key, values };
}

function rulesOfTarget(caller: string, target: object, member: PropertyKey, options?: InspectOptions): readonly Rule[] {
  const holder = holderOf(caller, target, options, CALL_OPTIONS);
  return findRules(caller, holder, member, { on: options?.on, field: options?.field });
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
  const lists = whitelistsOf(rulesOfTarget('whitelistOf', target, member, options));
  if (lists.size > 1) {
    const fail = failer(`whitelistOf on ${labelOf(target, toKey(member))}`);
    fail(`it has whitelists on several fields. Pass { field } with ${showList([...lists.keys()])}.`);
  }
  return [...lists.values()][0];
}

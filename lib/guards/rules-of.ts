// The questions about the rules of a member or an action.
import { hasOwn, toKey } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import { failer, labelOf, qualify, showList } from '../core/text.js';
import { holderOf, TARGET_OPTIONS } from '../decorate/lookup.js';
import { actionOf, tableOf, tableOfTarget } from '../policy/actions.js';
import type { IfAction } from '../policy/types/policy-types.js';
import { describeRule } from '../rules/describe.js';
import type { GuardRule } from '../rules/describe.js';
import type { GuardValue } from '../rules/values.js';
import { CALL_OPTIONS, clausesOnField, findRules } from './can-call.js';
import type { InspectOptions } from './can-call.js';
import { hasGuardedMember, isRule } from './clauses.js';
import type { Clause } from './clauses.js';
import { allowedValuesOf } from './combine.js';

function clausesOfTarget(
  caller: string,
  target: object,
  member: PropertyKey,
  options: InspectOptions = {},
): readonly Clause[] {
  checkOptions<InspectOptions>(options, { ...TARGET_OPTIONS, ...CALL_OPTIONS }, failer(caller));
  const table = tableOfTarget(caller, target, { static: options.static, on: options.on });
  if (table) return clausesOnField(actionOf(table, member).rules, options.field);
  const holder = holderOf(caller, target, { static: options.static });
  rejectCopiedPolicy(caller, holder);
  return findRules(caller, holder, member, { on: options.on, field: options.field }).clauses;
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
export function rulesOf<Target extends object, Name extends PropertyKey>(
  target: Target,
  member: Name & IfAction<Target, Name>,
  options?: InspectOptions,
): GuardRule[] {
  return clausesOfTarget('rulesOf', target, member, options).filter(isRule).map(describeRule);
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
export function whitelistOf<Target extends object, Name extends PropertyKey>(
  target: Target,
  member: Name & IfAction<Target, Name>,
  options?: InspectOptions,
): readonly GuardValue[] | undefined {
  const lists = allowedValuesOf(clausesOfTarget('whitelistOf', target, member, options));
  if (lists.size > 1) {
    const fail = failer(`whitelistOf on ${labelInTarget(target, toKey(member))}`);
    fail(`it has whitelists on several fields. Pass { field } with ${showList([...lists.keys()])}.`);
  }
  return [...lists.values()][0];
}

const POLICY_MEMBERS = ['actions', 'can', 'whyNot', 'assert', 'allowedActions', 'explain'];

/** A policy is known by its identity, so a copy would pass for an object that has no rules. */
export function rejectCopiedPolicy(caller: string, holder: object): void {
  if (!POLICY_MEMBERS.every(key => hasOwn(holder, key)) || hasGuardedMember(holder)) return;
  failer(caller)(
    'the target is a copy of a policy, whose rules cannot be read. Pass the object that policyFor or policyOf returned. In a MobX store, annotate its property with false, so that it is not copied.',
  );
}

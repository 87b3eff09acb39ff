import type { Class } from '../core/objects.js';
import { classNameOf, failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Fixed } from '../core/types.js';
import { holderOf, memberNames } from '../decorate/lookup.js';
import { createAction, tableOf } from '../policy/actions.js';
import type { Action, ActionErrors } from '../policy/actions.js';
import { createPolicy } from '../policy/create-policy.js';
import type { ClassPolicy, MethodName, Policy } from '../policy/types/policy-types.js';
import type { Rule } from '../rules/rule.js';
import { clausesIn, findGuarded, isAction, isAlwaysAllowed, isOnArgument, isRule, methodClausesOf } from './clauses.js';
import { rejectCopiedPolicy } from './rules-of.js';

const NO_ERRORS: ActionErrors = { error: undefined, missing: undefined };

type InstanceOf<Target> = Target extends Class<infer Instance> ? Instance : Target;

/**
 * The guards of a class as a policy, which answers for any object: a DTO, a plain row or a mock. It has every guarded
 * method, private ones too, except those with rules on an argument.
 *
 * @param target A class (for its instance members), a prototype or an instance.
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * policyOf(Order).can({ status: 'paid' }, 'ship'); // => true
 * ```
 */
export function policyOf<Target extends object>(target: Target): ClassPolicy<InstanceOf<Target>>;
/**
 * The guards of these methods of a class as a policy, which answers for any object: a DTO, a plain row or a mock.
 *
 * @param target A class (for its instance members), a prototype or an instance.
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * policyOf(Order, ['ship']).allowedActions({ status: 'paid' }); // => [ 'ship' ]
 * ```
 */
export function policyOf<Target extends object, Name extends string>(
  target: Target,
  actions: readonly (Name & MethodName<InstanceOf<Target>, Name>)[],
): Policy<object, Fixed<Name>, never>;
export function policyOf(target: object, actions?: readonly string[]): unknown {
  if (tableOf(target)) failer('policyOf')('the target is a policy already. Use it as it is, or pass a class.');
  const holder = holderOf('policyOf', target);
  rejectCopiedPolicy('policyOf', holder);
  const areNames = Array.isArray(actions) && Array.from(actions).every(action => typeof action === 'string');
  if (actions !== undefined && !areNames) {
    failer(`policyOf on ${labelOf(holder)}`)(
      `it was given ${show(actions)} for the actions, and needs their names. Pass an array of strings, or leave it out for all guarded methods.`,
    );
  }
  const className = classNameOf(target);
  const named = (name: string): [string, Action] => [
    name,
    createAction(className, name, rulesOfMethod(holder, name), NO_ERRORS),
  ];
  return createPolicy({ name: className, actions: new Map((actions ?? guardedMethods(holder)).map(named)) });
}

function guardedMethods(holder: object): string[] {
  return memberNames(holder)
    .filter(key => typeof key === 'string')
    .filter(name => isAction(methodClausesOf(holder, name)));
}

function rulesOfMethod(holder: object, name: string): Rule[] {
  const fail: Fail = failer(`policyOf on ${labelOf(holder, name)}`);
  const declaration = findGuarded(holder, name);
  const clauses = clausesIn(declaration, 'value');
  if (clauses.some(isOnArgument)) {
    fail(
      'it has rules on an argument, so it is no action on a record of this class. Leave it out, and ask the policy that those rules come from.',
    );
  }
  if (clauses.length === 0 && !isAlwaysAllowed(declaration)) {
    fail(
      'the class has no guarded method of that name. Check its spelling, or mark it @AlwaysAllowed() if any record allows it.',
    );
  }
  return clauses.filter(isRule);
}

import { rejectBareUse } from '../core/decorator.js';
import { isFunction, isPlainObject, type Fixed } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import { ignoreRejection } from '../core/promises.js';
import { show, type Fail } from '../core/text.js';
import { createGuard } from './guard-member.js';
import type { Guard, GuardOptions } from './guard-types.js';
import { GUARD_OPTIONS, type Options } from './parse-rule.js';
import type { RuleDefinition } from './rule.js';
import { CONDITION } from './rule-kinds.js';

/**
 * Allows a member only while a predicate gives `true`.
 *
 * @param predicate Gets `this`, and must return a boolean at once.
 * @param description What has to hold, such as `'the account is active'`. Errors and tables show it.
 */
export function AllowedWhen<Self = unknown>(
  predicate: (self: Self) => boolean,
  description: string,
  options?: GuardOptions<Self>,
): Guard<Fixed<Self>>;
export function AllowedWhen(...args: unknown[]): unknown {
  rejectBareUse('@AllowedWhen', args);
  const [predicate, description, given = {}] = args;
  const options = (isPlainObject(given) ? { ...given } : given) as Options;
  return createGuard('@AllowedWhen', fail => conditionRule(predicate, description, options, fail));
}

function conditionRule(predicate: unknown, description: unknown, options: Options, fail: Fail): RuleDefinition {
  if (!isFunction(predicate)) return fail(`the predicate is ${show(predicate)}. Pass a function.`);
  if (typeof description !== 'string' || !description) {
    return fail(`the description is ${show(description)}. Say in words what has to hold.`);
  }
  checkOptions(options, GUARD_OPTIONS, fail);
  return {
    ...CONDITION,
    ...(options as Omit<Options, 'field'>),
    description,
    values: [true],
    mistake: 'its predicate gave no boolean. Return true or false: it cannot be async, and must call its signals.',
    read(self) {
      const result = predicate(self);
      if (typeof result === 'boolean') return result;
      ignoreRejection(result);
      return {};
    },
  };
}

import { rejectBareUse } from '../core/apply/create-decorator.js';
import type { AnyDecorator } from '../core/apply/create-decorator.js';
import { isPlainObject } from '../core/objects.js';
import { failer } from '../core/text.js';
import { checkGuardOptions, GUARD_OPTIONS } from './arguments/options.js';
import { parseCondition } from './arguments/parse.js';
import { extendPreset } from './arguments/presets.js';
import { createGuard } from './enforce/create-guard.js';
import type { ConditionGuardFactory, GuardOptions } from './types/guard-types.js';
import type { NoSettings } from './types/refusal-types.js';

const NAME = '@AllowedWhen';

function createFactory(preset: GuardOptions = {}): unknown {
  function AllowedWhen(...args: unknown[]): AnyDecorator {
    rejectBareUse(NAME, args);
    const [predicate, description, given = {}] = args;
    const options = isPlainObject(given) ? extendPreset(preset, given) : given;
    return createGuard(NAME, fail => parseCondition(predicate, description, options, fail));
  }
  AllowedWhen.with = (options: unknown): unknown => {
    checkGuardOptions(options, GUARD_OPTIONS, failer(`${NAME}.with`));
    return createFactory(extendPreset(preset, options));
  };
  return AllowedWhen;
}

/**
 * Allows a member only while a predicate gives `true`. The predicate gets `this`, and must return a boolean at once.
 * The description says what has to hold, such as `'the account is active'`. Errors and tables show it.
 *
 * @example
 * ```ts
 * class Cart {
 *   items: string[] = [];
 *
 *   \@AllowedWhen((cart: Cart) => cart.items.length > 0, 'it has items')
 *   checkOut() {}
 * }
 *
 * new Cart().checkOut();
 * // throws CallNotAllowedError: Cart.checkOut is not allowed
 * ```
 */
export const AllowedWhen = /* @__PURE__ */ createFactory() as ConditionGuardFactory<unknown, NoSettings>;

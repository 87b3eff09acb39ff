import { rejectBareUse } from '../core/apply/create-decorator.js';
import { isPlainObject } from '../core/objects.js';
import type { Fixed } from '../core/objects.js';
import { parseCondition } from './arguments/parse.js';
import { createGuard } from './enforce/create-guard.js';
import type { Guard, GuardOptions } from './types/guard-types.js';

/**
 * Allows a member only while a predicate gives `true`.
 *
 * @param predicate Gets `this`, and must return a boolean at once.
 * @param description What has to hold, such as `'the account is active'`. Errors and tables show it.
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
 * // throws CallNotAllowedError: Cart.checkOut is not allowed: expected that it has items
 * ```
 */
export function AllowedWhen<Self = unknown>(
  predicate: (self: Self) => boolean,
  description: string,
  options?: GuardOptions<Self>,
): Guard<Fixed<Self>>;
export function AllowedWhen(...args: unknown[]): unknown {
  rejectBareUse('@AllowedWhen', args);
  const [predicate, description, given = {}] = args;
  const options = isPlainObject(given) ? { ...given } : given;
  return createGuard('@AllowedWhen', fail => parseCondition(predicate, description, options, fail));
}

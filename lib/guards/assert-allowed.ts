import { isKey, isObject, toKey } from '../core/objects.js';
import { failer, labelOf, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { AssertOptions } from './guard-types.js';
import { createCheck } from './rules/evaluate.js';
import { ASSERT_OPTIONS, checkGuardOptions } from './rules/options.js';
import { listRule } from './rules/parse.js';
import { errorFor, refusalFor } from './rules/refusal.js';
import type { GuardValue } from './rules/values.js';
import { startStackAt } from './stack.js';

/**
 * The check of `@AllowedFor`, for use inside a body. Inspection cannot see it.
 *
 * @throws CallNotAllowedError, or what `error` makes of it, unless the field of `self` holds one of the values.
 * @example
 * ```ts
 * class Report {
 *   plan = 'free';
 *
 *   export(rows: number) {
 *     if (rows > 100) assertAllowed(this, ['pro'], { field: 'plan', member: 'export' });
 *   }
 * }
 *
 * new Report().export(500); // throws CallNotAllowedError
 * ```
 */
export function assertAllowed<Self extends object>(
  self: Self,
  values: readonly GuardValue[],
  options: AssertOptions<Self> = {},
): void {
  const key = isKey(options?.member) ? toKey(options.member) : undefined;
  const fail: Fail = problem => failer(`assertAllowed in ${labelOf(self ?? undefined, key) || 'a call'}`)(problem);
  if (!isObject(self)) {
    fail(
      `there is no object to check, only ${show(self)}. Pass \`this\`, and use @Bound() if the method is a callback.`,
    );
  }
  if (!Array.isArray(values)) fail(`the values are ${show(values)}. Pass an array, even for one value.`);
  checkGuardOptions(options, ASSERT_OPTIONS, fail);

  const failure = createCheck(listRule('allow', values, options, fail))(self);
  if (!failure) return;
  const refusal = refusalFor(failure, self, key);
  startStackAt(refusal, assertAllowed);
  throw errorFor(failure.rule, refusal, self);
}

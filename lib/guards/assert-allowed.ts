import { isKey, isObject, toKey } from '../core/objects.js';
import { failer, labelOf, show, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { compile } from '../rules/evaluate.js';
import { failedAssertion } from '../rules/refusal.js';
import type { GuardValue } from '../rules/values.js';
import { ASSERT_OPTIONS, checkGuardOptions, checkSource, parseValues, whitelistRule } from './arguments.js';
import type { AssertOptions, FieldBesideRead } from './types/guard-types.js';
import type { WithKeys } from './types/refusal-types.js';
import { refusalOfCall } from './wrapper.js';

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
export function assertAllowed<Self extends object, Keys extends keyof AssertOptions = never>(
  self: Self,
  values: readonly GuardValue[],
  options?: AssertOptions<Self> & WithKeys<Keys> & FieldBesideRead<Keys>,
): void;
export function assertAllowed(self: object, values: readonly GuardValue[], options: AssertOptions = {}): void {
  const key = isKey(options?.member) ? toKey(options.member) : undefined;
  const fail: Fail = problem => failer(`assertAllowed in ${labelOf(self ?? undefined, key) || 'a call'}`)(problem);
  if (!isObject(self)) {
    fail(
      `there is no object to check, only ${showKind(self)}. Pass \`this\`, and use @Bound() if the method is a callback.`,
    );
  }
  if (!Array.isArray(values)) fail(`the values are ${show(values)}. Pass an array, even for one value.`);
  checkGuardOptions(options, ASSERT_OPTIONS, fail);
  checkSource(options, fail);

  const failure = compile(whitelistRule(parseValues(values, fail), options))(self);
  if (failure) throw failedAssertion(refusalOfCall(failure, self, key), self, failure.rule.error, assertAllowed);
}

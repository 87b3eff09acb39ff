import { isKey, isObject, toKey } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import { failer, labelOf, show, type Fail } from '../core/text.js';
import { compile } from './enforce.js';
import type { FieldOptions } from './guard-types.js';
import { FIELD_OPTIONS, fieldRule, type Options } from './parse-rule.js';
import { errorAt } from './refusal.js';
import { distinct, type GuardValue } from './rule.js';
import { WHITELIST } from './rule-kinds.js';

const ASSERT_OPTIONS = { field: FIELD_OPTIONS.field, read: FIELD_OPTIONS.read, member: FIELD_OPTIONS.field };

/** Options of {@link assertAllowed}. */
export interface AssertOptions<Self = unknown> extends Pick<FieldOptions<Self>, 'field' | 'read'> {
  /** The member to name in the error. */
  member?: PropertyKey;
}

/**
 * The check of `@AllowedFor`, for use inside a body. Inspection cannot see it.
 *
 * @throws CallNotAllowedError unless the field of `self` holds one of the values.
 */
export function assertAllowed<Self extends object>(
  self: Self,
  values: readonly GuardValue[],
  options: AssertOptions<Self> = {},
): void {
  const { member, ...source } = options ?? {};
  const key = isKey(member) ? toKey(member) : undefined;
  const fail: Fail = problem => failer(`assertAllowed in ${labelOf(self ?? undefined, key) || 'a call'}`)(problem);
  if (!isObject(self))
    fail(`there is no object to check, only ${show(self)}. Pass \`this\`; a callback needs @Bound().`);
  if (!Array.isArray(values)) fail(`the values are ${show(values)}. Pass an array.`);
  checkOptions(options, ASSERT_OPTIONS, fail);

  const failure = compile(fieldRule(WHITELIST, distinct(values), source as Options, fail)).test(self);
  if (failure) throw errorAt(assertAllowed, failure, self, key);
}

import { MOST_LEVELS } from '../../core/nesting.js';
import { hasOwn, isPlainObject } from '../../core/objects.js';
import { aBoolean, aFunction, aKey, checkOptions, oneOf, orUndefined } from '../../core/options.js';
import type { OptionType, Schema } from '../../core/options.js';
import { show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { aMessage, anErrorMaker } from '../../rules/parse.js';
import { isGuardValue } from '../../rules/values.js';
import type { GuardValue } from '../../rules/values.js';
import type { AssertOptions, FieldOptions, GuardOptions, WhitelistOptions } from '../types/guard-types.js';

export const anySide = oneOf('get', 'set', 'both');
const aSide = orUndefined({
  ...anySide,
  expected: `${anySide.expected}, which name the sides of an accessor. For a comparison, use @AllowedWhen`,
});

const REFUSAL_OPTIONS = { message: aMessage, error: anErrorMaker };

export const GUARD_OPTIONS: Schema<GuardOptions> = {
  ...REFUSAL_OPTIONS,
  onRefused: orUndefined(aFunction),
  async: orUndefined(aBoolean),
  on: aSide,
};

// `undefined` is what a circular import leaves. Falling back to the default field would check the wrong thing.
const SOURCE_OPTIONS = { field: aKey, read: aFunction, loose: orUndefined(aBoolean) };

const aDestination: OptionType<WhitelistOptions['leadsTo']> = orUndefined({
  accepts: (value): value is GuardValue | GuardValue[] =>
    Array.isArray(value) ? value.length > 0 && Array.from(value).every(isGuardValue) : isGuardValue(value),
  expected:
    'the value that the body leaves in the field, or an array of one or more, none of them undefined or an object',
});

export const DENIAL_OPTIONS: Schema<FieldOptions> = { ...SOURCE_OPTIONS, ...GUARD_OPTIONS };
export const WHITELIST_OPTIONS: Schema<WhitelistOptions> = { ...DENIAL_OPTIONS, leadsTo: aDestination };

export const ASSERT_OPTIONS: Schema<AssertOptions> = { ...SOURCE_OPTIONS, ...REFUSAL_OPTIONS, member: aKey };

/** Checks each option of a guard, and that they go together. */
export function checkGuardOptions<Options extends GuardOptions>(
  options: unknown,
  schema: Schema<Options>,
  fail: Fail,
): asserts options is Options {
  if (isPlainObject(options) && hasOwn(options, 'leadsTo') && !hasOwn(schema, 'leadsTo')) {
    fail('it has { leadsTo }, but a transition starts from the values of a whitelist. Move it to an @AllowedFor.');
  }
  checkOptions(options, schema, fail);
  if (options.error && options.onRefused) {
    fail(
      'it has both { error } and { onRefused }, which are alternatives. Keep { error } to throw an error of your own, or { onRefused } to give a result.',
    );
  }
}

/** Checks `field` and `read`, once a preset has added its own. */
export function checkSource({ read, field }: Pick<FieldOptions, 'read' | 'field'>, fail: Fail): void {
  // Whitelists join and replace each other by their fields, so a reader must not take the default one.
  if (read && field === undefined)
    fail("it has { read } but no { field }. Name what the reader gives, as in { field: 'status', read }.");
  if (!read && String(field).split('.').length > MOST_LEVELS)
    fail(`the path ${show(field)} is more than ${MOST_LEVELS} levels deep. Get its value with { read }.`);
}

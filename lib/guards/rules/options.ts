import { isClass } from '../../core/methods.js';
import { isFunction } from '../../core/objects.js';
import {
  aBoolean,
  aFunction,
  aKey,
  checkOptions,
  oneOf,
  orUndefined,
  type OptionType,
  type Schema,
} from '../../core/options.js';
import type { Fail } from '../../core/text.js';
import type { AssertOptions, FieldOptions, GuardOptions } from '../guard-types.js';

export type Side = NonNullable<GuardOptions['on']>;

const anySide = oneOf<Side>('get', 'set', 'both');
const aSide = orUndefined({
  ...anySide,
  expected: `${anySide.expected}, which name the sides of an accessor. For a comparison, use @AllowedWhen`,
});

export const anErrorMaker: OptionType<(() => Error) | undefined> = orUndefined({
  accepts: (value): value is () => Error => isFunction(value) && !isClass(value),
  expected: 'a function that makes the error, as in () => new MyError(), and not the class itself',
});

const aMessage: OptionType<GuardOptions['message']> = orUndefined({
  accepts: (value): value is string | (() => string) => typeof value === 'string' || isFunction(value),
  expected: 'a string, or a function that gives one',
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

export const FIELD_OPTIONS: Schema<FieldOptions> = { ...SOURCE_OPTIONS, ...GUARD_OPTIONS };

export const ASSERT_OPTIONS: Schema<AssertOptions> = { ...SOURCE_OPTIONS, ...REFUSAL_OPTIONS, member: aKey };

/** Checks each option of a guard, and that they go together. */
export function checkGuardOptions<Options extends GuardOptions>(
  options: unknown,
  schema: Schema<Options>,
  fail: Fail,
): asserts options is Options {
  checkOptions(options, schema, fail);
  if (options.error && options.onRefused) {
    fail(
      'it has both { error } and { onRefused }, which are alternatives. Keep { error } to throw an error of your own, or { onRefused } to give a result.',
    );
  }
}

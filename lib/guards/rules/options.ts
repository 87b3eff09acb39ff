import { aBoolean, aFunction, aKey, oneOf, orUndefined, type Schema } from '../../core/options.js';
import type { AssertOptions, FieldOptions, GuardOptions } from '../guard-types.js';

export type Side = NonNullable<GuardOptions['on']>;

const anySide = oneOf<Side>('get', 'set', 'both');
const aSide = orUndefined({
  ...anySide,
  expected: `${anySide.expected}, which name the sides of an accessor. For a comparison, use @AllowedWhen`,
});

export const GUARD_OPTIONS: Schema<GuardOptions> = {
  onRefused: orUndefined(aFunction),
  async: orUndefined(aBoolean),
  on: aSide,
};

// `undefined` is what a circular import leaves. Falling back to the default field would check the wrong thing.
const SOURCE_OPTIONS = { field: aKey, read: aFunction, loose: orUndefined(aBoolean) };

export const FIELD_OPTIONS: Schema<FieldOptions> = { ...SOURCE_OPTIONS, ...GUARD_OPTIONS };

export const ASSERT_OPTIONS: Schema<AssertOptions> = { ...SOURCE_OPTIONS, member: aKey };

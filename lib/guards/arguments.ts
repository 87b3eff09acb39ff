// Makes a guard's rule out of what users pass, or says what is wrong with it.
import { hasOwn, isFunction, isObject, isPlainObject, tagOf, toKey } from '../core/objects.js';
import { aBoolean, aFunction, aKey, checkOptions, MOST_LEVELS, oneOf, orUndefined } from '../core/options.js';
import type { OptionType, Schema } from '../core/options.js';
import { joinWords, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { compilePath } from '../rules/evaluate.js';
import { aMessage, anErrorMaker } from '../rules/rule.js';
import type { CommonToLists, Cures } from '../rules/rule.js';
import { spellingMatcherOf } from '../rules/spellings.js';
import { distinct, isGuardValue } from '../rules/values.js';
import type { GuardValue } from '../rules/values.js';
import type { Clause, PlacedRule, Placement } from './clauses.js';
import type { AssertOptions, FieldOptions, GuardOptions, WhitelistOptions } from './types/guard-types.js';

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

const DENIAL_OPTIONS: Schema<FieldOptions> = { ...SOURCE_OPTIONS, ...GUARD_OPTIONS };
const WHITELIST_OPTIONS: Schema<WhitelistOptions> = { ...DENIAL_OPTIONS, leadsTo: aDestination };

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

/** What the arguments of a guard say. */
export interface ParsedGuard {
  /** One, except from `@AllowedBy`, which has all of an action's. */
  readonly clauses: readonly Clause[];
  readonly on?: GuardOptions['on'];
}

/** What sets `@AllowedFor` and `@DeniedFor` apart. */
export interface ListGuardKind {
  readonly schema: Schema<FieldOptions>;
  readonly ruleOf: (values: readonly GuardValue[], options: FieldOptions) => PlacedRule;
}

export const WHITELIST: ListGuardKind = { schema: WHITELIST_OPTIONS, ruleOf: whitelistRule };
export const DENIAL: ListGuardKind = { schema: DENIAL_OPTIONS, ruleOf: denialRule };

/** Splits `('a', 'b', options)` or `(['a', 'b'], options)`, copying the values. */
export function splitArguments(args: readonly unknown[]): [values: unknown[], options: object] {
  const [values, options] = endsInOptions(args)
    ? [args.slice(0, -1), args[args.length - 1] as object | undefined]
    : [args];
  const listed: readonly unknown[] = values.length === 1 && Array.isArray(values[0]) ? values[0] : values;
  return [[...listed], options ?? {}];
}

function endsInOptions(args: readonly unknown[]): boolean {
  const last = args[args.length - 1];
  // An object that stands alone may as well be an enum.
  if (args.length === 1) return looksLikeOptions(last);
  // After an array, `undefined` can only be options. After a value, it may be a value that an import failed to give.
  return isPlainObject(last) || (last === undefined && args.length === 2 && Array.isArray(args[0]));
}

export function parseListGuard(
  kind: ListGuardKind,
  values: readonly unknown[],
  options: unknown,
  fail: Fail,
): ParsedGuard {
  checkGuardOptions(options, kind.schema, fail);
  checkSource(options, fail);
  return { clauses: [kind.ruleOf(parseValues(values, fail), options)], on: options.on };
}

export function parseCondition(predicate: unknown, description: unknown, options: unknown, fail: Fail): ParsedGuard {
  if (!isFunction(predicate)) {
    return fail(`the predicate is ${show(predicate)}. Pass a function that takes the instance and returns a boolean.`);
  }
  if (typeof description !== 'string' || !description) {
    return fail(`the description is ${show(description)}. Say in words what has to hold, such as 'it has items'.`);
  }
  checkGuardOptions(options, GUARD_OPTIONS, fail);
  const { message, error, onRefused, async, on } = options;
  return { clauses: [{ kind: 'when', predicate, description, message, error, onRefused, async }], on };
}

export function parseValues(values: readonly unknown[], fail: Fail): readonly GuardValue[] {
  if (values.length === 0) fail('it has no values. Pass one or more, one by one or in an array.');
  return Array.from(values, value => (isGuardValue(value) ? value : fail(whyNoValue(value))));
}

function whyNoValue(value: unknown): string {
  if (!isObject(value))
    return 'a value is undefined. If you imported it, look for a circular import. If not, remove it.';
  if (tagOf(value) === 'Set') return 'it was given a Set. Pass its values in an array, as in [...values].';
  if (Array.isArray(value)) return 'an array stands among the values. Pass them all one by one, or all in one array.';
  if (looksLikeOptions(value)) return 'the options stand before a value. Pass the values first and the options last.';
  const keys = isPlainObject(value) ? Object.keys(value).map(show) : [];
  if (keys.length > 0) {
    const shown = joinWords(keys.length > 3 ? [...keys.slice(0, 3), 'others'] : keys, 'and');
    return `a value is an object that holds ${shown}. If it is an enum, pass the members that you mean, one by one.`;
  }
  return `a value is ${show(value)}. Pass a primitive, such as a string or a number, or use @AllowedWhen with a predicate.`;
}

function looksLikeOptions(value: unknown): boolean {
  const names = isPlainObject(value) ? Object.keys(value) : [];
  return names.length > 0 && names.every(name => hasOwn(WHITELIST_OPTIONS, name));
}

const FIELD_CURES: Cures = { object: 'Use { read } to get a primitive from it, or use @AllowedWhen.' };
const READER_CURES: Cures = { object: 'Return a primitive: a reader cannot be async.' };

export function whitelistRule(listed: readonly GuardValue[], options: WhitelistOptions): PlacedRule {
  const list = listPartOf(listed, options);
  const { leadsTo } = options;
  const declared = leadsTo !== undefined && { transitions: [{ from: list.values, to: distinct([leadsTo].flat()) }] };
  return { kind: 'allow', ...list, ...declared };
}

function denialRule(listed: readonly GuardValue[], options: FieldOptions): PlacedRule {
  const isExact = options.loose === false;
  return { kind: 'deny', ...listPartOf(listed, options), spellingMatcherOf: isExact ? undefined : spellingMatcherOf };
}

function listPartOf(listed: readonly GuardValue[], options: FieldOptions): CommonToLists & Placement {
  const { read, loose, message, error, onRefused, async } = options;
  const field = toKey(options.field ?? 'genusType');
  const path = !read && typeof field === 'string' && field.includes('.') ? field.split('.') : undefined;
  const source = { field, read, path, compilePath: path && compilePath };
  const values = distinct(listed);
  const cures = read ? READER_CURES : FIELD_CURES;
  return { source, values, cures, loose: loose ? values : undefined, message, error, onRefused, async };
}

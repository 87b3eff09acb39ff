// Makes a guard's rule out of what users pass, or says what is wrong with it.
import { hasOwn, isFunction, isObject, isPlainObject, tagOf } from '../../core/objects.js';
import type { Schema } from '../../core/options.js';
import { joinWords, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { conditionRule, denialRule, whitelistRule } from '../../rules/parse.js';
import type { ListRule } from '../../rules/rule.js';
import { isGuardValue } from '../../rules/values.js';
import type { GuardValue } from '../../rules/values.js';
import type { ParsedGuard } from '../enforce/create-guard.js';
import type { FieldOptions } from '../types/guard-types.js';
import { checkGuardOptions, checkSource, DENIAL_OPTIONS, GUARD_OPTIONS, WHITELIST_OPTIONS } from './options.js';

/** What sets `@AllowedFor` and `@DeniedFor` apart. */
export interface ListGuardKind {
  readonly schema: Schema<FieldOptions>;
  readonly ruleOf: (values: readonly GuardValue[], options: FieldOptions) => ListRule;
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
  return { clauses: [conditionRule(predicate, description, options)], on: options.on };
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

import { isObject, isPlainObject, toKey } from '../core/objects.js';
import { checkOptions, type OptionTypes } from '../core/options.js';
import { show, type Fail } from '../core/text.js';
import { distinct, type GuardValue, type RuleDefinition, type RuleKind } from './rule.js';

export interface Options extends Pick<RuleDefinition, 'read' | 'onRefused' | 'async' | 'on'> {
  readonly field?: PropertyKey;
}

export const GUARD_OPTIONS: OptionTypes = {
  onRefused: 'function or undefined',
  async: 'boolean or undefined',
  on: 'string or undefined',
};
// An `undefined` here is what a circular import leaves. Falling back to the default would check the wrong thing.
export const FIELD_OPTIONS: OptionTypes = { field: 'string or symbol or number', read: 'function', ...GUARD_OPTIONS };

/** Splits `('a', 'b', options)` or `(['a', 'b'], options)`, copying the values. */
export function splitArguments(args: unknown[]): [values: readonly unknown[], options: Options] {
  const options = isPlainObject(args[args.length - 1]) ? (args.pop() as Options) : {};
  return [distinct(args.length === 1 && Array.isArray(args[0]) ? args[0] : args), options];
}

/** A preset's reader belongs to the preset's field, so naming another field leaves the reader behind. */
export function mergeOptions(preset: Options, options: Options): Options {
  const merged = { ...preset, ...options };
  if (preset.field && merged.field !== preset.field && !('read' in options)) delete merged.read;
  return merged;
}

export function fieldRule(kind: RuleKind, values: readonly unknown[], options: Options, fail: Fail): RuleDefinition {
  checkOptions(options, FIELD_OPTIONS, fail);
  if (values.length === 0) fail('it has no values. Pass one or more.');
  for (const value of values) {
    if (value === undefined) fail('a value is undefined. Look for a circular import.');
    if (isObject(value)) fail(`a value is ${show(value)}. Pass a primitive, or use @AllowedWhen.`);
  }
  return { ...kind, values: values as GuardValue[], ...options, field: toKey(options.field ?? 'genusType') };
}

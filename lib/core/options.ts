// Checks what users pass: options against a schema, functions and errors.
import { hasOwn, isFunction, isKey, isObject, isPlainObject } from './objects.js';
import type { Method } from './objects.js';
import { isPromise } from './promises.js';
import { failer, joinWords, show } from './text.js';
import type { Fail } from './text.js';

/** How deep a pattern, a path or a filter may go. Past that it is refused, long before it could overflow the stack. */
export const MOST_LEVELS = 32;

/** The values that one option takes. */
export interface OptionType<Value> {
  readonly accepts: (value: unknown) => value is Value;
  /** Completes the sentence "Pass ...". */
  readonly expected: string;
}

/** A type for each option. It does not compile if it misses an option, adds one, or accepts a value of another type. */
export type Schema<Options> = { readonly [Name in keyof Required<Options>]: OptionType<Options[Name]> };

export const aBoolean: OptionType<boolean> = {
  accepts: value => typeof value === 'boolean',
  expected: 'true or false',
};

export const aKey: OptionType<PropertyKey> = { accepts: isKey, expected: 'a string, a number or a symbol' };

export const aFunction = { accepts: isFunction, expected: 'a function' };

export function oneOf<Value extends string>(...values: Value[]): OptionType<Value> {
  return {
    accepts: (value): value is Value => values.includes(value as Value),
    expected: joinWords(values.map(show), 'or'),
  };
}

/** Any option may be left out. This one may also be given as `undefined`. */
export function orUndefined<Value>({ accepts, expected }: OptionType<Value>): OptionType<Value | undefined> {
  return { accepts: (value): value is Value | undefined => value === undefined || accepts(value), expected };
}

/** Fails unless `options` is an object literal that fits the schema. */
export function checkOptions<Options>(
  options: unknown,
  schema: Schema<Options>,
  fail: Fail,
): asserts options is Options {
  if (!isPlainObject(options))
    return fail(`the options are ${show(options)}. Pass an object literal, or leave them out.`);
  for (const name of Object.keys(options)) {
    if (!hasOwn(schema, name))
      fail(`the option ${show(name)} is unknown. Pass only ${joinWords(Object.keys(schema).map(show), 'or')}.`);
    checkOption(name, options[name], schema[name as keyof Options], fail);
  }
}

export function checkOption(
  name: string,
  value: unknown,
  { accepts, expected }: OptionType<unknown>,
  fail: Fail,
): void {
  if (!accepts(value)) fail(`the option ${show(name)} is ${show(value)}. Pass ${expected}.`);
}

/** Throws unless an argument of `caller` is a function. `role` names that argument. */
export function checkFunction(caller: string, role: string, value: unknown): asserts value is Method {
  if (!isFunction(value)) failer(caller)(`the ${role} is ${show(value)}. Pass a function.`);
}

/** Any object will do as an error, except the class of one or the promise of one. */
export function isThrowable(made: unknown): made is Error {
  return isObject(made) && !isFunction(made) && !isPromise(made);
}

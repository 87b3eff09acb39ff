import { isPlainObject } from './objects.js';
import { show, type Fail } from './text.js';

/** For each option, the `typeof` results that it accepts, as in `'function or undefined'`. */
export type OptionTypes = Record<string, string>;

/** Fails unless `options` is an object literal of known and well-typed options. */
export function checkOptions(options: unknown, types: OptionTypes, fail: Fail): void {
  if (!isPlainObject(options)) return fail(`the options are ${show(options)}. Pass an object literal.`);
  const known = Object.keys(types);
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) fail(`the option ${show(name)} is unknown. Use ${known.join(' or ')}.`);
    if (!types[name].includes(typeof options[name])) {
      fail(`the option ${show(name)} is ${show(options[name])}. Pass a ${types[name]}.`);
    }
  }
}

import { chainOf, isFunction, isObject } from './objects.js';
import type { Key } from './objects.js';

// Control and format characters, and line separators. The group has those that ordinary text is written with: the
// zero-width non-joiner and joiner, and the tags that spell the flags of England, Scotland and Wales.
const HIDDEN = /(\u200c|\u200d|\u{1f3f4}[\u{e0061}-\u{e007a}]{5}\u{e007f})|[\p{C}\p{Zl}\p{Zp}]/gu;

/** Users' text as one line that cannot steer a terminal or forge a log entry. */
export function printable(text: unknown, limit = 100): string {
  const whole = String(text);
  const cut = whole.length > limit ? `${whole.slice(0, limit)}...` : whole;
  return cut.replace(HIDDEN, (_, text?: string) => text ?? '\ufffd');
}

/** Any value, briefly, without running any of its code. */
export function show(value: unknown): string {
  if (isObject(value)) return isFunction(value) ? 'a function' : Array.isArray(value) ? 'an array' : 'an object';
  return typeof value === 'string'
    ? `'${printable(value)}'`
    : printable(value) + (typeof value === 'bigint' ? 'n' : '');
}

/** The first few values, as alternatives. */
export function showList(values: readonly unknown[]): string {
  // A loop, since `slice` is slow on a frozen list and every refusal comes here.
  let text = '';
  for (const [i, value] of values.entries()) {
    if (i > 7) return `${text} or ...`;
    text += (i ? ' or ' : '') + show(value);
  }
  return text;
}

/** Every value, as an array is written. */
export function showArray(values: readonly unknown[]): string {
  return `[${values.map(show).join(', ')}]`;
}

/** Words as a list in a sentence: `a, b and c`. */
export function joinWords(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words[words.length - 1]}` : words[0];
}

/** The name of a class, or of the class of an instance or prototype. An anonymous subclass goes by its parent's. */
export function classNameOf(subject: unknown): string {
  const type = (isFunction(subject) ? subject : (subject as object).constructor) as { name?: unknown } | undefined;
  const name = type?.name || (chainOf(type).find(link => (link as typeof type)?.name) as typeof type)?.name;
  return typeof name === 'string' ? name : 'Object';
}

/** `Order.pay`, or as much of it as is known. */
export function labelOf(owner: unknown, key?: Key): string {
  return qualify(owner === undefined ? '' : classNameOf(owner), key);
}

export function qualify(className: string, key: Key | undefined): string {
  return printable(className) + (className && key ? '.' : '') + printable(key ?? '');
}

/** Throws the `TypeError` for a problem. It is worded as whole sentences: what was passed, and then what to write. */
export type Fail = (problem: string) => never;

export function failer(subject: string): Fail {
  return problem => {
    throw new TypeError(`${subject}: ${problem}`);
  };
}

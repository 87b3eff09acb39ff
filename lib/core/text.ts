// The wording of messages. Whatever a user has passed goes through here on its way into one.
import { isClass } from './methods.js';
import { chainOf, isFunction, isMapOrSet, isObject, tagOf } from './objects.js';
import type { Key } from './objects.js';
import { isObservable, isPromise, isThenable } from './promises.js';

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

/** What sort of thing a value is. It never shows the value, which may be a record's, since errors reach clients. */
export function showKind(value: unknown): string {
  if (!isObject(value)) return value === undefined || value === null ? String(value) : `a ${typeof value}`;
  if (isThenable(value)) return isPromise(value) ? 'a promise' : 'a thenable';
  if (isObservable(value)) return 'an Observable';
  if (isMapOrSet(value)) return `a ${tagOf(value)}`;
  return isClass(value) ? 'a class' : show(value);
}

/** Anything that was thrown, on one line. A refusal has its details in its `cause`. */
export function showError(error: unknown): string {
  const { name, message, cause } = (isObject(error) ? error : {}) as Partial<Error> & { cause?: Partial<Error> };
  if (typeof message !== 'string') return show(error);
  const details = typeof cause?.message === 'string' ? `: ${cause.message}` : '';
  return printable(`${name ?? 'Error'}: ${message}${details}`, 200);
}

/** Pads each cell to the width of its column, and rules a line under the header. */
export function align(grid: readonly string[][]): string[][] {
  const widths = grid[0].map((_, column) => grid.reduce((width, cells) => Math.max(width, cells[column].length), 3));
  const [header, ...body] = grid.map(cells => cells.map((cell, column) => cell.padEnd(widths[column])));
  return [header, widths.map(width => '-'.repeat(width)), ...body];
}

export function textTable(grid: readonly string[][]): string {
  return align(grid)
    .map(cells => cells.join('  ').trimEnd())
    .join('\n');
}

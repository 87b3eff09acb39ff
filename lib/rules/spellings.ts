// What `loose` means on a whitelist: the other ways in which a database driver may give a value.
import type { GuardValue } from './values.js';

/** A boolean as 0 or 1, a number and a bigint as each other, any of them as a string, and the reverse of each. */
export function spellingsOf(value: GuardValue): GuardValue[] {
  if (value === null || typeof value === 'symbol') return [];
  const decimal = shortestDecimal(value);
  const digits = decimal ?? value;
  const integer = typeof digits === 'string' && /^-?\d+$/.test(digits) ? [BigInt(digits)] : [];
  const unspelled = [true, false, Number(value), ...integer].filter(
    other => writtenAs(other).includes(value) || (decimal !== undefined && digitsOf(other) === decimal),
  );
  return [...writtenAs(value), ...unspelled];
}

/** The values, and the other spellings of those among them that are loose. */
export function withSpellings(values: readonly GuardValue[], loose: readonly GuardValue[] = []): GuardValue[] {
  return values.concat(loose.flatMap(spellingsOf));
}

function writtenAs(value: string | number | bigint | boolean): GuardValue[] {
  if (typeof value === 'string') return [];
  if (typeof value === 'boolean') return [String(value), Number(value), ...writtenAs(Number(value))];
  return Number.isInteger(value) ? [String(value), BigInt(value)] : [String(value)];
}

/**
 * Says whether a value is a decimal string, such as `'1.50'`, that equals one of the numbers among `values`. There is
 * no end to those spellings, so they cannot be listed. Digits are compared, because parsing them would round.
 */
export function decimalMatcherOf(values: readonly GuardValue[]): (value: unknown) => boolean {
  const listed = new Set<unknown>(values.flatMap(value => digitsOf(value) ?? []));
  return value => listed.size > 0 && listed.has(shortestDecimal(value));
}

/** `'1.5'` for `'1.50'`, and `'0'` for `'-0.00'`. It is `undefined` for anything but a decimal string. */
export function shortestDecimal(value: unknown): string | undefined {
  const match = typeof value === 'string' && /^(-?(?:0|[1-9]\d*))\.(?=\d)(\d*[1-9])?0*$/.exec(value);
  if (!match) return undefined;
  const [, whole, fraction] = match;
  if (fraction) return `${whole}.${fraction}`;
  return whole === '-0' ? '0' : whole;
}

/** A number or a bigint in digits, with no exponent. */
export function digitsOf(value: GuardValue): string | undefined {
  if (typeof value === 'bigint' || Number.isInteger(value)) return String(BigInt(value as number));
  if (typeof value !== 'number') return undefined;
  return String(value).replace(
    /(\d)\.?(\d*)e-(\d+)/,
    (_, first: string, rest: string, exponent: string) => `0.${'0'.repeat(Number(exponent) - 1)}${first}${rest}`,
  );
}

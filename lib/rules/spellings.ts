// The other ways in which a database driver or a form may give a value. A whitelist passes a few of them, and only with
// `loose`. A denial refuses every one that it can recognise.
import { groupBy } from '../core/objects.js';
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

// A denial also refuses a value of another type that spells one of its own, which is so if they share a meaning.

/** A boolean, a number, or the exact digits of a number that JavaScript would round. */
type Meaning = boolean | number | string;

/** What a listed `true` shares with any number but zero. */
const NOT_ZERO = 'not zero';

/** Says whether a value spells one of `values` in another type. It is `undefined` if none has another spelling. */
export function spellingMatcherOf(values: readonly GuardValue[]): ((held: unknown) => boolean) | undefined {
  const matchers = [...groupBy(values, value => typeof value)].flatMap(([type, listed]) => {
    const meanings = new Set(listed.flatMap(meaningsOfListed));
    const spells = (held: unknown): boolean => meaningsOfHeld(held).some(meaning => meanings.has(meaning));
    return meanings.size > 0 ? (held: unknown) => typeof held !== type && spells(held) : [];
  });
  return matchers.length > 1 ? held => matchers.some(matches => matches(held)) : matchers[0];
}

function meaningsOfListed(value: GuardValue): Meaning[] {
  if (typeof value === 'boolean') return [value, value ? NOT_ZERO : 0];
  const meaning = meaningOf(value);
  return meaning === undefined ? [] : [meaning];
}

function meaningsOfHeld(value: unknown): Meaning[] {
  if (typeof value === 'boolean') return [value, Number(value)];
  const meaning = meaningOf(value);
  if (meaning === undefined) return [];
  return typeof meaning === 'boolean' || meaning === 0 ? [meaning] : [meaning, NOT_ZERO];
}

function meaningOf(value: unknown): Meaning | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' && typeof value !== 'bigint') return undefined;
  // A column of fixed width pads its text.
  const text = String(value).trim();
  if (/^(true|t|yes|y|on)$/i.test(text)) return true;
  if (/^(false|f|no|n|off)$/i.test(text)) return false;
  if (/^(NaN|[+-]?Infinity)$/.test(text)) return Number(text);

  const [digits, nearest] = [exactDigitsOf(text), Number(text)];
  // A large integer is printed with fewer digits than it has, and either form spells it.
  const forms = Number.isInteger(nearest) ? [nearest, BigInt(nearest)] : [nearest];
  return digits && (forms.some(form => exactDigitsOf(String(form)) === digits) ? nearest : digits);
}

/** One form for all the ways to write a number, such as `-0.15e1` for `-01.50`. Other text has none. */
function exactDigitsOf(text: string): string | undefined {
  const match = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign = '', whole, fraction = '', exponent = '0'] = match;
  const significant = /[1-9](?:\d*[1-9])?/.exec(whole + fraction);
  return significant ? `${sign}0.${significant[0]}e${Number(exponent) + whole.length - significant.index}` : '0';
}

// What a denial refuses beside its own values: a value of another type that spells one of them, as a database driver
// or a form may give it. Two values spell the same if they share a meaning.
import { groupBy } from '../core/objects.js';
import type { GuardValue } from './values.js';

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

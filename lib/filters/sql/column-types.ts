// What a database driver gives for a cell, by the type of its column. An ORM converts that further.
import type { StoredValue } from '../../policy/criteria.js';
import { digitsOf, shortestDecimal } from '../../rules/spellings.js';
import { isGuardValue } from '../../rules/values.js';

export type Dialect = 'postgres' | 'mysql' | 'sqlite' | 'other';

/** A column, as any ORM's schema tells of it. A cell is what the driver takes and gives, and a value is a record's. */
export interface SqlColumn {
  readonly dialect: Dialect;
  /** In lower case, and with its size, as in `numeric(10, 2)`. */
  readonly type: string;
  /** The members of an enum. */
  readonly choices?: readonly string[];
  readonly hasCollation?: boolean;
  /** Whether `store` and `load` run the user's code, such as a transformer. */
  readonly isConverted: boolean;
  readonly store: (value: unknown) => unknown;
  readonly load: (cell: unknown) => unknown;
  /** Only a column that loads as a `Date` has this. */
  readonly times?: Times;
}

/** How a column holds times. */
export interface Times {
  /** The time between its cells, if the database would not compare them with a time that lies in between. */
  readonly stepMs?: number;
  /** Whether a cell has no zone, and the driver reads it in that of this process. */
  readonly isLocal?: boolean;
  /** The SQL function through which its cells are compared, if they are text. */
  readonly parser?: string;
  readonly store: (time: Date) => unknown;
}

const TEXT = /^(n?(var)?char2?|character|character varying|varying character|(tiny|medium|long|n|ci)?text|string)$/;
const FIXED_WIDTH = /^(n?char|character)$/;
const INTEGER = /^((tiny|small|medium)?int(eger)?[24]?|(small)?serial|year)$/;
const BIG_INTEGER = /^(bigint|bigserial|int8|int64)$/;
const DECIMAL = /^(numeric|decimal)$/;
const FLOAT = /^(real|float(4|8|64)?|double|double precision|number)$/;
const BYTES = /^(bytea|(tiny|medium|long)?blob|(var)?binary)$/;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const DAY = /^\d{4}-\d\d-\d\d$/;

function partsOf({ type }: SqlColumn): { name: string; size?: number; scale?: number } {
  const [size, scale] = /\((.*)\)/.exec(type)?.[1].split(',').map(Number) ?? [];
  return { name: type.replace(/\(.*| unsigned/, '').trim(), size, scale };
}

export function isText(column: SqlColumn): boolean {
  return TEXT.test(partsOf(column).name);
}

export function isBoolean({ type }: SqlColumn): boolean {
  return /^bool(ean)?$/.test(type);
}

/** Every cell that the column can hold, if it has a list of them. */
export function choicesOf(column: SqlColumn): readonly unknown[] | undefined {
  if (!isBoolean(column)) return column.choices;
  return column.dialect === 'mysql' || column.dialect === 'sqlite' ? [0, 1] : [false, true];
}

/**
 * The cells that the database takes for equal to `stored`, as its driver gives them: `['1.50']` for `1.5` in
 * `numeric(10, 2)`. The list is empty if the column cannot hold it, and is `undefined` if we cannot tell.
 */
export function cellsEqualTo(stored: unknown, column: SqlColumn): unknown[] | undefined {
  const { dialect } = column;
  const { name, size, scale } = partsOf(column);
  if (BYTES.test(name)) return ArrayBuffer.isView(stored) || typeof stored === 'string' ? [stored] : undefined;
  if (!isGuardValue(stored) || stored === null) return undefined;

  const givesDigits = dialect === 'postgres' || dialect === 'mysql';
  if (BIG_INTEGER.test(name) && dialect !== 'sqlite') return decimalsOf(stored as StoredValue, 0);
  if (DECIMAL.test(name) && givesDigits)
    return decimalsOf(stored as StoredValue, scale ?? (size || dialect === 'mysql' ? 0 : undefined));

  const isWhole = INTEGER.test(name) || BIG_INTEGER.test(name);
  if (isWhole || FLOAT.test(name) || DECIMAL.test(name)) {
    const number = Number(stored);
    // MySQL's FLOAT loads as 0.1, and does not equal it.
    if (!Number.isFinite(number) || (name === 'float' && dialect === 'mysql' && Math.fround(number) !== number))
      return undefined;
    return isWhole && !Number.isInteger(number) ? [] : [number];
  }

  if (typeof stored !== 'string') return undefined;
  if (name === 'uuid') return UUID.test(stored) ? [stored.toLowerCase()] : [];
  if (name === 'uniqueidentifier') return UUID.test(stored) ? [stored.toUpperCase()] : [];
  if (name === 'date') return DAY.test(stored) ? [stored] : undefined;
  if (FIXED_WIDTH.test(name) && dialect === 'postgres') return [stored.padEnd(size ?? 1)];
  return TEXT.test(name) ? [stored] : undefined;
}

/** A column with no scale keeps the zeros that were written, so two of its cells stand for them all. */
function decimalsOf(stored: StoredValue, scale: number | undefined): string[] | undefined {
  const text = String(stored);
  const digits = /^-?\d+$/.test(text) ? String(BigInt(text)) : (shortestDecimal(text) ?? digitsOf(Number(stored)));
  if (digits === undefined || !Number.isFinite(Number(digits))) return undefined;

  const [whole, fraction = ''] = digits.split('.');
  const withPlaces = (places: number): string => (places > 0 ? `${whole}.${fraction.padEnd(places, '0')}` : whole);
  if (scale === undefined) return [digits, withPlaces(fraction.length + 1)];
  return fraction.length > scale ? [] : [withPlaces(scale)];
}

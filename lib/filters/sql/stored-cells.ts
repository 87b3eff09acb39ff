// A rule is about loaded values, and a database compares stored ones. To get from one to the other, this finds the few
// cells that a rule may single out, loads each as the ORM would, and asks the rule about the result.
import { isObject } from '../../core/objects.js';
import { printable, show, showKind } from '../../core/text.js';
import type { FieldRule, StoredValue, TimeLimit } from '../../policy/criteria.js';
import { isGuardValue } from '../../rules/values.js';
import { cellsEqualTo, choicesOf, isBoolean } from './column-types.js';
import type { SqlColumn } from './column-types.js';

/** Which cells of a column pass a rule. */
interface StoredTest {
  readonly nullPasses: boolean;
  /** The answer for every other cell but the exceptions. */
  readonly restPasses: boolean;
  readonly exceptions: readonly unknown[];
}

/** What a conversion gives if it throws. One may, for a value or a cell that the app never has. */
const THROWN = Symbol();

export function storedTestOf(rule: FieldRule, column: SqlColumn): StoredTest {
  if (/json/.test(column.type)) rule.reject('its column holds JSON, which has a null and values of its own');
  if (column.type.endsWith(']')) rule.reject('its column holds a list');

  const cells = choicesOf(column) ?? [...listedCells(rule, column), ...cellsForNull(rule, column)];
  const known = new Map(cells.map(cell => [keyOf(cell), cell]));
  const listsBoolean = rule.values.some(value => typeof value === 'boolean');
  if (column.isConverted && !choicesOf(column) && !listsBoolean) rejectSecondWay(rule, column, known);

  // All the other cells may load as one boolean, or spell one.
  const other = listsBoolean || isBoolean(column) ? attempt(column.load, otherCell(column, known)) : THROWN;
  const restPasses = isValue(other) ? rule.passes(other) : !rule.isWhitelist;
  const passes = (cell: unknown): boolean => {
    const loaded = attempt(column.load, cell);
    return loaded !== THROWN && rule.passes(loaded);
  };
  const exceptions = [...known.values()].filter(cell => passes(cell) !== restPasses);
  return { nullPasses: passes(null), restPasses, exceptions };
}

/** The cells that load as the listed values, and as the opposite of a boolean. */
function listedCells(rule: FieldRule, column: SqlColumn): unknown[] {
  return rule.values.flatMap(value => {
    const stored = storeOnce(value, rule, column);
    const opposite = typeof value === 'boolean' ? cellsOfValue(!value, column) : [];
    // NULL is asked about in any case.
    if (stored === null && column.isConverted && isSingledOut(attempt(column.load, null), rule)) return opposite;

    const cells = cellsEqualTo(stored, column);
    if (!cells || (cells.length === 0 && column.isConverted)) return rejectType(show(value), rule, column);
    for (const loaded of cells.map(cell => attempt(column.load, cell))) {
      if (!isSingledOut(loaded, rule)) rejectChanged(value, loaded, rule);
      // Its neighbours round to it.
      if (typeof loaded === 'number' && Math.abs(loaded) > Number.MAX_SAFE_INTEGER) rejectTwoWays(rule);
    }
    return [...cells.slice(0, 1), ...opposite];
  });
}

/** A conversion may keep `null` in a cell of its own, or load an empty cell as `null`. */
function cellsForNull(rule: FieldRule, column: SqlColumn): unknown[] {
  if (!column.isConverted) return [];
  const loadsAsNull = (cell: unknown): boolean => (attempt(column.load, cell) ?? null) === null;
  const empty = (cellsEqualTo('', column) ?? []).filter(loadsAsNull);
  const stored = attempt(column.store, null) ?? THROWN;
  if (stored === THROWN || !loadsAsNull(stored)) return empty;
  return [...empty, ...(cellsEqualTo(storeOnce(null, rule, column), column) ?? rejectType('null', rule, column))];
}

function storeOnce(value: StoredValue | null, rule: FieldRule, { store }: SqlColumn): unknown {
  const [stored, again] = [attempt(store, value), attempt(store, value)];
  if (stored === THROWN) rule.reject(`its column cannot store ${show(value)}`, 'List only values that it can.');
  return keyOf(stored) === keyOf(again) ? stored : rejectTwoWays(rule);
}

/** A conversion that folds case, trims, rounds or falls back on a value loads many cells as one. This tries a few. */
function rejectSecondWay(rule: FieldRule, column: SqlColumn, known: ReadonlyMap<string, unknown>): void {
  const near = rule.values.flatMap(valuesNear).flatMap(value => cellsOfValue(value, column));
  const isSecondWay = (cell: unknown): boolean =>
    !known.has(keyOf(cell)) && isSingledOut(attempt(column.load, cell), rule);
  if (rule.values.length > 0 && [...near, otherCell(column, known)].some(isSecondWay)) rejectTwoWays(rule);
}

function valuesNear(value: StoredValue): StoredValue[] {
  if (typeof value === 'string') return [value.toUpperCase(), value.toLowerCase(), `${value} `];
  return typeof value === 'number' ? [value - 0.25, value + 0.25] : [];
}

function cellsOfValue(value: StoredValue, column: SqlColumn): unknown[] {
  return cellsEqualTo(attempt(column.store, value), column)?.slice(0, 1) ?? [];
}

/** A cell that is none of the known ones. Every type that holds text or numbers has one. */
function otherCell(column: SqlColumn, known: ReadonlyMap<string, unknown>): unknown {
  if (isBoolean(column)) return 2;
  for (let number = 97; ; number++) {
    const [cell = THROWN] = cellsEqualTo(String(number), column) ?? [];
    if (!known.has(keyOf(cell)) || cell === THROWN) return cell;
  }
}

/** Whether the rule takes a loaded value for one that it lists. */
function isSingledOut(loaded: unknown, rule: FieldRule): boolean {
  return isValue(loaded) && rule.passes(loaded) === rule.isWhitelist;
}

function isValue(loaded: unknown): boolean {
  return loaded !== THROWN && loaded !== null && isGuardValue(loaded);
}

function attempt(convert: (given: unknown) => unknown, given: unknown): unknown {
  try {
    return given === THROWN ? THROWN : convert(given);
  } catch {
    return THROWN;
  }
}

function keyOf(cell: unknown): string {
  return ArrayBuffer.isView(cell) ? Array.prototype.join.call(cell) : String(cell);
}

function rejectTwoWays(rule: FieldRule): never {
  return rule.reject('its column may store one value in several ways, so a database cannot find them all');
}

function rejectType(shown: string, rule: FieldRule, { type }: SqlColumn): never {
  return rule.reject(
    `it cannot tell which cells of the type ${printable(type)} load as ${shown}`,
    'List values of the type that the column loads as, or write this query by hand.',
  );
}

function rejectChanged(value: StoredValue, loaded: unknown, rule: FieldRule): never {
  const result =
    loaded === THROWN ? 'does not load' : `may load as ${isObject(loaded) ? showKind(loaded) : show(loaded)}`;
  return rule.reject(
    `${show(value)} ${result} once it is stored`,
    'List the value as it loads. If that is only another spelling of a number or a boolean, add { loose: true }.',
  );
}

// A rule on a time, as a comparison with one cell. A column may be finer or coarser than a `Date`, so the cell is the
// first that loads as later than the limit, and all before it load as the limit or earlier.

interface StoredTime {
  readonly operator: '<' | '>=';
  readonly cell: unknown;
}

/** Clocks go back only at a multiple of this. */
const QUARTER_HOUR = 900_000;

export function storedTimeOf(rule: FieldRule, { operator, value }: TimeLimit, column: SqlColumn): StoredTime {
  const { type, isConverted, times } = column;
  if (isConverted) rule.reject('its column has a conversion, which may not keep times in their order');
  if (!times) {
    return rule.reject(
      `its column has the type ${printable(type)}, and is not known to load as a Date`,
      'Put the rule on a timestamp that does, or write this query by hand.',
    );
  }
  let later = nextMultiple(value.getTime(), times.stepMs ?? 1);
  while (times.isLocal && isRepeated(later)) later = nextMultiple(later, QUARTER_HOUR);
  return { operator: operator === '<=' ? '<' : '>=', cell: times.store(new Date(later)) };
}

function nextMultiple(time: number, step: number): number {
  return (Math.floor(time / step) + 1) * step;
}

/** Whether the local clock has shown this time before, as it has after summer time. Such a cell loads as the first. */
function isRepeated(time: number): boolean {
  const date = new Date(time);
  return date.setMinutes(date.getMinutes()) !== time;
}

// A rule on a time, as a comparison with one cell. A column may be finer or coarser than a `Date`, so the cell is the
// first that loads as later than the limit, and all before it load as the limit or earlier.
import { printable } from '../../core/text.js';
import type { FieldRule, TimeLimit } from '../../policy/criteria.js';
import type { Column } from './column-types.js';

export interface StoredTime {
  readonly operator: '<' | '>=';
  readonly cell: unknown;
}

/** Clocks go back only at a multiple of this. */
const QUARTER_HOUR = 900_000;

export function storedTimeOf(rule: FieldRule, { operator, value }: TimeLimit, column: Column): StoredTime {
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

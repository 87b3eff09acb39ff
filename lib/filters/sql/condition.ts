// A rule on one column as SQL, in pieces that each ORM puts together in its own way.
import type { FieldRule } from '../../policy/criteria.js';
import { isText } from './column-types.js';
import type { SqlColumn } from './column-types.js';
import { storedTestOf, storedTimeOf } from './stored-cells.js';

/** Stands for the column's name. */
export const NAME = Symbol();

/** A string is our own SQL. A cell has to become a parameter. */
type Piece = string | typeof NAME | { readonly cell: unknown };

/** The result may have an `OR` at its top. */
export function piecesOf(rule: FieldRule, column: SqlColumn): Piece[] {
  if (!rule.limit) return piecesOfList(rule, column);
  const { operator, cell } = storedTimeOf(rule, rule.limit(), column);
  const [before, after] = column.times?.parser ? [`${column.times.parser}(`, ')'] : ['', ''];
  return orNull(rule.passes(null), [before, NAME, after, ` ${operator} `, before, { cell }, after]);
}

function piecesOfList(rule: FieldRule, column: SqlColumn): Piece[] {
  const { nullPasses, restPasses, exceptions } = storedTestOf(rule, column);
  if (exceptions.length === 0) {
    if (nullPasses === restPasses) return [restPasses ? '1 = 1' : '1 = 0'];
    return [NAME, nullPasses ? ' IS NULL' : ' IS NOT NULL'];
  }

  function compare([before, after] = ['', '']): Piece[] {
    const list = exceptions.flatMap((cell, index) => [index > 0 ? ', ' : '', before, { cell }, after]);
    return [before, NAME, after, restPasses ? ' NOT IN (' : ' IN (', ...list, ')'];
  }

  const exactly = exactTextIn(column);
  // Only the plain comparison can use the column's index.
  const test = exactly && !restPasses ? [...compare(), ' AND ', ...compare(exactly)] : compare(exactly);
  return orNull(nullPasses, test);
}

function orNull(nullPasses: boolean, test: Piece[]): Piece[] {
  return nullPasses ? [...test, ' OR ', NAME, ' IS NULL'] : test;
}

/** What to write around text whose collation may take `'PAID'` for `'paid'`, as MySQL's default does. */
function exactTextIn(column: SqlColumn): [string, string] | undefined {
  if (!isText(column)) return undefined;
  switch (column.dialect) {
    case 'mysql':
      return ['CAST(CONVERT(', ' USING UTF8MB4) AS BINARY)'];
    case 'sqlite':
      return ['', ' COLLATE BINARY'];
    case 'postgres':
      return column.hasCollation || column.type === 'citext' ? ['CAST(', ' AS TEXT) COLLATE "C"'] : undefined;
    case 'other':
      return undefined;
  }
}

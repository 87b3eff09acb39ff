import { isObject, tagOf } from '../core/objects.js';
import { showKind } from '../core/results.js';
import { printable } from '../core/text.js';
import type { Fail } from '../core/text.js';

/**
 * MySQL's driver may write an object as a list of assignments, as mysql2 3.14 does, and then
 * `{ note: { id: 1, status: 'paid' } }` would pay.
 */
export function checkCellForMysql(field: string, cell: unknown, fail: Fail): void {
  if (isObject(cell) && tagOf(cell) !== 'Date' && !ArrayBuffer.isView(cell))
    fail(
      `the new ${printable(field)} is ${showKind(cell)}, which MySQL's driver could turn into SQL. Pass a value of the column's type.`,
    );
}

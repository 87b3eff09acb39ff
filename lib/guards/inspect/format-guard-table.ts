import { align, textTable } from '../../core/grid.js';
import { oneOf } from '../../core/options.js';
import { failer, printable, show } from '../../core/text.js';
import type { GuardTable } from './guard-table.js';
import { stateDiagram } from './state-diagram.js';
import type { GuardTableRow } from './table-row.js';
import { nameOfRow, spell, spellAny } from './table-words.js';

const aFormat = oneOf('text', 'markdown', 'mermaid');

/** The columns after those of the values. Each is there only if some row has an entry for it. */
const NOTES: Record<string, (row: GuardTableRow) => string[]> = {
  'only when': row => row.conditions,
  'leads to': row =>
    (row.transitions ?? []).map(({ field, from, to }) => `${field}: ${spellAny(from)} to ${spellAny(to)}`),
};

const plain = (text: string): string => printable(text, Infinity);
const escapeMarkdown = (text: string): string => plain(text).replace(/[\\`*_[\]<>|&~#!$@:]/g, '\\$&');
const mark = (allowed: boolean): string => (allowed ? 'yes' : '-');

/**
 * Lays out a guard table for a terminal, a document or a snapshot. `'mermaid'` draws the transitions that `leadsTo`
 * declares, as a state diagram. The layout may change between versions.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * formatGuardTable(guardTable(Order));
 * // =>
 * // Order  status='paid'  status=(other)
 * // -----  -------------  --------------
 * // ship   yes            -
 * ```
 */
export function formatGuardTable(table: GuardTable, format: 'text' | 'markdown' | 'mermaid' = 'text'): string {
  const fail = failer('formatGuardTable');
  if (!Array.isArray(table?.rows))
    fail(`the table is ${show(table)}, which has no rows. Pass the result of guardTable().`);
  if (!aFormat.accepts(format)) fail(`the format ${show(format)} is unknown. Pass ${aFormat.expected}.`);
  if (format === 'mermaid') return stateDiagram(table);

  const [escape, layOut] = format === 'markdown' ? [escapeMarkdown, markdownTable] : [plain, textTable];
  const text = layOut(gridOf(table).map(cells => cells.map(escape)));
  return table.unguarded.length > 0 ? `${text}\n\nUnguarded: ${table.unguarded.map(escape).join(', ')}` : text;
}

function gridOf({ className, fields, rows }: GuardTable): string[][] {
  const columns = fields.flatMap(({ name, values }, column) => {
    const absence = rows.some(row => row.fields[column].absent !== undefined) ? ['(absent)'] : [];
    return [...values.map(spell), '(other)', ...absence].map(value => `${name}=${value}`);
  });
  const notes = Object.entries(NOTES).filter(([, entriesOf]) => rows.some(row => entriesOf(row).length > 0));
  const cellsOf = (row: GuardTableRow): string[] => [
    nameOfRow(row),
    ...row.fields.flatMap(({ allowed, other, absent }) => allowed.concat(other, absent ?? []).map(mark)),
    ...notes.map(([, entriesOf]) => entriesOf(row).join('; ')),
  ];
  return [[className, ...columns, ...notes.map(([heading]) => heading)], ...rows.map(cellsOf)];
}

function markdownTable(grid: readonly string[][]): string {
  return align(grid)
    .map(cells => `| ${cells.join(' | ')} |`)
    .join('\n');
}

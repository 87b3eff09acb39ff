import { isObject } from '../../core/objects.js';
import { failer, printable, show } from '../../core/text.js';
import type { GuardTable, GuardTableRow } from './guard-table.js';
import type { JsonValue } from './json-value.js';

const PREFIXES = { method: '', getter: 'get ', setter: 'set ' };

const plain = (text: string): string => printable(text, Infinity);
const escapeMarkdown = (text: string): string => text.replace(/[\\`*_[\]<>|&~#!$@:]/g, '\\$&');
const mark = (allowed: boolean): string => (allowed ? 'yes' : '-');

/** Lays out a guard table for a terminal, a document or a snapshot. The layout may change between versions. */
export function formatGuardTable(table: GuardTable, format: 'text' | 'markdown' = 'text'): string {
  const fail = failer('formatGuardTable');
  if (!Array.isArray(table?.rows))
    fail(`the table is ${show(table)}, which has no rows. Pass the result of guardTable().`);
  if (format !== 'text' && format !== 'markdown')
    fail(`the format ${show(format)} is unknown. Pass 'text' or 'markdown'.`);

  const escape = format === 'markdown' ? (text: string) => escapeMarkdown(plain(text)) : plain;
  const withConditions = table.rows.some(row => row.conditions.length > 0);
  const grid = [headerOf(table, withConditions), ...table.rows.map(row => cellsOf(row, withConditions))];
  const [header, ...body] = pad(grid.map(cells => cells.map(escape)));
  const lines = [header, header.map(cell => '-'.repeat(cell.length)), ...body].map(cells =>
    format === 'markdown' ? `| ${cells.join(' | ')} |` : cells.join('  ').trimEnd(),
  );
  if (table.unguarded.length > 0) lines.push('', `Unguarded: ${table.unguarded.map(escape).join(', ')}`);
  return lines.join('\n');
}

function headerOf({ className, fields }: GuardTable, withConditions: boolean): string[] {
  const columns = fields.flatMap(({ name, values }) =>
    [...values.map(spell), '(other)'].map(value => `${name}=${value}`),
  );
  return [className, ...columns, ...(withConditions ? ['only when'] : [])];
}

function cellsOf({ member, kind, fields, conditions }: GuardTableRow, withConditions: boolean): string[] {
  const marks = fields.flatMap(({ allowed, other }) => [...allowed, other].map(mark));
  return [PREFIXES[kind] + member, ...marks, ...(withConditions ? [conditions.join('; ')] : [])];
}

/** Strings are quoted, so that `'1'` and `1` get different headings. */
function spell(value: JsonValue): string {
  return isObject(value) ? value.text : typeof value === 'string' ? `'${value}'` : String(value);
}

function pad(grid: string[][]): string[][] {
  const widths = grid[0].map((_, column) => grid.reduce((width, cells) => Math.max(width, cells[column].length), 3));
  return grid.map(cells => cells.map((cell, column) => cell.padEnd(widths[column])));
}

// A guard table as text, as Markdown, or as a state diagram in the language of Mermaid.
import { entryOf, isObject } from '../core/objects.js';
import { oneOf } from '../core/options.js';
import { align, failer, printable, show, textTable } from '../core/text.js';
import type { JsonValue } from '../rules/values.js';
import type { GuardTable, GuardTableRow } from './guard-table.js';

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

// A guard table's transitions, in the language of Mermaid.

function stateDiagram(table: GuardTable): string {
  const transitions = table.rows.flatMap(row => (row.transitions ?? []).map(transition => ({ row, ...transition })));
  if (transitions.length === 0) {
    failer(`formatGuardTable on ${printable(table.className)}`)(
      "it has no transitions to draw. Give a whitelist { leadsTo }, as in @AllowedFor('draft', { leadsTo: 'paid' }).",
    );
  }
  const hasOneField = transitions.every(({ field }) => field === transitions[0].field);

  // A state goes by an id of ours, so that no value can be taken for a keyword.
  const states = new Map<string, { id: string; label: string }>();
  function idOf(field: string, value: JsonValue): string {
    const label = hasOneField ? spell(value) : `${field} is ${spell(value)}`;
    return entryOf(states, JSON.stringify([field, value]), () => ({ id: `s${states.size}`, label })).id;
  }

  const arrows = transitions.flatMap(({ row, field, from, to }) => {
    const label = asText(arrowLabel(table, row, field));
    return from.flatMap(start => to.map(end => `${idOf(field, start)} --> ${idOf(field, end)}: ${label}`));
  });
  const declarations = [...states.values()].map(({ id, label }) => `state "${asText(label)}" as ${id}`);
  return ['stateDiagram-v2', ...declarations, ...new Set(arrows)].join('\n  ');
}

/** The member, and all that has to hold beside the state that the arrow starts from. */
function arrowLabel({ fields }: GuardTable, row: GuardTableRow, ownField: string): string {
  const onOtherFields = fields.flatMap(({ name, values }, column) => {
    const { allowed, other, absent } = row.fields[column];
    const exceptions = values.filter((_, index) => allowed[index] !== other);
    if (name === ownField || (other && exceptions.length === 0)) return [];
    if (other) return `${name} is not ${spellAny(exceptions)}`;
    return `${name} is ${spellAny(exceptions) || 'nothing'}${absent ? ' or absent' : ''}`;
  });
  const conditions = onOtherFields.concat(row.conditions);
  return nameOfRow(row) + (conditions.length > 0 ? ` (if ${conditions.join(' and ')})` : '');
}

/**
 * Mermaid reads a label as syntax, Markdown and HTML in turn, so all but plain words are written as character codes.
 * So is the space after `direction`, which makes a statement of any line that has it.
 */
function asText(text: string): string {
  return printable(text, Infinity).replace(
    /(direction) |[^\p{L}\p{N} ',()]/giu,
    (found, word?: string) => `${word ?? ''}#${(word ? ' ' : found).codePointAt(0)};`,
  );
}

const PREFIXES = { method: '', getter: 'get ', setter: 'set ' };

function nameOfRow({ kind, member }: GuardTableRow): string {
  return PREFIXES[kind] + member;
}

/** Strings are quoted, so that `'1'` and `1` look different. */
function spell(value: JsonValue): string {
  return isObject(value) ? value.text : typeof value === 'string' ? `'${value}'` : String(value);
}

function spellAny(values: readonly JsonValue[]): string {
  return values.map(spell).join(' or ');
}

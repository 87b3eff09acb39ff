// A guard table's transitions, in the language of Mermaid.
import { entryOf } from '../../core/objects.js';
import { failer, printable } from '../../core/text.js';
import type { JsonValue } from '../../rules/json-value.js';
import type { GuardTable } from './guard-table.js';
import type { GuardTableRow } from './table-row.js';
import { nameOfRow, spell, spellAny } from './table-words.js';

export function stateDiagram(table: GuardTable): string {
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

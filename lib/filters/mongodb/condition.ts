// A rule on one stored field, as a condition for MongoDB.
import type { FieldRule } from '../../policy/criteria.js';

export interface StoredField {
  /** Its path in the stored document. */
  readonly name: string;
  /** Whether the query has a collation, which may take `'PAID'` for `'paid'`. */
  readonly hasCollation?: boolean;
  /** What it loads as if it is absent. That holds only in a document that meets every condition `where`. */
  readonly fallback?: { readonly value: unknown; readonly where: readonly object[] };
}

/** The list that a rule's `$in` or `$nin` has. */
export function operandsOf(rule: FieldRule): unknown[] {
  return rule.passes(null) === rule.isWhitelist ? [...rule.values, null] : [...rule.values];
}

export function conditionOf(rule: FieldRule, { name, hasCollation, fallback }: StoredField): object {
  if (rule.path.some(step => step.startsWith('$'))) rule.reject('MongoDB takes its field for an operator');

  // To MongoDB an absent field is null, while a rule may pass one and not the other.
  const nullPasses = rule.passes(null);
  const operands = hasCollation ? operandsOf(rule).map(exactly) : operandsOf(rule);
  const comparison = rule.isWhitelist ? { $in: operands } : { $nin: operands };
  const present = { [name]: nullPasses ? { ...comparison, $exists: true } : comparison };
  const absent = { [name]: { $exists: false } };

  const absentPasses = rule.passes(undefined);
  const fallbackPasses = fallback ? rule.passes(fallback.value) : absentPasses;
  if (fallback && fallback.where.length > 0 && fallbackPasses !== absentPasses) {
    const fallsBack = { $and: fallback.where };
    return { $or: [present, { ...absent, ...(fallbackPasses ? fallsBack : { $nor: [fallsBack] }) }] };
  }
  if (!fallbackPasses) return present;
  return nullPasses ? { [name]: comparison } : { $or: [present, absent] };
}

/** No collation applies to a regular expression. In MongoDB's, `$` would also match before a final line break. */
function exactly(operand: unknown): unknown {
  return typeof operand === 'string'
    ? new RegExp(`^${operand.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}(?![\\s\\S])`)
    : operand;
}

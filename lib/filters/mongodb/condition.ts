// A rule as a condition for MongoDB.
import type { FieldRule, RowRule, TimeLimit } from '../../policy/criteria.js';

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
  if (rule.limit) return rule.passes(null) ? [null] : [];
  return rule.passes(null) === rule.isWhitelist ? [...rule.values, null] : [...rule.values];
}

/** @param conditionOn Gives the condition for one of its fields. */
export function anyOf(rule: RowRule, conditionOn: (rule: FieldRule) => object): object {
  const conditions = rule.anyOf.map(conditionOn);
  // MongoDB rejects an empty `$or`, and Mongoose may drop it. Every document matches `{}`, so none matches this.
  if (conditions.length === 0) return { $nor: [{}] };
  return conditions.length === 1 ? conditions[0] : { $or: conditions };
}

export function conditionOf(rule: FieldRule, { name, hasCollation, fallback }: StoredField): object {
  if (rule.path.some(step => step.startsWith('$'))) rule.reject('MongoDB takes its field for an operator');

  // To MongoDB an absent field is null, while a rule may pass one and not the other.
  const nullPasses = rule.passes(null);
  const operands = hasCollation ? operandsOf(rule).map(exactly) : operandsOf(rule);
  const comparison = rule.isWhitelist ? { $in: operands } : { $nin: operands };
  const present = rule.limit
    ? timeIn(name, rule.limit(), nullPasses)
    : { [name]: nullPasses ? { ...comparison, $exists: true } : comparison };
  const absent = { [name]: { $exists: false } };

  const absentPasses = rule.passes(undefined);
  const fallbackPasses = fallback ? rule.passes(fallback.value) : absentPasses;
  if (fallback && fallback.where.length > 0 && fallbackPasses !== absentPasses) {
    const fallsBack = { $and: fallback.where };
    return { $or: [present, { ...absent, ...(fallbackPasses ? fallsBack : { $nor: [fallsBack] }) }] };
  }
  if (!fallbackPasses) return present;
  return nullPasses && !rule.limit ? { [name]: comparison } : { $or: [present, absent] };
}

/** These operators match nothing but dates. */
function timeIn(name: string, { operator, value }: TimeLimit, nullPasses: boolean): object {
  const inTime = { [name]: { [operator === '>' ? '$gt' : '$lte']: value } };
  return nullPasses ? { $or: [inTime, { [name]: { $in: [null], $exists: true } }] } : inTime;
}

/** No collation applies to a regular expression. In MongoDB's, `$` would also match before a final line break. */
function exactly(operand: unknown): unknown {
  return typeof operand === 'string'
    ? new RegExp(`^${operand.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}(?![\\s\\S])`)
    : operand;
}

// TypeORM's operators. A column's transformer changes one in place, so each of these is made anew for one use.
import * as orm from 'typeorm';
import type { Comparison, Criterion } from '../../policy/criteria.js';

type Operator = orm.FindOperator<unknown>;

export function isOperator(value: unknown): value is Operator {
  return orm.InstanceChecker.isFindOperator(value);
}

/** One operator for all the criteria of a field, and for what the caller asks of it, unless that is `undefined`. */
export function operatorFor(criteria: readonly Criterion[], theirs: unknown): Operator {
  const all = criteria.map(({ anyOf }) => joined(orm.Or, anyOf.map(compare)));
  if (theirs !== undefined) all.unshift(isOperator(theirs) ? theirs : orm.Equal(theirs));
  return joined(orm.And, all);
}

function joined(join: (...operators: Operator[]) => Operator, operators: Operator[]): Operator {
  if (operators.length === 1) return operators[0];
  const whole = join(...operators);
  // TypeORM 0.3 would call a transformer with each operator, and not with the values in it.
  whole.transformValue = transformer => operators.forEach(each => each.transformValue(transformer));
  return whole;
}

function compare(comparison: Comparison): Operator {
  switch (comparison.operator) {
    case 'in':
      return orm.In(comparison.value);
    case 'not in':
      return orm.Not(orm.In(comparison.value));
    // `IsNull` would call a transformer with `undefined`.
    case 'is':
      return orm.Raw(column => `${column} IS NULL`);
    case 'is not':
      return orm.Raw(column => `${column} IS NOT NULL`);
  }
}

/** A deep copy. It has brackets around raw SQL, which TypeORM leaves out, so that an `OR` in it cannot escape a rule. */
export function copyOfOperator(operator: Operator): Operator {
  const { type, child, value, useParameter, multipleParameters, getSql, objectLiteralParameters } = operator;
  if (type === 'raw') {
    const bracketed = (column: string): string => `(${getSql ? getSql(column) : `${column} = ${String(value)}`})`;
    return orm.Raw(bracketed, objectLiteralParameters as orm.ObjectLiteral);
  }
  const copy = (held: unknown): unknown => (isOperator(held) ? copyOfOperator(held) : held);
  const held = child ? copy(child) : Array.isArray(value) ? value.map(copy) : value;
  return new orm.FindOperator(type, held, useParameter, multipleParameters, getSql, objectLiteralParameters);
}

// A caller's filter, copied so that the rules can be added to it. What TypeORM would drop from it is an error.
import * as orm from 'typeorm';
import { hasOwn, isObject, isPlainObject, tagOf } from '../../core/objects.js';
import { printable, showKind } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { checkFilter, checkParts, isEmpty } from '../callers-filter.js';
import type { FilterPart } from '../callers-filter.js';
import { isBeforeVersion1 } from './schema.js';
import type { RelationMetadata } from './schema.js';

type Operator = orm.FindOperator<unknown>;
type Branch = Record<string, unknown>;

interface CopiedFilter {
  /** A row has to match one of these. */
  readonly branches: Branch[];
  /** Why it serves only a read. TypeORM builds a write in another way, and what it will be is not known yet. */
  readonly problemInWrite: string | undefined;
}

export function isOperator(value: unknown): value is Operator {
  return orm.InstanceChecker.isFindOperator(value);
}

export function copyOfFilter(filter: unknown, entity: orm.EntityMetadata, fail: Fail): CopiedFilter {
  if (Array.isArray(filter) && filter.length === 0)
    fail('the filter is an empty list, which TypeORM may read as no condition. Skip the query if no row is wanted.');
  const given: unknown[] = Array.isArray(filter) ? filter : [filter];
  for (const branch of given) checkFilter(branch, fail);
  checkParts(filter as object, fail, insideOf);

  let problemInWrite = isEmpty(filter)
    ? 'the filter is empty, which TypeORM refuses in a write. Leave the argument out to change every allowed row.'
    : undefined;

  /** @param prefix The path of an embedded object in the entity, with a dot after it. */
  function copyOfBranch(branch: Branch, holder: orm.EntityMetadata, prefix: string, place: string): Branch {
    const copies = Object.entries(branch).map(([key, value]) => {
      const [name, at] = [prefix + key, printable(`${place}.${key}`)];
      const column = holder.findColumnWithPropertyPathStrict(name);
      const relation = holder.findRelationWithPropertyPath(name);
      if (column?.transformer && isOperator(value) && isBeforeVersion1(holder))
        problemInWrite ??= `${at} is an operator, which TypeORM 0.3 gives to the column's transformer in a write. Pass a plain value, or find the ids first.`;
      if (relation && !column && !namesOnlyKey(value, relation, branch))
        problemInWrite ??= `${at} tests more than the key of a relation, and TypeORM drops the rest in a write. Name only the key, or make the rest a rule.`;

      if (isOperator(value)) return [key, copyOfOperator(value)];
      if (column || !(relation || holder.hasEmbeddedWithPropertyPath(name))) return [key, value];
      const copyOfNested = (nested: unknown): unknown => {
        if (!isPlainObject(nested))
          fail(`${at} is ${showKind(nested)}, which TypeORM may read as no condition. Name its fields, as in { id }.`);
        return relation
          ? copyOfBranch(nested, relation.inverseEntityMetadata, '', at)
          : copyOfBranch(nested, holder, `${name}.`, at);
      };
      return [key, Array.isArray(value) ? Array.from(value, copyOfNested) : copyOfNested(value)];
    });
    return Object.fromEntries(copies) as Branch;
  }

  const branches = given.map(branch => copyOfBranch(branch as Branch, entity, '', 'filter'));
  return { branches, problemInWrite };
}

/** What an operator holds is a value to TypeORM, so only the operators in it are looked at, for their depth. */
function insideOf({ value, fail }: FilterPart): unknown {
  if (isOperator(value)) return [value.child ?? value.value].flat().filter(isOperator);
  if (value === null) fail('null, which TypeORM may read as no condition. Pass IsNull() to select NULL.');
  if (!isObject(value) || tagOf(value) === 'Date' || ArrayBuffer.isView(value)) return undefined;
  if (!Array.isArray(value) && !isPlainObject(value))
    fail(
      'an instance of a class, or a function. Name a related row by its key, as in { id }, and wrap a value in Equal().',
    );
  if (isEmpty(value)) fail('empty, which TypeORM may read as no condition. Leave it out, or wrap a value in Equal().');
  return value;
}

/** @param branch The filter that has the relation, which may also have a column for its key. */
function namesOnlyKey(value: unknown, { joinColumns }: RelationMetadata, branch: Branch): boolean {
  if (joinColumns.some(key => !key.isVirtual && hasOwn(branch, key.propertyName))) return false;
  const isKey = (name: string): boolean => joinColumns.some(key => key.referencedColumn?.propertyName === name);
  return isOperator(value) ? joinColumns.length > 0 : Object.keys(value as object).every(isKey);
}

/**
 * A deep copy, since a column's transformer changes an operator in place. It has brackets around raw SQL, which TypeORM
 * leaves out, so that an `OR` in it cannot escape a rule.
 */
function copyOfOperator(operator: Operator): Operator {
  const { type, child, value, useParameter, multipleParameters, getSql, objectLiteralParameters } = operator;
  if (type === 'raw') {
    const bracketed = (column: string): string => `(${getSql ? getSql(column) : `${column} = ${String(value)}`})`;
    return orm.Raw(bracketed, objectLiteralParameters as orm.ObjectLiteral);
  }
  const copy = (held: unknown): unknown => (isOperator(held) ? copyOfOperator(held) : held);
  const held = child ? copy(child) : Array.isArray(value) ? value.map(copy) : value;
  return new orm.FindOperator(type, held, useParameter, multipleParameters, getSql, objectLiteralParameters);
}

// All the rules of an action as one SQL condition. It has a subquery for each relation and no join, so it serves writes.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { shared } from '../../core/shared.js';
import { printable } from '../../core/text.js';
import { rejectOnRelation } from '../../policy/criteria.js';
import type { FieldRule, Filtering } from '../../policy/criteria.js';
import { NAME, piecesOf } from '../sql/condition.js';
import { describe, dialectOf, driverOf } from './schema.js';
import type { ColumnMetadata, RelationMetadata } from './schema.js';

interface SqlCondition {
  readonly parameters: ObjectLiteral;
  /** For a query that reads the entity under this alias. */
  readonly toRead: (alias: string) => string;
  /** For an update or a delete, which has no alias. */
  readonly toWrite: () => string;
}

/** A test of one row, given the escaped name of its table or alias. */
type RowTest = (row: string, isWrite: boolean) => string;

/** The entity that a condition is for, and the parameters that it has bound so far. */
interface Query {
  readonly root: EntityMetadata;
  readonly parameters: ObjectLiteral;
}

/** Whether a row has a related one, and whether it has one that passes the rest of a rule. */
type RelationTests = Record<'exists' | 'passes', RowTest>;

/** A query may hold several conditions, from either of our builds, so no two parameters may share a name. */
const names = shared('parameters', { made: 0 });

/** It checks every rule against the schema at once. */
export function conditionOf({ rules, fail }: Filtering, entity: EntityMetadata): SqlCondition {
  const driver = driverOf(entity);
  if (driver.options.type === 'mongodb')
    fail("TypeORM's driver for MongoDB takes no SQL. Use whereAllowed from 'allowed-for/mongodb' on the collection.");

  const query: Query = { root: entity, parameters: {} };
  const tests = rules.map(({ anyOf }): RowTest => {
    const alternatives = anyOf.map(rule => rowTestOf(rule, entity, 0, query));
    return (row, isWrite) => alternatives.map(test => test(row, isWrite)).join(' OR ') || '1 = 0';
  });
  const all: RowTest = (row, isWrite) => `(${tests.map(test => `(${test(row, isWrite)})`).join(' AND ') || '1 = 1'})`;
  return {
    parameters: query.parameters,
    toRead: alias => all(driver.escape(alias), false),
    toWrite: () => all(driver.escape(entity.tableName), true),
  };
}

/** Follows the rule's path through the entity, from the step `start`. An embedded object makes one name of several. */
function rowTestOf(rule: FieldRule, entity: EntityMetadata, start: number, query: Query): RowTest {
  const { path } = rule;
  for (let end = start + 1; end <= path.length; end++) {
    const name = path.slice(start, end).join('.');
    const label = printable(`${entity.name}.${name}`);
    const relation = entity.findRelationWithPropertyPath(name);
    const column = entity.findColumnWithPropertyPathStrict(name);
    const target = (relation ?? column)?.target;
    if (entity.childEntityMetadatas.some(child => child.target === target))
      rule.reject(`only a subclass has ${label}`, "Pass that subclass's repository or query builder.");

    if (relation) return relationTestOf(rule, relation, end, query);
    if (column && !column.isVirtual && (column.query || !column.isVirtualProperty)) {
      if (end < path.length) rule.reject(`${label} is a column, and a filter cannot look inside one`);
      const compare = comparisonOf(rule, column, entity, query);
      return row => compare(column.query ? `(${column.query(row)})` : nameOf(column, row));
    }
    if (!entity.hasEmbeddedWithPropertyPath(name))
      rule.reject(`${label} is no column or relation`, 'Put the rule on a stored field, or write this query by hand.');
  }
  return rule.reject('its field is an embedded object, which is never null', 'Put the rule on one of its fields.');
}

/** The rule's test of a column, given the SQL that names its cell. */
function comparisonOf(
  rule: FieldRule,
  column: ColumnMetadata,
  entity: EntityMetadata,
  query: Query,
): (name: string) => string {
  const pieces = piecesOf(rule, describe(column, entity));
  const bound = pieces.map(piece => (typeof piece === 'object' ? bind(piece.cell, query) : piece));
  return name => bound.map(piece => (piece === NAME ? name : piece)).join('');
}

/** @param end The number of steps of the path that lead to the related row. */
function relationTestOf(rule: FieldRule, relation: RelationMetadata, end: number, query: Query): RowTest {
  const related = relation.inverseEntityMetadata;
  const name = printable(rule.path.slice(0, end).join('.'));
  const isLast = end === rule.path.length;
  if (relation.isOneToMany || relation.isManyToMany) rule.reject(`${name} is a list of related rows`);
  if (relation.isLazy) rule.reject(`${name} is a lazy relation, which loads as a promise`);
  if (isLast) rejectOnRelation(rule, name);
  if (isLast && !rule.isWhitelist && rule.passes(null)) return () => '1 = 1';

  const subquery = subqueryOf(relation, end, query);
  const rest = isLast ? undefined : rowTestOf(rule, related, end, query);
  const bySubquery: RelationTests = { exists: subquery, passes: (row, isWrite) => subquery(row, isWrite, rest) };
  // MySQL refuses a subquery on the table that it writes, and PostgreSQL's lock would skip the rows changed so far.
  const isOffLimits = query.root.tablePath === related.tablePath && dialectOf(driverOf(related)) !== 'sqlite';
  const inWrite = isOffLimits ? keyTestsOf(rule, relation, end, query) : bySubquery;

  return (row, isWrite) => {
    const { exists, passes } =
      (isWrite ? inWrite : bySubquery) ??
      rule.reject(
        `${name} is in the table that the write changes, where only its key can be tested`,
        'Find the ids first, in a transaction that locks those rows.',
      );
    if (isLast) return (rule.isWhitelist ? 'NOT ' : '') + exists(row, isWrite);
    return passes(row, isWrite) + (rule.passes(undefined) ? ` OR NOT ${exists(row, isWrite)}` : '');
  };
}

/** The tests that a row's own foreign key can answer, if the rule needs no more and a key means that a row loads. */
function keyTestsOf(rule: FieldRule, relation: RelationMetadata, end: number, query: Query): RelationTests | undefined {
  const { joinColumns, foreignKeys, inverseEntityMetadata: related } = relation;
  if (joinColumns.length !== 1 || foreignKeys.length === 0 || related.deleteDateColumn) return undefined;
  const [key] = joinColumns;
  const exists = (row: string): string => `(${nameOf(key, row)} IS NOT NULL)`;
  if (end === rule.path.length) return { exists, passes: exists };
  if (rule.path.slice(end).join('.') !== key.referencedColumn?.propertyPath) return undefined;
  const compare = comparisonOf(rule, key.referencedColumn, related, query);
  return { exists, passes: row => `${exists(row)} AND (${compare(nameOf(key, row))})` };
}

/** Whether a row has a related one that TypeORM would load, and that passes the test. */
function subqueryOf(
  relation: RelationMetadata,
  depth: number,
  query: Query,
): (row: string, isWrite: boolean, test?: RowTest) => string {
  const related = relation.inverseEntityMetadata;
  const { deleteDateColumn, discriminatorColumn, tablePath, tableType } = related;
  const driver = driverOf(related);
  const alias = driver.escape(`allowed_for_${depth}`);
  const table = tablePath.replace(/[^.]+/g, part => driver.escape(part));
  const keys = (relation.isOwning ? relation : relation.inverseRelation!).joinColumns;

  const loads = deleteDateColumn ? [`${nameOf(deleteDateColumn, alias)} IS NULL`] : [];
  if (!relation.isOwning && discriminatorColumn && tableType === 'entity-child')
    loads.push(`${nameOf(discriminatorColumn, alias)} = ${bind(related.discriminatorValue, query)}`);

  return (row, isWrite, test) => {
    const [owner, owned] = relation.isOwning ? [row, alias] : [alias, row];
    const links = keys.map(key => `${nameOf(key, owner)} = ${nameOf(key.referencedColumn!, owned)}`);
    const conditions = [...links, ...loads, ...(test ? [`(${test(alias, isWrite)})`] : [])];
    // Without the lock, a write that has waited for its own row would test the related one as it was before.
    const lock = isWrite && dialectOf(driver) === 'postgres' && tableType !== 'view' ? ' FOR SHARE' : '';
    return `EXISTS (SELECT 1 FROM ${table} ${alias} WHERE ${conditions.join(' AND ')}${lock})`;
  };
}

function bind(value: unknown, { parameters }: Query): string {
  const name = `allowed_for_${names.made++}`;
  parameters[name] = value;
  return `:${name}`;
}

export function nameOf(column: ColumnMetadata, row: string): string {
  return `${row}.${driverOf(column.entityMetadata).escape(column.databaseName)}`;
}

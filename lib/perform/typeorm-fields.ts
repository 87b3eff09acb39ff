// The fields of a TypeORM entity that one update can write, and how to tell which of them a hook has changed.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { isFunction, isMapOrSet, isObject, isPlainObject, tagOf } from '../core/objects.js';
import { printable, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { dialectOf, driverOf, isAccessor } from '../filters/typeorm/schema.js';
import type { ColumnMetadata, RelationMetadata } from '../filters/typeorm/schema.js';
import { snapshotOf } from './in-place.js';
import { checkCellForMysql, isKeyValue } from './store.js';

/** A column that has a property of its own, or a relation whose key is in this table. */
export type Field = ColumnMetadata | RelationMetadata;

export function isRelation(field: Field): field is RelationMetadata {
  return 'joinColumns' in field;
}

export function columnsIn(field: Field): ColumnMetadata[] {
  return isRelation(field) ? field.joinColumns : [field];
}

function hasOwnProperty({ isVirtual, relationMetadata, propertyPath }: ColumnMetadata): boolean {
  return !isVirtual && relationMetadata?.propertyPath !== propertyPath;
}

function fieldsOf({ columns, relationsWithJoinColumns }: EntityMetadata): Field[] {
  return [...columns.filter(hasOwnProperty), ...relationsWithJoinColumns];
}

/** Moving a node of a tree takes more statements, which only `save` makes. */
export function writableFieldsOf(metadata: EntityMetadata): Field[] {
  return fieldsOf(metadata).filter(
    field =>
      !(isRelation(field) && (field.isTreeParent || !field.persistenceEnabled)) &&
      columnsIn(field).every(
        column => column.isUpdate && !column.asExpression && !column.isVirtualProperty && !column.isDiscriminator,
      ),
  );
}

function set(entity: ObjectLiteral, field: Field, value: unknown): void {
  if (!isRelation(field) || field.embeddedMetadata) return field.setEntityValue(entity, value);
  // TypeORM's own way would merge the value into the related entity that is there, which is another row's.
  const { isLazy, propertyName } = field;
  entity[isLazy ? `__${propertyName}__` : propertyName] = value;
  if (isLazy && value === undefined) delete entity[`__has_${propertyName}__`];
}

/** Sets a field, and keeps a relation and the column for its key in step, since TypeORM reads one for the other. */
export function assign(entity: ObjectLiteral, field: Field, value: unknown): void {
  set(entity, field, value);
  if (isRelation(field)) {
    for (const column of field.joinColumns.filter(hasOwnProperty))
      column.setEntityValue(entity, column.referencedColumn!.getEntityValue(value as ObjectLiteral));
  } else if (field.relationMetadata && field.getEntityValue(entity) !== value) {
    set(entity, field.relationMetadata, undefined);
  }
}

/** What `set` takes to write these fields of the entity. */
export function valueSetOf(entity: ObjectLiteral, fields: Iterable<Field>, fail: Fail): ObjectLiteral {
  const values: ObjectLiteral = {};
  for (const field of fields) {
    const value: unknown = field.getEntityValue(entity);
    checkValue(field, value, fail);
    const holder = (field.embeddedMetadata?.parentPropertyNames ?? []).reduce(
      (outer, name) => (outer[name] ??= {}) as ObjectLiteral,
      values,
    );
    holder[field.propertyName] = value;
  }
  return values;
}

function checkValue(field: Field, value: unknown, fail: Fail): void {
  if (isRelation(field)) {
    const keys = field.joinColumns.map((column): unknown =>
      column.referencedColumn!.getEntityValue(value as ObjectLiteral),
    );
    if (value !== null && !keys.every(isKeyValue))
      fail(
        `the new ${printable(field.propertyPath)} is ${showKind(value)}, which has no key of a related row. Pass a saved entity, its key as in { id }, or null.`,
      );
    return;
  }
  const driver = driverOf(field.entityMetadata);
  if (isObject(value) && !isFunction(value) && dialectOf(driver) === 'mysql')
    checkCellForMysql(field.propertyPath, driver.preparePersistentValue(value, field), fail);
}

/** An entity as it was before the values and the hooks came. */
interface Loaded {
  /** Subscribers get this as the `databaseEntity`. */
  readonly copy: ObjectLiteral;
  isChanged(field: Field): boolean;
  restore(): void;
}

export function loadedOf(entity: ObjectLiteral, metadata: EntityMetadata): Loaded {
  const fields = fieldsOf(metadata);
  const values = new Map(fields.map((field): [Field, unknown] => [field, field.getEntityValue(entity)]));
  const prints = new Map(fields.map(field => [field, printOf(field, values.get(field))]));

  const copy = metadata.create(undefined, { fromDeserializer: true }) as ObjectLiteral;
  for (const [field, value] of values) {
    if (value !== field.getEntityValue(copy)) set(copy, field, isRelation(field) ? value : copyOf(value));
  }

  // A related entity is another row's, and may be shared with other calls.
  const related = new Set(metadata.relations.map((relation): unknown => relation.getEntityValue(entity)));
  const embedded = metadata.allEmbeddeds.map(({ parentPropertyNames }) =>
    parentPropertyNames.reduce<unknown>((outer, name) => (outer as ObjectLiteral | undefined)?.[name], entity),
  );
  const own = [...embedded, ...values.values()].filter(isObject).filter(part => !ArrayBuffer.isView(part));
  const undo = snapshotOf([entity, ...own.filter(part => !related.has(part))], met =>
    related.has(met) ? [] : undefined,
  );

  function isChanged(field: Field): boolean {
    const value: unknown = field.getEntityValue(entity);
    if (value === undefined) return false;
    // An instance may hide what it holds, and a getter may make a new one at each read.
    const isReplaced = !isRelation(field) && !isAccessor(field) && !Object.is(value, values.get(field));
    return isReplaced || !Object.is(printOf(field, value), prints.get(field));
  }

  function restore(): void {
    // A setter may keep its value where a snapshot cannot see it.
    for (const [field, value] of values)
      if (!isRelation(field) && isAccessor(field) && isChanged(field)) field.setEntityValue(entity, value);
    undo();
  }
  return { copy, isChanged, restore };
}

/** It differs once a value has been changed in place. */
function printOf(field: Field, value: unknown): unknown {
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  return JSON.stringify(isRelation(field) ? field.getRelationIdMap(value) : value, (_, part: unknown) =>
    typeof part === 'bigint' ? String(part) : isMapOrSet(part) ? [...part] : part,
  );
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (tagOf(value) === 'Date') return new Date(value as Date);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyOf(part)]));
}

// What TypeORM's metadata tells of a database and of a column.
// A named import that an old version lacks would fail before the check of that version.
import * as orm from 'typeorm';
import { chainOf, ownProperty } from '../../core/objects.js';
import { showKind } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { Dialect, SqlColumn, Times } from '../sql/column-types.js';

export type ColumnMetadata = orm.EntityMetadata['columns'][number];
export type RelationMetadata = orm.EntityMetadata['relations'][number];

const DIALECTS: [RegExp, Dialect][] = [
  [/postgres|cockroachdb/, 'postgres'],
  [/mysql|mariadb/, 'mysql'],
  [/sqlite|sqljs|capacitor|cordova|expo|native/, 'sqlite'],
];

export function checkVersion(fail: Fail): void {
  // TypeORM does not give its version, but it has had this decorator since 0.3.23.
  if (!('ForeignKey' in orm))
    fail('the installed TypeORM is older than 0.3.23, and could change rows that a rule refuses. Upgrade it.');
}

/** @param usage The call that takes the repository, for an error to show. */
export function entityOf(repository: unknown, usage: string, fail: Fail): orm.EntityMetadata {
  const entity = (repository as { metadata?: unknown } | null | undefined)?.metadata;
  if (orm.InstanceChecker.isEntityMetadata(entity)) return entity;
  return fail(`the repository is ${showKind(repository)}, which is not one of TypeORM's. Write ${usage}.`);
}

export function isBeforeVersion1(entity: orm.EntityMetadata): boolean {
  return !('dataSource' in entity);
}

export function sourceOf(entity: orm.EntityMetadata): orm.DataSource {
  return isBeforeVersion1(entity) ? entity.connection : entity.dataSource;
}

export function driverOf(entity: orm.EntityMetadata): orm.Driver {
  return sourceOf(entity).driver;
}

export function dialectOf({ options }: orm.Driver): Dialect {
  return DIALECTS.find(([pattern]) => pattern.test(options.type))?.[1] ?? 'other';
}

export function describe(column: ColumnMetadata, entity: orm.EntityMetadata): SqlColumn {
  const driver = driverOf(entity);
  const transformers = [column.transformer ?? []].flat();
  const hasAccessor = isAccessor(column);
  const type = typeOf(column, driver);

  function load(cell: unknown): unknown {
    const value: unknown = driver.prepareHydratedValue(cell, column);
    if (!hasAccessor) return value;
    const record = entity.create(undefined, { fromDeserializer: true }) as orm.ObjectLiteral;
    column.setEntityValue(record, value);
    return column.getEntityValue(record);
  }

  return {
    dialect: dialectOf(driver),
    type,
    choices: column.type === 'enum' || column.type === 'simple-enum' ? column.enum?.map(String) : undefined,
    hasCollation: Boolean(column.collation),
    isConverted: transformers.length > 0 || hasAccessor,
    store: value => transformers.reduce<unknown>((held, transformer) => transformer.to(held), value),
    load,
    times: timesIn(type, driver),
  };
}

/** The driver writes a `Date` in the zone in which it reads one. */
function timesIn(sizedType: string, driver: orm.Driver): Times | undefined {
  const type = sizedType.replace(/\(.*/, '');
  const store = (time: Date): Date => time;
  switch (dialectOf(driver)) {
    case 'postgres':
      return type.startsWith('timestamp') ? { store, isLocal: !/tz$|with time zone$/.test(type) } : undefined;
    case 'mysql': {
      const settings = { ...driver.options, ...driver.options.extra } as { timezone?: string; dateStrings?: unknown };
      const isLocal = (settings.timezone ?? 'local') === 'local';
      const givesText = [settings.dateStrings].flat().some(each => each === true || each === type.toUpperCase());
      // TypeORM parses the text of a `datetime` as local time, and leaves that of a `timestamp`.
      const isDate = type === 'datetime' ? isLocal || !givesText : type === 'timestamp' && !givesText;
      return isDate ? { store, isLocal } : undefined;
    }
    case 'sqlite':
      return type === 'datetime' ? { store, parser: 'julianday' } : undefined;
    case 'other':
      return undefined;
  }
}

export function isAccessor({ target, propertyName }: ColumnMetadata): boolean {
  const prototypes = typeof target === 'function' ? chainOf(target.prototype as object) : [];
  return prototypes.some(prototype => ownProperty(prototype, propertyName)?.get);
}

function typeOf(column: ColumnMetadata, driver: orm.Driver): string {
  const { type, isArray, length, precision, scale } = column;
  if (isArray || type === 'simple-array' || type === 'set') return 'text[]';
  if (type === 'simple-json' || type === 'json' || type === 'jsonb') return 'json';
  if (type === Boolean || type === 'boolean' || type === 'bool') return 'boolean';

  const name = driver.normalizeType(column);
  if (name === 'bit' && driver.options.type === 'mssql') return 'boolean';
  const { parseInt8, bigNumberStrings, supportBigNumbers } = driver.options as unknown as Record<string, unknown>;
  if (name === 'bigint' && (parseInt8 || bigNumberStrings === false || supportBigNumbers === false)) return 'integer';
  const size = length || (precision && [precision, scale ?? 0].join());
  return size ? `${name}(${size})` : name;
}

import type * as orm from 'typeorm';
import { isFunction } from '../core/objects.js';
import { show } from '../core/text.js';
import { conditionOf } from '../filters/typeorm/condition.js';
import { isOperator } from '../filters/typeorm/copy-filter.js';
import { checkVersion, dialectOf, driverOf, entityOf, sourceOf } from '../filters/typeorm/schema.js';
import type { ColumnMetadata } from '../filters/typeorm/schema.js';
import type { ActionOf, AnyPolicy, RowOf } from '../policy/types/policy-types.js';
import { claim } from './in-place.js';
import { carryOut, LOCK_INSTEAD, taskOf } from './perform.js';
import type { Store, Update } from './store.js';
import { assign, columnsIn, isRelation, loadedOf, valueSetOf, writableFieldsOf } from './typeorm-fields.js';
import type { Field } from './typeorm-fields.js';
import type { ChangesOf, ChangesParameter, IfPerformed, NoChanges } from './types.js';

/** These say truly how many rows an update has matched. CockroachDB's repeats a transaction without asking again. */
const DRIVERS = ['postgres', 'mysql', 'mariadb', 'sqlite', 'better-sqlite3', 'sqljs'];

/**
 * Asserts the action, and writes its `leadsTo` and the `changes` in one update, which matches only if the row still
 * allows it and has not moved on. It runs listeners and subscribers, and joins the repository's transaction.
 *
 * @returns The entity itself, with its new values.
 * @throws What `assert` throws, or a refusal with the reason `'changed'` if another write came first.
 * @example
 * ```ts
 * import { perform } from 'allowed-for/typeorm';
 * import { DataSource, EntitySchema } from 'typeorm';
 *
 * type Order = { id: number; status: string };
 * const columns = { id: { type: Number, primary: true }, status: { type: String } };
 * const Order = new EntitySchema<Order>({ name: 'Order', columns });
 * const source = await new DataSource({ type: 'sqljs', entities: [Order], synchronize: true }).initialize();
 * const orders = source.getRepository(Order);
 * await orders.insert({ id: 7, status: 'paid' });
 *
 * const policy = policyFor<Order>('Order')({ ship: { when: { status: 'paid' }, leadsTo: { status: 'shipped' } } });
 * await perform(policy, 'ship', orders, await orders.findOneBy({ id: 7 })); // => { id: 7, status: 'shipped' }
 * ```
 */
export function perform<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Entity extends RowOf<Policy> & orm.ObjectLiteral,
  Found extends Entity,
  Given = NoChanges,
>(
  policy: Policy,
  action: Action & IfPerformed<Policy, Action, Given>,
  repository: orm.Repository<Entity>,
  entity: Found | null | undefined,
  changes?: ChangesParameter<Policy, Action, ChangesOf<Entity, () => string>, Given>,
): Promise<Found>;
export async function perform(
  policy: unknown,
  action: unknown,
  repository: unknown,
  entity: unknown,
  changes?: unknown,
): Promise<unknown> {
  const task = taskOf(policy, action);
  checkVersion(task.fail);
  const metadata = entityOf(repository, 'perform(policy, action, repository, entity, changes)', task.fail);
  const { type } = driverOf(metadata).options;
  if (!DRIVERS.includes(type))
    task.fail(`it does not know whether an update is atomic with TypeORM's driver ${show(type)}. ${LOCK_INSTEAD}`);

  const { manager } = repository as orm.Repository<orm.ObjectLiteral>;
  return carryOut(task, entity, changes, record => storeOf(manager, metadata.findInheritanceMetadata(record), record));
}

/** One loaded entity, and what TypeORM knows of it. */
interface Subject {
  readonly manager: orm.EntityManager;
  readonly metadata: orm.EntityMetadata;
  readonly entity: orm.ObjectLiteral;
  /** Those that can be written, by their path. */
  readonly fields: ReadonlyMap<string, Field>;
}

function storeOf(manager: orm.EntityManager, metadata: orm.EntityMetadata, entity: orm.ObjectLiteral): Store {
  const fields = new Map(writableFieldsOf(metadata).map(field => [field.propertyPath, field]));
  const key = metadata.primaryColumns.map((column): [string, unknown] => {
    const { propertyPath } = column.isVirtual ? column.relationMetadata! : column;
    const value: unknown = column.getEntityValue(entity, true);
    // An operator such as `In` is no key, and could match many rows.
    return [propertyPath, isOperator(value) ? undefined : value];
  });
  return {
    key: new Map(key),
    columnsOf: name => (fields.has(name) ? columnsIn(fields.get(name)!).map(column => column.databaseName) : []),
    isGroup: name => metadata.hasEmbeddedWithPropertyPath(name),
    write: update => write({ manager, metadata, entity, fields }, update),
  };
}

/** Rolls back our transaction, and goes no further. */
const LOST = new Error();

async function write(subject: Subject, update: Update): Promise<object | undefined> {
  const { manager, metadata, entity, fields } = subject;
  const updateRow = updaterOf(subject, update);
  const loaded = loadedOf(entity, metadata);
  const named = [...update.values.keys()].map(name => fields.get(name)!);
  const changed = (): Field[] =>
    [...fields.values()].filter(field => loaded.isChanged(field) && !columnsIn(field).some(key => key.isPrimary));

  function broadcast(event: 'BeforeUpdate' | 'AfterUpdate', runner: orm.QueryRunner, all: Field[]): Promise<void> {
    const columns = all.filter((field): field is ColumnMetadata => !isRelation(field));
    return runner.broadcaster.broadcast(event, metadata, entity, loaded.copy, columns, all.filter(isRelation));
  }

  const release = claim(entity, update.fail);
  let stands = false;
  try {
    for (const field of named) assign(entity, field, update.values.get(field.propertyPath));
    update.checkApplied(entity);
    // A bad value is an error before any hook has run.
    valueSetOf(entity, named, update.fail);

    await withRunner(manager, metadata, async (runner, rollsBack) => {
      await broadcast('BeforeUpdate', runner, changed());
      const updated = changed();
      const generated = await updateRow(runner, new Set([...named, ...updated]));
      stands = !rollsBack;
      for (const [column, value] of generated) column.setEntityValue(entity, value);
      release();
      await broadcast('AfterUpdate', runner, updated);
    });
    return entity;
  } catch (error) {
    if (!stands) loaded.restore();
    if (error === LOST) return undefined;
    throw error;
  } finally {
    release();
  }
}

/**
 * Runs the work on the caller's connection, or else in a transaction of its own, which an error rolls back. It opens none
 * on a connection that other calls may share, as all do on SQLite, since a loser's rollback would undo their writes.
 */
async function withRunner(
  manager: orm.EntityManager,
  metadata: orm.EntityMetadata,
  work: (runner: orm.QueryRunner, rollsBack: boolean) => Promise<void>,
): Promise<void> {
  if (manager.queryRunner) return work(manager.queryRunner, false);
  if (dialectOf(driverOf(metadata)) !== 'sqlite') return manager.transaction(inner => work(inner.queryRunner!, true));
  const runner = sourceOf(metadata).createQueryRunner();
  await work(runner, false).finally(() => runner.release());
}

/**
 * Takes the condition from the entity as it was loaded. The result writes some fields, and gives the values that the
 * database has made for others. It throws `LOST` if no row matches.
 */
function updaterOf(
  { metadata, entity }: Subject,
  update: Update,
): (runner: orm.QueryRunner, fields: Set<Field>) => Promise<[ColumnMetadata, unknown][]> {
  const { target, deleteDateColumn: deletion } = metadata;
  const driver = driverOf(metadata);
  const id = metadata.getEntityIdMap(entity);
  const { parameters, toWrite } = conditionOf(update, metadata);
  const isLive = deletion && !deletion.getEntityValue(entity) && `${driver.escape(deletion.databaseName)} IS NULL`;
  const condition = isLive ? `${toWrite()} AND ${isLive}` : toWrite();

  return async ({ manager }, fields) => {
    const generated = metadata.columns.filter(column =>
      fields.has(column)
        ? isFunction(column.getEntityValue(entity))
        : column.isSelect && (column.asExpression || column.isUpdateDate || column.isVersion),
    );
    const paths = generated.map(column => column.propertyPath);
    const returns = paths.length > 0 && dialectOf(driver) === 'postgres';

    const query = manager.createQueryBuilder().update(target).callListeners(false);
    query
      .set(valueSetOf(entity, fields, update.fail))
      .whereInIds(id)
      .andWhere(condition, parameters);
    const result = await (returns ? query.returning(paths) : query).execute();
    if (!result.affected) throw LOST;
    if (paths.length === 0) return [];
    if (returns) {
      const [row] = result.raw as orm.ObjectLiteral[];
      return generated.map(column => [column, driver.prepareHydratedValue(row[column.databaseName], column)]);
    }

    const selected = [...metadata.primaryColumns, ...generated].map(column => `stored.${column.propertyPath}`);
    const reading = manager.createQueryBuilder(target, 'stored').select(selected).whereInIds(id);
    const row = await reading.withDeleted().callListeners(false).cache(false).getOne();
    return row ? generated.map(column => [column, column.getEntityValue(row)]) : [];
  };
}

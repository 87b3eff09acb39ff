// This relies on a builder's `expressionMap`, which TypeORM does not document. The specs and the matrix pin each use.
import type * as orm from 'typeorm';
import { checkOptions } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import { printable, show, showKind } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { filteringOf } from '../../policy/criteria.js';
import type { IfFilter } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy, RowOf } from '../../policy/types/policy-types.js';
import { conditionOf, nameOf } from './condition.js';
import { checkVersion, driverOf } from './schema.js';

type Builder = orm.QueryBuilder<orm.ObjectLiteral>;
type Alias = Builder['expressionMap']['aliases'][number];

type BuilderOf<Entity extends orm.ObjectLiteral> =
  | orm.SelectQueryBuilder<Entity>
  | orm.UpdateQueryBuilder<Entity>
  | orm.DeleteQueryBuilder<Entity>
  | ReturnType<orm.QueryBuilder<Entity>['softDelete']>;

const OPTIONS: Schema<{ alias?: string }> = {
  alias: { accepts: value => typeof value === 'string', expected: 'the alias of a joined entity' },
};

/** The methods that make a builder for a write out of another, and the types of query that they give. */
const WRITES = { update: 'update', delete: 'delete', softDelete: 'soft-delete', restore: 'restore' };

/**
 * Restricts a query builder to the rows that allow the action, and returns it. No `where` or `orWhere`, before or
 * after, escapes the rules. For a write, call `update` or `delete` on the builder first.
 *
 * @throws TypeError if a rule cannot be a filter, as one on JSON cannot, or if TypeORM is older than 0.3.23.
 * @example
 * ```ts
 * import { keepAllowed } from 'allowed-for/typeorm';
 * import { DataSource, EntitySchema } from 'typeorm';
 *
 * type Order = { id: number; status: string };
 * const columns = { id: { type: Number, primary: true }, status: { type: String } };
 * const Order = new EntitySchema<Order>({ name: 'Order', columns });
 * const source = await new DataSource({ type: 'sqljs', entities: [Order], synchronize: true }).initialize();
 * const orders = source.getRepository(Order);
 * await orders.insert([{ id: 7, status: 'paid' }, { id: 8, status: 'draft' }]);
 *
 * const policy = policyFor<Order>('Order')({ ship: { when: { status: 'paid' } } });
 * const query = keepAllowed(policy, 'ship', orders.createQueryBuilder('o'));
 * await query.where('o.id = 7').orWhere('o.id = 8').getMany(); // => [ { id: 7, status: 'paid' } ]
 * ```
 */
export function keepAllowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Entity extends RowOf<Policy> & orm.ObjectLiteral,
  Given,
>(policy: Policy, action: Action & IfFilter<Policy, Action>, queryBuilder: Given & BuilderOf<Entity>): Given;
/** Keeps the rows whose joined entity exists and allows the action. Join that entity first, under this `alias`. */
export function keepAllowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Entity extends orm.ObjectLiteral,
>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action>,
  queryBuilder: orm.SelectQueryBuilder<Entity>,
  options: { alias: string },
): orm.SelectQueryBuilder<Entity>;
export function keepAllowed(policy: unknown, action: unknown, builder: unknown, options: unknown = {}): unknown {
  const filtering = filteringOf('keepAllowed', policy, action);
  const fail: Fail = filtering.fail;
  checkVersion(fail);
  checkBuilder(builder, fail);
  checkOptions(options, OPTIONS, fail);

  const query = builder.expressionMap;
  const { name, metadata } = aliasOf(builder, options.alias, fail);
  const { parameters, toRead, toWrite } = conditionOf(filtering, metadata);
  const isRead = query.queryType === 'select';
  let condition = isRead ? toRead(name) : toWrite();

  const join = query.joinAttributes.find(({ alias }) => alias.name === name);
  if (join) {
    const key =
      metadata.primaryColumns[0] ??
      fail(`${printable(metadata.name)} has no primary column, by which to tell that a row was joined. Give it one.`);
    // `take` loads its page with a second query, which keeps the joins and drops the extra condition.
    join.condition = both(join.condition, condition);
    condition = `${nameOf(key, driverOf(metadata).escape(name))} IS NOT NULL`;
  }
  // TypeORM brackets this apart from the builder's own conditions, and `where` does not replace it.
  query.extraAppendedAndWhereCondition = both(query.extraAppendedAndWhereCondition, condition);
  builder.setParameters(parameters);
  if (isRead) forbidWrites(builder, fail);
  return builder;
}

function checkBuilder(builder: unknown, fail: Fail): asserts builder is Builder {
  const query = (builder as Partial<Builder> | null | undefined)?.expressionMap;
  if (!query || !['select', ...Object.values(WRITES)].includes(query.queryType))
    fail(
      `the query builder is ${showKind(builder)}, which is not one of TypeORM's for a select, an update or a delete. Pass one, such as repository.createQueryBuilder('order').`,
    );
  if (typeof query.extraAppendedAndWhereCondition !== 'string')
    fail('this version of TypeORM has no place for a condition that where() cannot replace. Use whereAllowed.');
}

function aliasOf({ expressionMap }: Builder, asked: string | undefined, fail: Fail): Alias {
  const { aliases, mainAlias, queryType } = expressionMap;
  // The builder inside `Brackets` has no aliases, and nothing but its own conditions is taken from it.
  const usable = aliases.filter(
    ({ name, hasMetadata }) => hasMetadata && (queryType === 'select' || name === mainAlias?.name),
  );
  const found = usable.find(({ name }) => name === (asked ?? mainAlias?.name));
  if (found) return asked === undefined ? mainAlias! : found;
  return fail(
    asked === undefined
      ? 'the query builder has no entity of its own. Call from() with an entity first, and pass the whole builder, not the one inside Brackets.'
      : `the query builder has no entity under the alias ${show(asked)}. Join it before you call keepAllowed.`,
  );
}

function both(earlier: string | undefined, condition: string): string {
  return earlier ? `(${earlier}) AND ${condition}` : condition;
}

/** The condition of a read would go along into the write, where it names an alias that is gone, and locks nothing. */
function forbidWrites(builder: Builder, fail: Fail): void {
  for (const method of Object.keys(WRITES)) {
    const value = (): never => fail(`${method}() was called after keepAllowed. Call it first, and pass its result.`);
    Object.defineProperty(builder, method, { value, configurable: true, writable: true });
  }
}

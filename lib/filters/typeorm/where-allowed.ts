import * as orm from 'typeorm';
import { printable } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { Fixed } from '../../core/types.js';
import { filteringOf } from '../../policy/criteria.js';
import type { IfFilter } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy, RowOf } from '../../policy/types/policy-types.js';
import { conditionOf } from './condition.js';
import { copyOfFilter, isOperator } from './copy-filter.js';
import { checkVersion, entityOf } from './schema.js';

type Filter<Entity> = orm.FindOptionsWhere<Entity> | orm.FindOptionsWhere<Entity>[];

/**
 * A `where` for the repository's `find`, `count`, `update` and `delete`, which selects the rows that allow the action
 * and match `filter`. A list of filters means "or", as it does in TypeORM. For a query builder, use `keepAllowed`.
 *
 * @param filter Leave it out to select every allowed row. `undefined` is an error, and so is `{}` in a write.
 * @throws TypeError if a rule cannot be a filter, as one on JSON cannot, or if TypeORM is older than 0.3.23.
 * @example
 * ```ts
 * import { whereAllowed } from 'allowed-for/typeorm';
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
 * await orders.findBy(whereAllowed(policy, 'ship', orders)); // => [ { id: 7, status: 'paid' } ]
 * await orders.countBy(whereAllowed(policy, 'ship', orders, { id: 8 })); // => 0
 * ```
 */
export function whereAllowed<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Entity extends RowOf<Policy> & orm.ObjectLiteral,
>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action>,
  repository: orm.Repository<Entity>,
  ...filter: [] | [filter: Filter<Fixed<Entity>>]
): orm.FindOptionsWhere<Entity>[];
export function whereAllowed(policy: unknown, action: unknown, repository: unknown, ...filter: unknown[]): unknown {
  const filtering = filteringOf('whereAllowed', policy, action);
  const { fail } = filtering;
  checkVersion(fail);
  const entity = entityOf(repository, 'whereAllowed(policy, action, repository, filter)', fail);
  const { parameters, toRead, toWrite } = conditionOf(filtering, entity);
  const { branches, problemInWrite } =
    filter.length > 0 ? copyOfFilter(filter[0], entity, fail) : { branches: [{}], problemInWrite: undefined };

  // A filter has no place for SQL but a `Raw` on a column, whose function gets the query's alias, or none in a write.
  const carrier = carrierOf(entity, fail);
  const ours = orm.Raw(column => {
    if (column === carrier) return problemInWrite ? fail(problemInWrite) : toWrite();
    if (column === `${entity.name}.${carrier}`) return toRead(entity.name);
    return fail(
      `the result for ${printable(entity.name)} was passed to a query builder, or to a query of another entity. Pass it to the same repository, or use keepAllowed.`,
    );
  }, parameters);

  // Spreading a list into an object gives a key that TypeORM rejects, where an object could lose the carrier.
  return branches.map(({ [carrier]: theirs, ...others }: Record<string, unknown>) => {
    const both = theirs === undefined ? ours : orm.And(isOperator(theirs) ? theirs : orm.Equal(theirs), ours);
    return { [carrier]: both, ...others };
  });
}

/** The name of a column whose operator TypeORM hands on as it is. */
function carrierOf({ columns, name }: orm.EntityMetadata, fail: Fail): string {
  const plain = columns.find(
    ({ transformer, relationMetadata, embeddedMetadata, isVirtual, isVirtualProperty }) =>
      !(transformer || relationMetadata || embeddedMetadata || isVirtual || isVirtualProperty),
  );
  return (
    plain?.propertyName ??
    fail(
      `each column of ${printable(name)} has a transformer, is embedded or is the key of a relation, so none can carry the rules. Use keepAllowed with a query builder.`,
    )
  );
}

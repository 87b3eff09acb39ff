// TypeORM, on SQLite here. The matrix runs this on the oldest version too, and on PostgreSQL and MySQL.
import { keepAllowed, perform, whereAllowed } from 'allowed-for/typeorm';
import {
  Brackets,
  DataSource,
  EntityManager,
  EntitySchema,
  In,
  IsNull,
  MoreThan,
  Not,
  Raw,
  type Repository,
} from 'typeorm';
import { isNested, nest, type Filter } from './cases';
import { checkAgreement, checkMappings, type Queries } from './check-agreement';
import { CONVERSIONS, STAGES, statementsFor, type Dialect } from './mappings';
import { checkTimes, momentsFor } from './times';

export const SQLITE = { type: 'sqljs' };
export const isVersion1 = 'connection' in EntityManager.prototype;

/** Each column may be NULL, and is given as its type or as its options. */
export const entity = (name: string, columns: object, others: object = {}) =>
  new EntitySchema<any>({
    name,
    columns: {
      id: { type: 'integer', primary: true },
      ...Object.fromEntries(
        Object.entries(columns).map(([field, type]) => [field, { nullable: true, ...(type.type ? type : { type }) }]),
      ),
    },
    ...others,
  });

const belongingTo = (target: string) => ({ relations: { [target]: { type: 'many-to-one', target, nullable: true } } });

const OPERATORS = {
  eq: value => value,
  ne: Not,
  in: In,
  gt: MoreThan,
  null: IsNull,
  raw: () => Raw(column => `${column} IS NULL OR ${column.replace(/\w+$/, 'id')} > :least`, { least: 20 }),
};

function whereOf(filter: Filter) {
  const branches = filter.map(terms =>
    Object.assign({}, ...terms.map(({ field, operator, value }) => nest(field, (OPERATORS[operator] as any)(value)))),
  );
  return branches.length === 1 ? branches[0] : branches;
}

function withWhere(rows: Repository<any>): Queries {
  const allowed = (policy, filter?: Filter) =>
    filter ? whereAllowed(policy, 'act', rows, whereOf(filter)) : whereAllowed(policy, 'act', rows);
  return {
    select: filter => rows.findBy(whereOf(filter)),
    find: (policy, filter) => rows.findBy(allowed(policy, filter)),
    update: (policy, filter, mark) => rows.update(allowed(policy, filter), { mark }),
  };
}

/** The caller's filter is a list of ids here, with an unbracketed `OR` before the rules and an `orWhere` after them. */
function withBuilder(rows: Repository<any>): Queries {
  const { select } = withWhere(rows);
  async function restrict(builder, policy, filter: Filter | undefined, id: string) {
    if (!filter) return keepAllowed(policy, 'act', builder);
    const [first, second, ...rest] = [0, 0, ...(await select(filter)).map(row => row.id)].reverse();
    const kept = keepAllowed(policy, 'act', builder.where(`${id} = ${first} OR ${id} = ${second}`));
    return kept.orWhere(new Brackets(inner => inner.where(`${id} IN (${[0, ...rest]})`)));
  }
  return {
    select,
    find: async (policy, filter) => (await restrict(rows.createQueryBuilder('r'), policy, filter, 'r.id')).getMany(),
    update: async (policy, filter, mark) =>
      (await restrict(rows.createQueryBuilder().update().set({ mark }), policy, filter, 'id')).execute(),
  };
}

export const ENTRIES = { whereAllowed: withWhere, keepAllowed: withBuilder };

export async function withSource<Result>(options, entities, use: (source: DataSource) => Promise<Result>) {
  const source = await new DataSource({ ...options, entities }).initialize();
  return use(source).finally(() => source.destroy());
}

export function checkTypeOrm(options, queriesOf: typeof withWhere): Promise<string> {
  const Region = entity('region', { open: 'boolean' });
  const Customer = entity('customer', { verified: 'boolean', tier: 'text' }, belongingTo('region'));
  const columns = { status: 'text', level: 'real', held: 'boolean', deletedAt: Date, mark: 'integer' };
  const Order = entity('orders', columns, belongingTo('customer'));

  return withSource(options, [Region, Customer, Order], source =>
    checkAgreement({
      ...queriesOf(source.getRepository(Order)),
      hasRelations: true,
      async store({ regions, customers, orders }) {
        await source.synchronize(true);
        await source.manager.insert(Region, regions);
        await source.manager.insert(Customer, customers);
        await source.manager.insert(Order, orders);
        return source.manager.find(Order, { relations: { customer: { region: true } } });
      },
      mayThrow: ({ filter }, operation) =>
        operation === 'update' && filter?.flat().some(isNested) && /tests more than the key of a relation/,
    }),
  );
}

function thingsFor(dialect: Dialect) {
  const isPostgres = dialect === 'postgres';
  const converted = Object.entries(CONVERSIONS).map(([name, transformer]) => [name, { type: String, transformer }]);
  const columns = {
    ...Object.fromEntries(converted),
    label: { type: String, name: 'stored_label' },
    code: { type: dialect === 'sqlite' ? 'character' : 'char', length: 4 },
    price: { type: 'decimal', precision: 10, scale: 2 },
    amount: 'numeric',
    big: 'bigint',
    ratio: isPostgres ? 'float4' : 'float',
    flag: 'smallint',
    held: Boolean,
    stage: { type: 'simple-enum', enum: STAGES },
    token: isPostgres ? 'uuid' : String,
    day: 'date',
    at: Date,
    meta: isPostgres ? 'jsonb' : 'json',
    tags: isPostgres ? { type: 'text', array: true } : 'simple-array',
    ...(isVersion1 && { computed: { type: Number, virtualProperty: true, query: row => `SELECT ${row}.id % 3` } }),
    ownerId: Number,
    mark: Number,
  };
  const address = new EntitySchema({ name: 'address', columns: { city: { type: String, nullable: true } } });
  const ofThing = (type, inverseSide) => ({
    relations: { thing: { type, target: 'things', inverseSide, joinColumn: true } },
  });
  return [
    entity('things', columns, {
      embeddeds: { address: { schema: address } },
      relations: {
        owner: { type: 'many-to-one', target: 'owners' },
        parent: { type: 'many-to-one', target: 'things' },
        invoice: { type: 'one-to-one', target: 'invoices', inverseSide: 'thing' },
        parts: { type: 'one-to-many', target: 'parts', inverseSide: 'thing' },
      },
    }),
    entity('owners', { tier: String, deletedAt: { type: Date, deleteDate: true } }),
    entity('invoices', { paid: Boolean }, ofThing('one-to-one', 'invoice')),
    entity('parts', {}, ofThing('many-to-one', 'parts')),
  ];
}

const THROWS_ON = {
  sqlite: 'secret folded big meta tags meta.kind address parts parts.id',
  postgres: 'secret folded amount meta tags meta.kind address parts parts.id parent.flag parent.at',
  mysql: 'secret folded ratio meta tags meta.kind address parts parts.id parent.flag parent.at',
};

export function checkTypeOrmMappings(options, queriesOf: typeof withWhere): Promise<string> {
  const dialect = options === SQLITE ? 'sqlite' : options.type;
  return withSource(options, thingsFor(dialect), async source => {
    for (const statement of statementsFor(dialect)) await source.query(statement);
    const things = source.getRepository<any>('things');
    const records = await things.find({ relations: { owner: true, parent: true, invoice: true, parts: true } });
    return checkMappings(queriesOf(things), records, { throwsOn: THROWS_ON[dialect] });
  });
}

const TIME_COLUMNS = {
  postgres: { zoned: 'timestamptz', fine: 'timestamp with time zone', plain: Date, whole: 'timestamp', day: 'date' },
  mysql: { zoned: 'timestamp', fine: 'datetime', plain: Date, whole: 'datetime', day: 'date' },
  sqlite: { zoned: 'datetime', plain: Date, whole: 'datetime', day: 'date' },
};

/** TypeORM loads a `date` as a string. */
export function checkTypeOrmTimes(options, queriesOf: typeof withWhere, throwsOn = 'day'): Promise<string> {
  const dialect = options === SQLITE ? 'sqlite' : options.type;
  const columns = TIME_COLUMNS[dialect];
  return withSource(options, [entity('moments', { ...columns, mark: Number })], source => {
    const rows = source.getRepository<any>('moments');
    const moments = {
      ...queriesOf(rows),
      async store(times: Date[]) {
        for (const statement of momentsFor(dialect, times)) await source.query(statement);
        return rows.find();
      },
      perform: (policy, row, changes) => perform(policy, 'act', rows, row, changes),
    };
    const served = Object.keys(columns).filter(name => !throwsOn.includes(name));
    return checkTimes(moments, { serves: served.join(' '), throwsOn });
  });
}

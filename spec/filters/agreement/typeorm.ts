// TypeORM on SQLite. The matrix runs this on the oldest version too.
import { whereAllowed } from 'allowed-for/typeorm';
import { DataSource, EntitySchema, In, IsNull, MoreThan, Not, Raw } from 'typeorm';
import { isNested, nest, type Filter } from './cases';
import { checkAgreement } from './check-agreement';

const entity = (name: string, types: object, related?: string) =>
  new EntitySchema<any>({
    name,
    columns: {
      id: { type: 'integer', primary: true },
      ...Object.fromEntries(Object.entries(types).map(([field, type]) => [field, { type, nullable: true }])),
    },
    relations: related ? { [related]: { type: 'many-to-one', target: related, nullable: true } } : {},
  });

const Region = entity('region', { open: 'boolean' });
const Customer = entity('customer', { verified: 'boolean', tier: 'text' }, 'region');
const Order = entity(
  'orders',
  { status: 'text', level: 'real', held: 'boolean', deletedAt: 'datetime', mark: 'integer' },
  'customer',
);

const OPERATORS = {
  eq: value => value,
  ne: Not,
  in: In,
  gt: MoreThan,
  null: IsNull,
  raw: () => Raw(column => `${column} IS NULL OR ${column.replace(/\w+$/, 'id')} > :least`, { least: 20 }),
};

function whereOf(filter?: Filter) {
  const branches = filter?.map(terms =>
    Object.assign({}, ...terms.map(({ field, operator, value }) => nest(field, (OPERATORS[operator] as any)(value)))),
  );
  return branches?.length === 1 ? branches[0] : branches;
}

export async function checkTypeOrm(): Promise<string> {
  const entities = [Region, Customer, Order];
  const source = await new DataSource({ type: 'sqljs', entities, synchronize: true }).initialize();
  const { manager } = source;
  try {
    return await checkAgreement({
      hasRelations: true,
      async store({ regions, customers, orders }) {
        await source.synchronize(true);
        await manager.insert(Region, regions);
        await manager.insert(Customer, customers);
        await manager.insert(Order, orders);
        return manager.find(Order, { relations: { customer: { region: true } } });
      },
      select: filter => manager.findBy(Order, whereOf(filter)),
      find: (policy, filter) => manager.findBy(Order, whereAllowed(policy, 'act', whereOf(filter))),
      update: (policy, filter, mark) => manager.update(Order, whereAllowed(policy, 'act', whereOf(filter)), { mark }),
      mayThrow({ rules, filter }, operation) {
        const terms = filter?.flat() ?? [];
        if (operation === 'find') return rules.some(isNested) && /Order.act: the rule .* TypeORM cannot (tell|test)/;
        if (rules.length + terms.length === 0) return /Empty criteria/;
        return [...rules, ...terms].some(isNested) && /TypeORM cannot (tell|test)|Cannot find alias for relation/;
      },
    });
  } finally {
    await source.destroy();
  }
}

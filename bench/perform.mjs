// `perform` beside TypeORM's `save` of the same change, on a PostgreSQL of its own. Both come from the root's packages.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { WORK } from '../fixtures/matrix/harness.mjs';
import { withPostgres } from '../fixtures/matrix/postgres.mjs';

const require = createRequire(new URL('../package.json', import.meta.url));
const { policyFor } = require('allowed-for');
const { perform } = require('allowed-for/typeorm');
const { DataSource, EntitySchema } = require('typeorm');

const ROWS = 2000;

const Order = new EntitySchema({
  name: 'Order',
  columns: {
    id: { type: Number, primary: true },
    item: { type: String },
    status: { type: String },
    onHold: { type: Boolean, nullable: true },
    shippedAt: { type: Date, nullable: true },
    version: { type: Number, version: true },
    updatedAt: { type: Date, updateDate: true },
    deletedAt: { type: Date, deleteDate: true },
  },
});

const policy = policyFor('Order')({
  ship: [{ when: { status: 'paid' }, leadsTo: { status: 'shipped' } }, { unless: { onHold: true } }],
});

const WAYS = {
  perform: (orders, order) => perform(policy, 'ship', orders, order, { shippedAt: new Date() }),
  save: (orders, order) => orders.save(Object.assign(order, { status: 'shipped', shippedAt: new Date() })),
};

/** The ways take turns row by row, so that they share the machine's moods. It gives the median call of each. */
async function measureRound(orders, log) {
  await orders.clear();
  await orders.insert(Array.from({ length: ROWS }, (_, id) => ({ id, item: 'Lamp', status: 'paid' })));
  const names = Object.keys(WAYS);
  const calls = Object.fromEntries(names.map(name => [name, []]));
  for (const order of await orders.find({ order: { id: 'ASC' } })) {
    const name = names[order.id % names.length];
    const [start, before] = [performance.now(), log.statements];
    await WAYS[name](orders, order);
    calls[name].push({ nanoseconds: (performance.now() - start) * 1e6, statements: log.statements - before });
  }
  if ((await orders.countBy({ status: 'shipped', version: 2 })) !== ROWS) throw new Error('An order was not shipped.');
  const median = list => list.sort((a, b) => a.nanoseconds - b.nanoseconds)[list.length >> 1];
  return Object.fromEntries(names.map(name => [name, median(calls[name])]));
}

/** For each round, the time and the statements of each way. */
export function measurePerform(rounds) {
  return withPostgres(async url => {
    const log = { statements: 0 };
    const source = await new DataSource({ type: 'postgres', url, entities: [Order], synchronize: true }).initialize();
    source.subscribers.push({ beforeQuery: () => void log.statements++ });
    const results = [];
    try {
      while (results.length < rounds) results.push(await measureRound(source.getRepository(Order), log));
      return results;
    } finally {
      await source.destroy();
    }
  }).finally(() => rmSync(WORK, { recursive: true }));
}

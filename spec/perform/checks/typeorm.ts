// `perform` on TypeORM: on SQLite in `npm test`, and in the matrix also on the oldest version, PostgreSQL and MySQL.
import { AllowedFor, AlwaysAllowed, policyFor, policyOf } from 'allowed-for';
import { perform } from 'allowed-for/typeorm';
import assert from 'node:assert/strict';
import * as orm from 'typeorm';
import { entity, withSource } from '../../filters/agreement/typeorm';
import { assertSame, CHANGED, jobs, Missing, stray, typeError, type Orm } from './jobs';

export const Job = entity('jobs', { status: String, review: String, held: Boolean, note: String });

export function ormOf(source: orm.DataSource): Orm {
  const heard = [];
  source.subscribers.push({ afterUpdate: event => void heard.push(event.entity.status) });
  const rows = (manager = source.manager) => manager.getRepository(Job);
  return {
    load: (id, manager) => rows(manager).findOneBy({ id }),
    perform: (policy, action, job, changes, manager) => perform(policy, action, rows(manager), job, changes),
    save: (job, status) => rows().save({ ...job, status }, { transaction: false }),
    transaction: work => source.transaction(work),
    isInPlace: true,
    heard,
  };
}

/** Applies decorators by hand, since this file is compiled in several ways. */
function decorate(Class, members: Record<string, any[]>, ...onClass: any[]) {
  for (const [key, decorators] of Object.entries(members)) {
    const descriptor = Object.getOwnPropertyDescriptor(Class.prototype, key);
    for (const decorator of decorators) decorator(Class.prototype, key, descriptor);
    if (descriptor) Object.defineProperty(Class.prototype, key, descriptor);
  }
  for (const decorator of onClass) decorator(Class);
  return Class;
}

const column = (type, options = {}) => [orm.Column({ type, nullable: true, ...options })];
const key = () => [orm.PrimaryColumn('integer')];

class Review {}
decorate(Review, { state: column(String), remark: column(String) });

class Buyer {}
decorate(Buyer, { id: key(), tier: column(String) }, orm.Entity('buyers'));

const hooks = { before: (_order): unknown => undefined, after: (_order): unknown => undefined };

class Order {
  before() {
    return hooks.before(this);
  }
  after() {
    return hooks.after(this);
  }
}
decorate(
  Order,
  {
    id: key(),
    status: column(String),
    note: column(String),
    count: column('integer'),
    twice: column('integer', { asExpression: 'count * 2', generatedType: 'STORED', insert: false }),
    fixed: column(String, { update: false }),
    code: column(String, { transformer: { to: code => code && `<${code}>`, from: cell => cell && cell.slice(1, -1) } }),
    log: column('simple-json'),
    dueAt: column(Date),
    version: [orm.VersionColumn()],
    updatedAt: [orm.UpdateDateColumn()],
    deletedAt: [orm.DeleteDateColumn()],
    review: [orm.Column(() => Review)],
    buyerId: column('integer'),
    buyer: [orm.ManyToOne(() => Buyer)],
    payer: [orm.ManyToOne(() => Buyer)],
    before: [orm.BeforeUpdate()],
    after: [orm.AfterUpdate()],
  },
  orm.Entity('sales'),
);

const having = (actions): any => policyFor<any>('Order')({ edit: true, ...actions });
const LONG_AGO = new Date('2020-01-01T00:00:00Z');

/** Each check gets one paid order, and the events that a subscriber has heard since. */
const onOrder = (check: (context) => Promise<void>) => options =>
  withSource(options, [Order, Buyer], async source => {
    await source.synchronize(true);
    const orders = source.getRepository<any>(Order);
    await source.manager.insert(
      Buyer,
      [1, 2].map(id => ({ id, tier: 'gold' })),
    );
    const dates = { dueAt: LONG_AGO, updatedAt: LONG_AGO };
    const related = { review: { state: 'open', remark: 'old' }, buyerId: 1, payer: { id: 1 } };
    await orders.insert({ id: 1, status: 'paid', note: 'old', count: 1, log: [{ at: 1 }], ...dates, ...related });
    const load = () => orders.findOne({ where: { id: 1 }, relations: { buyer: true, payer: true }, withDeleted: true });
    const events = [];
    source.subscribers.push({ afterUpdate: event => void events.push(event) });
    Object.assign(hooks, { before() {}, after() {} });
    const order = await load();
    const run = (action, changes?, policy = jobs) => perform(policy, action, orders, order, changes);
    const rollsBack = options.type !== 'sqljs';
    await check({ source, orders, order, load, run, events, rollsBack });
  });

const onEntities = (entities, check: (source: orm.DataSource) => Promise<void>) => options =>
  withSource(options, entities, source => source.synchronize(true).then(() => check(source)));

const shipping = having({ ship: { when: { status: 'paid' }, leadsTo: { status: 'shipped' } } });

export const TYPEORM_CHECKS: Record<string, (options) => Promise<unknown>> = {
  'the entity is afterwards as a load gives it, with its generated columns': onOrder(async ({ order, load, run }) => {
    await run('ship', { count: () => 'count + 2', code: 'x', review: { remark: 'new' } }, shipping);
    assertSame(order, await load());
    assertSame([order.count, order.twice, order.code, order.version], [3, 6, 'x', 2]);
    assertSame([order.review, order.updatedAt > LONG_AGO], [{ state: 'open', remark: 'new' }, true]);
  }),

  'a subscriber hears the id, the old and new values, and what has changed': onOrder(async ({ order, run, events }) => {
    hooks.before = changing => changing.log.push({ at: changing.log[0].at++ });
    await run('ship', { note: 'old', payer: { id: 2 }, review: { remark: 'new' } }, shipping);
    const [{ entity, databaseEntity: old, updatedColumns, updatedRelations }, ...others] = events;
    assertSame([entity === order, old instanceof Order, others], [true, true, []]);
    assertSame([old.id, old.status, old.log, old.review.remark, old.payer.id], [1, 'paid', [{ at: 1 }], 'old', 1]);
    const paths = [...updatedColumns, ...updatedRelations].map(field => field.propertyPath);
    assertSame(paths.sort(), ['log', 'payer', 'review.remark', 'status']);
  }),

  'what a listener changes is written, and an unsaved edit is not': onOrder(async ({ order, load, run }) => {
    order.count = 9;
    hooks.before = async changing => {
      await null;
      Object.assign(changing, { note: `was ${changing.status}`, id: 7, payer: null });
      changing.log[0].at = 2;
      changing.dueAt.setUTCFullYear(2021);
    };
    await run('ship', undefined, shipping);
    const { count, note, log, dueAt, payer } = await load();
    assertSame([count, note, log, dueAt.getUTCFullYear(), payer], [1, 'was shipped', [{ at: 2 }], 2021, null]);
  }),

  "a loser's listener leaves nothing behind": onOrder(
    async ({ source, orders, order, load, run, events, rollsBack }) => {
      const [before, parts] = [await load(), [order.log, order.review, order.dueAt, order.buyer]];
      await orders.update(1, { status: 'cancelled' });
      events.length = 0;
      hooks.before = changing => {
        changing.log.push({ at: 2 });
        changing.log[0].more = true;
        changing.dueAt.setUTCFullYear(2021);
        changing.extra = 1;
      };
      source.subscribers.push({ beforeUpdate: ({ manager }) => manager.insert(Buyer, { id: 3 }) });
      await assert.rejects(run('ship', { review: { remark: 'new' }, buyerId: 2, payer: null }, shipping), CHANGED);
      assertSame([order, events, await source.manager.count(Buyer)], [before, [], rollsBack ? 2 : 3]);
      assert.ok([order.log, order.review, order.dueAt, order.buyer].every((part, index) => part === parts[index]));
    },
  ),

  'after a hook has thrown, the entity is as the row is': onOrder(async ({ source, order, load, run, rollsBack }) => {
    const fail = () => Promise.reject(new Missing());
    hooks.before = fail;
    await assert.rejects(run('ship', undefined, shipping), Missing);
    assertSame([order, order.status], [await load(), 'paid']);

    Object.assign(hooks, { before() {}, after: fail });
    await assert.rejects(run('ship', undefined, shipping), Missing);
    assertSame([order, order.status], [await load(), rollsBack ? 'paid' : 'shipped']);

    await source.transaction(manager =>
      assert.rejects(perform(shipping, 'edit', manager.getRepository<any>(Order), order, { note: 'new' }), Missing),
    );
    assertSame([order, order.note], [await load(), 'new']);
  }),

  "on one query runner, a loser does not undo another call's write": onOrder(
    async ({ source, orders, order, load }) => {
      const runner = source.createQueryRunner();
      const calls = [{ ...order, id: 2 }, order].map(each =>
        perform(shipping, 'ship', runner.manager.withRepository(orders), each),
      );
      const outcomes = await Promise.allSettled(calls).finally(() => runner.release());
      assertSame([outcomes.map(({ status }) => status), (await load()).status], [['rejected', 'fulfilled'], 'shipped']);
    },
  ),

  'a soft-deleted row changes only if it was loaded as deleted': onOrder(async ({ orders, load, run }) => {
    await orders.softDelete(1);
    await assert.rejects(run('ship', undefined, shipping), CHANGED);
    await perform(shipping, 'edit', orders, await load(), { deletedAt: null });
    assertSame(await orders.countBy({ status: 'paid' }), 1);
  }),

  'a relation and the column for its key stay in step': onOrder(async ({ order, load, run }) => {
    const { buyer, payer } = order;
    await run('edit', { buyerId: 1 });
    assert.equal(order.buyer.tier, 'gold');
    await run('edit', { buyerId: 2 });
    assertSame([order.buyerId, order.buyer === undefined, (await load()).buyer.id], [2, true, 2]);
    await run('edit', { buyer: { id: 1 }, payer: { id: 2 } });
    assertSame([order.buyerId, (await load()).buyerId, (await load()).payer.id], [1, 1, 2]);
    await run('edit', { buyer: null });
    assertSame([order.buyerId, (await load()).buyerId], [null, null]);
    for (const bad of [1, {}, { id: { id: 1 } }])
      await assert.rejects(run('edit', { payer: bad }), typeError(/has no key of a related row/));
    assertSame([order.payer.id, buyer.id, payer.id], [2, 1, 1]);
  }),

  'a rule on a related row is tested in the update': onOrder(async ({ source, run }) => {
    const policy = having({ rush: { when: { buyer: { tier: 'gold' } } } });
    await run('rush', { note: 'new' }, policy);
    await source.manager.update(Buyer, 1, { tier: 'basic' });
    await assert.rejects(run('rush', { note: 'newer' }, policy), CHANGED);
  }),

  'a lifecycle in an embedded object, a converted column or a key cannot be skipped': onOrder(async ({ load, run }) => {
    const policy = having({
      pass: { when: { review: { state: 'open' }, code: null }, leadsTo: { review: { state: 'passed' }, code: 'x' } },
      hand: { when: { buyerId: 1 }, leadsTo: { buyerId: 2 } },
      demote: { when: { payer: { tier: 'gold' } }, leadsTo: { payer: { tier: 'basic' } } },
    });
    await assert.rejects(run('edit', { review: { state: 'passed' } }, policy), stray('review.state'));
    await assert.rejects(run('edit', { review: null }, policy), typeError(/'review', which is no column/));
    await assert.rejects(run('edit', { buyer: { id: 2 } }, policy), stray('buyerId'));
    await assert.rejects(run('edit', { payer: { id: 2 } }, policy), stray('payer.tier'));
    await assert.rejects(
      run('demote', undefined, policy),
      typeError(/leadsTo } names 'payer.tier', which is no column/),
    );
    await run('edit', { review: { state: 'open', remark: 'new' } }, policy);
    await run('pass', undefined, policy);
    await run('hand', undefined, policy);
    const { review, code, buyerId } = await load();
    assertSame([review, code, buyerId], [{ state: 'passed', remark: 'new' }, 'x', 2]);
  }),

  'a column that holds a field of the lifecycle is not replaced, since the loaded one may be stale': onOrder(
    async ({ run }) => {
      const policy = having({ sign: { when: { log: { 0: { at: 1 } } }, leadsTo: { log: { 0: { at: 2 } } } } });
      await assert.rejects(run('edit', { log: [{ at: 1 }] }, policy), stray('log.0.at'));
    },
  ),

  'a loser leaves a related entity as other code has made it meanwhile': onOrder(async ({ orders, order, run }) => {
    await orders.delete(1);
    order.buyer = { id: 1, tier: 'gold' };
    hooks.before = () => (order.buyer.tier = 'basic');
    await assert.rejects(run('ship', undefined, shipping), CHANGED);
    assert.equal(order.buyer.tier, 'basic');
  }),

  'a hook may change a Set, a Map or a value that hides its state'(options) {
    class Price {
      #cents: number;
      constructor(cents) {
        this.#cents = cents;
      }
      cents = () => this.#cents;
    }
    const converted = (to, from) => ({ type: String, transformer: { to, from } });
    const listOf = Type =>
      converted(
        value => JSON.stringify([...value]),
        cell => new Type(JSON.parse(cell)),
      );
    const price = converted(
      value => String(value.cents()),
      cell => new Price(Number(cell)),
    );
    return onEntities(
      [entity('carts', { status: String, tags: listOf(Set), sizes: listOf(Map), price })],
      async source => {
        const carts = source.getRepository<any>('carts');
        await carts.insert({ id: 1, status: 'paid', tags: ['a'], sizes: [['a', [1]]], price: new Price(1) });
        const [load, shown] = [
          () => carts.findOneBy({ id: 1 }),
          cart => [[...cart.tags], [...cart.sizes], cart.price.cents()],
        ];
        const [winner, loser] = [await load(), await load()];
        source.subscribers.push({
          beforeUpdate({ entity: cart }) {
            cart.tags.add('b');
            cart.sizes.set('b', []).get('a').push(2);
            cart.price = new Price(2);
          },
        });
        await perform(shipping, 'ship', carts, winner);
        await assert.rejects(perform(shipping, 'ship', carts, loser), CHANGED);
        assertSame(shown(await load()), [
          ['a', 'b'],
          [
            ['a', [1, 2]],
            ['b', []],
          ],
          2,
        ]);
        assertSame(shown(loser), [['a'], [['a', [1]]], 1]);
      },
    )(options);
  },

  "a tree's node cannot be given another parent"(options) {
    class Folder {}
    const members = { id: key(), parent: [orm.TreeParent()], children: [orm.TreeChildren()] };
    decorate(Folder, members, orm.Entity('folders'), orm.Tree('materialized-path'));
    return onEntities([Folder], source =>
      assert.rejects(
        perform(shipping, 'edit', source.getRepository<any>(Folder), { id: 1 }, { parent: null }),
        typeError(/'parent', which is no column/),
      ),
    )(options);
  },

  'a column that an update cannot write is an error, and so is an operator as the key': onOrder(
    async ({ orders, order, run }) => {
      for (const field of ['twice', 'fixed', 'before'])
        await assert.rejects(run('edit', { [field]: 1 }), typeError(/which is no column/));
      const many = { ...order, id: orm.In([1, 2]) };
      await assert.rejects(perform(shipping, 'ship', orders, many), typeError(/no primary key/));
    },
  ),

  'an object is written to a column for objects, and on MySQL to no other': onOrder(async ({ source, load, run }) => {
    if (source.options.type === 'mysql')
      await assert.rejects(run('edit', { note: { id: 1, status: 'shipped' } }), typeError(/into SQL/));
    await run('edit', { log: { status: 'shipped' }, dueAt: new Date(0) });
    const { log, dueAt, status } = await load();
    assertSame([log, dueAt, status], [{ status: 'shipped' }, new Date(0), 'paid']);
  }),

  'two calls on one entity do not overlap, but a hook may follow one with another': onOrder(
    async ({ source, order, load, run }) => {
      const outcomes: any[] = await Promise.allSettled(
        ['ship', 'ship', 'edit'].map(action => run(action, { note: action }, shipping)),
      );
      assertSame(
        outcomes.map(({ reason }) => reason?.name),
        [undefined, 'CallNotAllowedError', 'TypeError'],
      );
      source.subscribers.push({
        afterUpdate: ({ manager }) =>
          order.count === 1 ? perform(jobs, 'edit', manager.getRepository<any>(Order), order, { count: 2 }) : undefined,
      });
      await run('edit', { note: 'new' });
      assertSame([order, order.status, order.count], [await load(), 'shipped', 2]);
    },
  ),

  'a key may have several columns, and a partial entity gains no others': onEntities(
    [entity('lines', { shop: { type: String, primary: true, nullable: false }, status: String, note: String })],
    async source => {
      const lines = source.getRepository<any>('lines');
      await lines.insert(['a', 'b'].map(shop => ({ id: 0, shop, status: 'paid', note: 'old' })));
      const line = await lines.findOne({ where: { shop: 'b' }, select: { id: true, shop: true, status: true } });
      assertSame(await perform(shipping, 'ship', lines, line), { id: 0, shop: 'b', status: 'shipped' });
      assertSame(
        (await lines.find({ order: { shop: 'ASC' } })).map(row => row.status),
        ['paid', 'shipped'],
      );
      await assert.rejects(perform(shipping, 'ship', lines, { id: 0, status: 'paid' }), typeError(/shop is undefined/));
    },
  ),

  "a subclass's entity has its own columns and listeners, also through its parent's repository"(options) {
    class Item {}
    class Book extends Item {
      stamp() {
        this['shelf'] += '!';
      }
    }
    const inheritance = orm.TableInheritance({ column: { type: String, name: 'kind' } });
    decorate(Item, { id: key(), status: column(String) }, orm.Entity('items'), inheritance);
    decorate(Book, { shelf: column(String), stamp: [orm.BeforeUpdate()] }, orm.ChildEntity());
    return onEntities([Item, Book], async source => {
      const items = source.getRepository<any>(Item);
      await source.manager.insert(Book, { id: 1, status: 'paid' });
      await perform(shipping, 'ship', items, await items.findOneBy({ id: 1 }), { shelf: 'top' });
      assertSame(await items.find(), [{ id: 1, status: 'shipped', shelf: 'top!' }]);
    })(options);
  },

  'a lazy relation is not loaded by the call, and loads anew once its key has changed'(options) {
    class Loan {}
    const owner = [orm.ManyToOne(() => Buyer, { lazy: true })];
    decorate(Loan, { id: key(), status: column(String), ownerId: column('integer'), owner }, orm.Entity('loans'));
    return onEntities([Loan, Buyer], async source => {
      const loans = source.getRepository<any>(Loan);
      await source.manager.insert(Buyer, [{ id: 1 }, { id: 2 }]);
      await loans.insert({ id: 1, status: 'paid', ownerId: 1 });
      const loan = await perform(shipping, 'ship', loans, await loans.findOneBy({ id: 1 }));
      assertSame([Object.keys(loan).sort(), (await loan.owner).id], [['id', 'ownerId', 'status'], 1]);
      await perform(shipping, 'edit', loans, loan, { ownerId: 2 });
      assert.equal((await loan.owner).id, 2);
      await perform(shipping, 'edit', loans, loan, { owner: { id: 1 } });
      assertSame([(await loan.owner).id, (await loans.findOneBy({ id: 1 })).ownerId], [1, 1]);
    })(options);
  },

  'a getter and a setter hide no change, and invent none'(options) {
    class Bill {
      #cents = 0;
      state: string;
      get status() {
        return this.state;
      }
      get price() {
        return { cents: this.#cents };
      }
      set price(price) {
        this.#cents = price.cents;
      }
      pay() {}
      edit() {}
    }
    const members = { id: key(), state: column(String), note: column(String), price: column('simple-json') };
    const guards = { pay: [AllowedFor('open', { field: 'status', leadsTo: 'paid' })], edit: [AlwaysAllowed()] };
    decorate(Bill, { ...members, ...guards }, orm.Entity('bills'));
    return onEntities([Bill], async source => {
      const [bills, policy] = [source.getRepository<any>(Bill), policyOf(Bill, ['pay', 'edit'])];
      await bills.insert({ id: 1, state: 'open', price: { cents: 1 } });
      const bill = await bills.findOneBy({ id: 1 });
      await assert.rejects(
        perform(policy, 'edit', bills, bill, { state: 'paid', price: { cents: 5 } }),
        stray('status'),
      );
      assertSame([bill.state, bill.price], ['open', { cents: 1 }]);
      await bills.update(1, { price: { cents: 2 } });
      await perform(policy, 'edit', bills, bill, { note: 'new' });
      assertSame((await bills.findOneBy({ id: 1 })).price, { cents: 2 });
    })(options);
  },
};

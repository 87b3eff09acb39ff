// The traps of TypeORM, on SQLite. No decorator is compiled here, so one mode is enough.
import { DeniedFor } from 'allowed-for';
import { keepAllowed, whereAllowed } from 'allowed-for/typeorm';
import { And, Between, DataSource, EntitySchema, Equal, In, IsNull, Not, Or, Raw } from 'typeorm';
import { policyWith } from '../support/guarded-orders';
import { expectTypeError } from '../support/outcomes';
import { having } from './policies';

const id = { type: Number, primary: true };
const text = { type: String, nullable: true };
const deletedAt = { type: Date, nullable: true, deleteDate: true };
const shouted = { to: word => word.toUpperCase() + '!', from: stored => stored?.slice(0, -1).toLowerCase() ?? null };

const Customer = new EntitySchema<any>({
  name: 'customer',
  columns: { id, verified: { type: Boolean, nullable: true }, tier: text, deletedAt },
  relations: { referrer: { type: 'many-to-one', target: 'customer' } },
});
const Order = new EntitySchema<any>({
  name: 'order',
  columns: {
    id,
    status: text,
    mark: text,
    word: { ...text, transformer: shouted },
    token: { type: 'blob', nullable: true },
    meta: { type: 'simple-json', nullable: true },
    deletedAt,
  },
  embeddeds: { address: { schema: new EntitySchema({ name: 'address', columns: { city: text, zip: text } }) } },
  relations: { customer: { type: 'many-to-one', target: 'customer' } },
});

const source = new DataSource({ type: 'sqljs', entities: [Customer, Order], synchronize: true });
const orders = source.getRepository(Order);

beforeAll(() => source.initialize());
afterAll(() => source.destroy());
beforeEach(() =>
  source.manager.transaction(async manager => {
    await manager.query('DELETE FROM "order"');
    await manager.query(
      'REPLACE INTO customer (id, verified, referrerId) VALUES (1, true, NULL), (2, false, 1), (3, NULL, 2)',
    );
    await manager.query(`
      INSERT INTO "order" (id, status, word, addressCity, customerId, token) VALUES
        (1, 'draft', 'A!', 'Oslo', 1, x'01'), (2, 'paid', 'B!', 'Oslo', 2, x'02'),
        (3, 'paid', NULL, 'Rome', 3, NULL), (4, 'paid', 'C!', NULL, NULL, NULL)`);
  }),
);

const where = (policy, ...filter): any => whereAllowed(policy, 'act', orders, ...(filter as []));
const found = async where => (await orders.find({ where, withDeleted: true, order: { id: 'ASC' } })).map(row => row.id);

async function changed(where) {
  await orders.updateAll({ mark: null });
  await orders.update(where, { mark: 'changed' });
  return found({ mark: 'changed' });
}

async function expectRows(policy, filter, ids) {
  const result = () => (filter ? where(policy, filter) : where(policy));
  expect(await found(result())).toEqual(ids);
  expect(await changed(result())).toEqual(ids);
}

const paid = having({ when: { status: 'paid' } });
const verified = having({ when: { customer: { verified: true } } });

it("a rule on the id does not replace the caller's", async () => {
  await expectRows(policyWith(DeniedFor(1, { field: 'id' })), { id: 2 }, [2]);
  await expectRows(policyWith(DeniedFor(1, { field: 'id' })), { id: 1 }, []);
});

it("a client's value does not replace the rule", async () => {
  await expectRows(paid, { status: 'draft' }, []);
  await expectRows(paid, [{ status: Not('paid') }, { id: 2 }], [2]);
});

it('count and delete take the result too', async () => {
  expect(await orders.countBy(where(paid))).toBe(3);
  await orders.delete(where(paid, [{ id: 1 }, { id: 2 }]));
  expect(await found({})).toEqual([1, 3, 4]);
});

it('an update changes a soft-deleted row, unless a rule says otherwise', async () => {
  await orders.softDelete(2);
  expect(await changed(where(paid, { id: 2 }))).toEqual([2]);
  expect(await changed(where(having({ when: { status: 'paid', deletedAt: null } }), { id: 2 }))).toEqual([]);
});

it('two results together select the rows of either, even if one action has no rule', async () => {
  const either = () => [...where(having(), { id: 1 }), ...where(verified), ...where(paid, { id: 4 })];
  expect([await found(either()), await changed(either())]).toEqual([
    [1, 4],
    [1, 4],
  ]);
  expect(await found([where(having()), where(paid)])).toEqual([1, 2, 3, 4]);
});

it('an empty filter serves a read, and only no filter changes every allowed row', async () => {
  expect(await found(where(paid, {}))).toEqual([2, 3, 4]);
  await expect(changed(where(paid, {}))).rejects.toThrow('Policy Order.act: the filter is empty');
  expect(await changed(where(paid))).toEqual([2, 3, 4]);
  expect(await changed(where(having()))).toEqual([1, 2, 3, 4]);
});

describe("the caller's raw SQL stays in brackets", () => {
  const either = () => Raw(column => `${column} = :one OR ${column} = 2`, { one: 1 });

  it.each([
    ['a function', either],
    ['a string', () => Raw('1 OR 1 = 1 AND "order"."id" < 3')],
    ['inside And', () => And(either(), Not(9))],
    ['inside Not', () => Not(Not(either()))],
  ])('%s', async (_name, raw) => {
    await expectRows(paid, { id: raw() }, [2]);
    await expectRows(having({ unless: { id: 1 } }), { id: raw() }, [2]);
  });

  it('in an embedded object', async () => {
    await expectRows(paid, { address: { city: Raw(city => `${city} = 'Oslo' OR ${city} = 'Rome'`) } }, [2, 3]);
  });
});

it("the caller's values of every kind stay as they are", async () => {
  await expectRows(paid, { id: Between(1, 3), mark: Or(IsNull(), Not('')) }, [2, 3]);
  await expectRows(having({ unless: { token: null } }), { token: Uint8Array.of(2) }, [2]);
  await expectRows(having({ unless: { id: 9 } }), { id: 0 }, []);
});

describe('a transformer', () => {
  it('is not called for NULL', async () => {
    await expectRows(having({ unless: { word: 'a' } }), undefined, [2, 3, 4]);
    await expectRows(having({ unless: { word: null } }), undefined, [1, 2, 4]);
  });

  it("is applied once in each branch of a list, and never to the caller's operator", async () => {
    const theirs = Not(Or(In(['a']), Equal('z')));
    const filter = [
      { id: 2, word: theirs },
      { id: 4, word: theirs },
    ];
    await expectRows(having({ when: { word: ['a', 'b', 'c'] } }), filter, [2, 4]);
    expect(theirs).toEqual(Not(Or(In(['a']), Equal('z'))));
  });
});

it("the caller's filter is not changed", () => {
  const filter = [{ status: 'paid', customer: { id: 1 } }];
  where(having({ when: { status: 'paid', id: 1, customer: { verified: true } } }), filter);
  expect(filter).toStrictEqual([{ status: 'paid', customer: { id: 1 } }]);
});

describe('a nested field', () => {
  it.each([
    [verified, { customer: { id: 2 } }, []],
    [verified, { customer: IsNull() }, []],
    [having({ when: { customer: { id: [1, 2], verified: true } } }), undefined, [1]],
    [having({ unless: { customer: { id: [1, null] } } }), { customer: { id: In([1, 2]) } }, [2]],
    [having({ unless: { customer: { verified: true } } }), undefined, [2, 3]],
    [having({ unless: { customer: { verified: true } }, optional: true }), undefined, [2, 3, 4]],
    [having({ when: { customer: { referrer: { verified: [false, null] } } } }), undefined, [3]],
    [having({ when: { address: { city: 'Oslo', zip: null } } }), { address: { zip: IsNull() } }, [1, 2]],
  ])('is tested in a read and in a write (%#)', expectRows);

  it('is absent in a row that is soft-deleted', async () => {
    await source.manager.softDelete(Customer, 1);
    await expectRows(having({ unless: { customer: { id: null } } }), undefined, [2, 3]);
    await expectRows(having({ when: { customer: null } }), undefined, [1, 4]);
  });

  it.each([
    [{ customer: { id: 2, verified: false } }],
    [{ customer: [{ id: 2 }] }],
    [{ customer: { referrer: { id: 1 } } }],
  ])("in the caller's %j serves a read, while a write throws rather than drop it", async filter => {
    expect(await found(where(paid, filter))).toEqual([2]);
    await expect(changed(where(paid, filter))).rejects.toThrow('filter.customer tests more than the key');
  });
});

it.each([
  [{ when: { stauts: 'paid' } }, 'order.stauts is no column or relation'],
  [{ when: { constructor: 1 } }, 'order.constructor is no column'],
  [{ when: { customerId: 1 } }, 'order.customerId is no column'],
  [{ when: { address: { street: 'a' } } }, 'order.address.street is no column'],
  [{ when: { customer: { teir: 'a' } } }, 'customer.teir is no column'],
  [{ when: { meta: { kind: 'a' } } }, 'order.meta is a column'],
  [{ unless: { meta: null } }, 'its column holds JSON'],
  [{ unless: { address: null } }, 'its field is an embedded object'],
  [{ when: { customer: 1 } }, 'customer loads as an object'],
])('%j is a TypeError', (rule, problem) => {
  expectTypeError(() => where(having(rule)), 'Policy Order.act: the rule', problem);
  expectTypeError(() => keepAllowed(having(rule), 'act', orders.createQueryBuilder()), problem);
});

it.each([
  [[], 'the filter is an empty list'],
  [[{ id: 1 }, {}], 'filter[1] is empty'],
  [{ customer: {} }, 'filter.customer is empty'],
  [{ id: undefined }, 'filter.id is undefined'],
  [[{ customer: { id: null } }], 'filter[0].customer.id is null'],
  [{ customer: new (class Customer {})() }, 'filter.customer is an instance of a class'],
  [{ id: JSON.parse('{"__proto__":1}') }, 'filter.id has a key named __proto__'],
  [JSON.parse('{"__proto__":1}'), 'filter has a key named __proto__'],
  [{ id: { of: {} } }, 'filter.id.of is empty'],
  [{ customer: 1 }, 'filter.customer is a number'],
  [{ customer: { referrer: [true] } }, 'filter.customer.referrer is a boolean'],
  [{ address: '' }, 'filter.address is a string'],
  [undefined, 'the filter is undefined'],
  [7, 'the filter is a number'],
  [[7], 'the filter is a number'],
  [null, 'the filter is null'],
  [In([1]), 'not an object literal'],
])('the filter %j is a TypeError', (filter, problem) => {
  for (const policy of [paid, having()]) expectTypeError(() => where(policy, filter), 'Policy Order.act: ', problem);
});

it('each names itself when it gets no policy', () => {
  expectTypeError(() => where(null), 'whereAllowed: it was given null');
  expectTypeError(() => keepAllowed(null as any, 'act', orders.createQueryBuilder()), 'keepAllowed: it was given null');
});

it.each([[[]], [[{ id: 1 }]], [[[{ id: 1 }]]], [[{ metadata: {} }]], [[Order]]])(
  'no repository is a TypeError (%#)',
  given => {
    const call: any = whereAllowed;
    expectTypeError(() => call(paid, 'act', ...given), 'Write whereAllowed(policy, action, repository, filter).');
  },
);

it('bad input to keepAllowed is a TypeError, and leaves the builder as it was', () => {
  const builder = orders.createQueryBuilder('o').leftJoin('o.customer', 'c').leftJoin('sqlite_master', 'raw', '1 = 0');
  const before = builder.getQueryAndParameters();
  const keep: any = (...given) => (keepAllowed as any)(paid, 'act', ...given);
  expectTypeError(() => keep(builder, { alias: 'c' }), 'customer.status is no column');
  for (const alias of ['customer', 'raw'])
    expectTypeError(() => keep(builder, { alias }), `no entity under the alias '${alias}'`);
  expectTypeError(() => keep(builder, { alias: undefined }), "the option 'alias' is undefined");
  expectTypeError(() => keep(builder, 'c'), "the options are 'c'");
  expect([builder.getQueryAndParameters(), builder.getParameters()]).toEqual([before, {}]);

  for (const other of [undefined, orders, builder.insert(), orders.createQueryBuilder().relation('customer')])
    expectTypeError(() => keep(other), "not one of TypeORM's for a select");
  expectTypeError(() => keep(source.createQueryBuilder()), 'has no entity of its own');
  expectTypeError(() => keep(orders.createQueryBuilder('o').update(Customer), { alias: 'o' }), 'no entity under');
});

it('keepAllowed fails closed if the builder has no place for its condition', () => {
  const builder = orders.createQueryBuilder();
  delete builder.expressionMap.extraAppendedAndWhereCondition;
  expectTypeError(() => keepAllowed(paid, 'act', builder), 'has no place for a condition');
});

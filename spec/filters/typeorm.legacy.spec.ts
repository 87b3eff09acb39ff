// The traps of TypeORM, on SQLite. No decorator is compiled here, so one mode is enough.
import { DeniedFor } from 'allowed-for';
import { whereAllowed } from 'allowed-for/typeorm';
import { And, Between, DataSource, EntitySchema, Equal, In, IsNull, Not, Or, Raw } from 'typeorm';
import { policyWith } from '../guards/policy/orders';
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

const where = (policy, filter?): any => whereAllowed(policy, 'act', filter);
const found = async where => (await orders.find({ where, withDeleted: true, order: { id: 'ASC' } })).map(row => row.id);

async function changed(where) {
  await orders.updateAll({ mark: null });
  await orders.update(where, { mark: 'changed' });
  return found({ mark: 'changed' });
}

async function expectRows(policy, filter, ids) {
  expect(await found(where(policy, filter))).toEqual(ids);
  expect(await changed(where(policy, filter))).toEqual(ids);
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

it('limit: in a list of results, find skips that of an action with no rule', async () => {
  expect(await found([where(having()), where(paid)])).toEqual([2, 3, 4]);
  expect(await found([where(having(), { id: Not(IsNull()) }), where(paid)])).toEqual([1, 2, 3, 4]);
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

it('a field named like a member of every object is left to TypeORM to reject', async () => {
  await expect(found(where(having({ when: { constructor: 1 } })))).rejects.toThrow('"constructor" was not found');
});

describe('a nested field', () => {
  it.each([
    [verified, { customer: { id: 2 } }, []],
    [verified, { customer: [{ id: 1 }, { id: 2 }] }, [1]],
    [having({ when: { customer: { id: [1, 2], verified: true } } }), undefined, [1]],
  ])('is joined by find, while update and delete throw rather than drop it (%#)', async (policy, filter, ids) => {
    expect(await found(where(policy, filter))).toEqual(ids);
    await expect(changed(where(policy, filter))).rejects.toThrow('Cannot find alias for relation at customer');
    await expect(orders.delete(where(policy, filter))).rejects.toThrow('Cannot find alias for relation at customer');
  });

  it("needs no join if it is the relation's key, or one field of an embedded object", async () => {
    await expectRows(having({ unless: { customer: { id: [1, null] } } }), { customer: { id: In([1, 2]) } }, [2]);
    await expectRows(having({ when: { address: { city: 'Oslo' } } }), { status: 'paid' }, [2]);
  });

  it('limit: update throws for two fields of an embedded object', async () => {
    const policy = having({ when: { address: { city: 'Oslo', zip: null } } });
    expect(await found(where(policy))).toEqual([1, 2]);
    await expect(changed(where(policy))).rejects.toThrow('"address.0" was not found');
  });

  it('limit: inside a JSON column it is compared with the whole column', async () => {
    await expect(found(where(having({ when: { meta: { kind: 'a' } } })))).rejects.toThrow('tried to bind a value');
  });

  it("limit: update drops it from the caller's own filter on a relation that has no rule", async () => {
    const filter = { customer: { id: 2, verified: true } };
    expect(await found(where(paid, filter))).toEqual([]);
    expect([await changed(where(paid, filter)), await changed(filter)]).toEqual([[2], [2]]);
  });

  it('limit: a soft-deleted relation loads as null, while its key is still stored', async () => {
    const policy = having({ unless: { customer: null } });
    await source.manager.softDelete(Customer, 1);
    const [order] = await orders.find({ where: where(policy, { id: 1 }), relations: { customer: true } });
    expect(policy.can(order, 'act')).toBe(false);
    expect(await orders.countBy(where(having({ unless: { customer: { id: null } } }), { id: 1 }))).toBe(0);
  });

  describe('that passes NULL', () => {
    const unverified = { unless: { customer: { verified: true } } };

    it('is a TypeError, since an absent relation would pass', () => {
      for (const others of [[], [{ unless: { customerCode: null } }], [{ unless: { customer: { tier: 'a' } } }]])
        expectTypeError(() => where(having(unverified, ...others)), 'customer.verified', 'but not an absent customer');
    });

    it('is exact two steps down, beside a rule that needs that object', async () => {
      const referrer = { verified: [false, null], id: [1, 2] };
      expect(await found(where(having({ when: { customer: { referrer } } })))).toEqual([3]);
    });

    it('is exact with optional, or beside a rule that needs the relation', async () => {
      const hasKey = { unless: { customer: { id: null } } };
      expect(await found(where(having({ ...unverified, optional: true })))).toEqual([2, 3, 4]);
      expect(await found(where(having(unverified, hasKey)))).toEqual([2, 3]);
      expect(await found(where(having({ unless: { customer: null } }, unverified, hasKey)))).toEqual([2, 3]);
    });
  });

  it('is a TypeError beside a test of the relation itself', () => {
    const rule = { unless: { customer: { verified: true } }, optional: true };
    expectTypeError(
      () => where(having({ unless: { customer: null } }, rule)),
      'another rule is on a field of customer',
    );
    expectTypeError(() => where(verified, { customer: IsNull() }), 'cannot test both customer and its fields');
    expectTypeError(() => where(verified, { customer: 1 }), 'cannot test both customer and its fields');
    expectTypeError(() => where(having({ unless: { customer: null } }), { customer: { id: 1 } }), 'both customer and');
  });
});

it.each([
  [[], 'the filter is an empty list'],
  [[{ id: 1 }, {}], 'filter[1] is empty'],
  [{ customer: {} }, 'filter.customer is empty'],
  [{ id: undefined }, 'filter.id is undefined'],
  [[{ customer: { id: null } }], 'filter[0].customer.id is null'],
  [{ customer: new (class Customer {})() }, 'filter.customer is an instance of a class'],
  [7, 'the filter is a number'],
  [[7], 'the filter is a number'],
  [null, 'the filter is null'],
  [In([1]), 'not an object literal'],
])('the filter %j is a TypeError', (filter, problem) => {
  for (const policy of [paid, having()]) expectTypeError(() => where(policy, filter), 'Policy Order.act: ', problem);
});

it('names itself when it gets no policy', () => {
  expectTypeError(() => where(null), 'whereAllowed: it was given null');
});

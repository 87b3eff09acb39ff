// Random policies and rows: `where` selects exactly the rows that `can` allows, in real query engines.
import { AllowedFor, AlwaysAllowed, definePolicy, DeniedFor } from 'allowed-for';
import fc from 'fast-check';
import { find } from 'mingo';
import { EntitySchema, In, Not } from 'typeorm';
import { sqliteWith } from '../support/sqlite';

const COLUMNS = {
  status: { type: 'text', values: ['draft', 'paid', 'Paid', '', "x') OR 1=1 --", ':status', '$ne'] },
  level: { type: 'real', values: [0, 1, -1, 2.5] },
  held: { type: 'boolean', values: [true, false] },
} as const;
const FIELDS = Object.keys(COLUMNS);

const rule = fc.constantFrom(...FIELDS).chain(field =>
  fc.record({
    field: fc.constant(field),
    isWhitelist: fc.boolean(),
    values: fc.subarray([...COLUMNS[field].values], { minLength: 1 }),
    loose: fc.boolean(),
  }),
);
const policies = fc
  .uniqueArray(rule, { maxLength: 5, selector: each => (each.isWhitelist ? each.field : each) })
  .map(rules =>
    rules.map(({ isWhitelist, values, ...options }) => (isWhitelist ? AllowedFor : DeniedFor)(values, options)),
  )
  .map(guards => definePolicy<any>('Row')({ act: guards.length > 0 ? guards : AlwaysAllowed() }));

const cell = field => fc.constantFrom(null, ...COLUMNS[field].values);
const tables = fc
  .array(fc.record(Object.fromEntries(FIELDS.map(field => [field, cell(field)]))), { minLength: 30, maxLength: 30 })
  .map(rows => rows.map((row, id) => ({ id, ...row })));

const idsOf = rows => rows.map(row => row.id);

/** `store` keeps the rows and gives them as they load. `select` runs a policy's filter on them. */
async function expectAgreement(store, select) {
  const seen = { none: 0, some: 0, all: 0 };
  const property = fc.asyncProperty(policies, tables, async (policy, table) => {
    const rows = await store(table);
    const allowed = rows.filter(row => policy.can(row, 'act'));
    expect(idsOf(await select(policy, rows))).toEqual(idsOf(allowed));
    seen[{ 0: 'none', [rows.length]: 'all' }[allowed.length] ?? 'some']++;
  });
  await fc.assert(property, { seed: 20261225, numRuns: 300 });
  expect(Object.keys(seen).filter(outcome => seen[outcome] < 10)).toEqual([]);
}

it('through TypeORM on SQLite', async () => {
  const columns = Object.fromEntries(FIELDS.map(field => [field, { type: COLUMNS[field].type, nullable: true }]));
  const Row = new EntitySchema<any>({ name: 'row', columns: { id: { type: 'integer', primary: true }, ...columns } });
  const repository = (await sqliteWith(Row)).getRepository(Row);
  const find = where => repository.find({ where, order: { id: 'ASC' } });
  await expectAgreement(
    async rows => {
      await repository.clear();
      await repository.insert(rows);
      return find({});
    },
    policy => find(policy.where('act', { in: In, notIn: values => Not(In(values)) })),
  );
});

it("through mingo's MongoDB queries, where a field may also be absent", async () => {
  const withoutNulls = row => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
  await expectAgreement(
    rows => rows.map(row => (row.id % 2 ? row : withoutNulls(row))),
    (policy, rows) =>
      find(rows, policy.where('act', { in: $in => ({ $in }), notIn: values => ({ $nin: [...values, null] }) })).all(),
  );
});

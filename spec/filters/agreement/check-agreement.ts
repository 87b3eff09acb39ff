// The one property that every library is held to, here and in the matrix: the rows that are found, and those that an
// update changes, are exactly those that `can` allows and the caller's filter selects, or else the call throws.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { casesOf, tablesOf, type Case, type Filter } from './cases';

type Rows = PromiseLike<{ id: number }[]> | { id: number }[];

export interface Library {
  hasRelations?: boolean;
  hasAbsentFields?: boolean;
  /** Replaces all rows, and gives the orders as they load. */
  store(tables: any): Rows;
  /** The caller's filter alone, with none of our code. */
  select(filter: Filter): Rows;
  find(policy: any, filter?: Filter): Rows;
  /** Writes `mark` into the rows that it selects. */
  update(policy: any, filter: Filter | undefined, mark: number): unknown;
  /** What may be thrown for a case with no predicate. Where it gives nothing, the call has to answer. */
  mayThrow(given: Case, operation: 'find' | 'update'): RegExp | false | undefined;
}

const SEED = 20261229;
const [TABLES, CASES_PER_TABLE] = [8, 100];

const idsOf = (rows: { id: number }[]) => rows.map(row => row.id).sort((a, b) => a - b);

/** It gives the counts, in words. */
export async function checkAgreement(library: Library): Promise<string> {
  const counts = { find: { none: 0, some: 0, all: 0, threw: 0 }, update: { none: 0, some: 0, all: 0, threw: 0 } };
  let mark = 0;

  async function check(given: Case, records: { id: number }[]) {
    const { policy, filter, rules } = given;
    const selected = idsOf(filter ? await library.select(filter) : records);
    const expected = idsOf(records.filter(record => policy.can(record, 'act') && selected.includes(record.id)));
    const hasPredicate = rules.some(rule => rule.isPredicate);
    const changed = () => library.select([[{ field: 'mark', operator: 'eq', value: mark }]]);

    mark++;
    for (const operation of ['find', 'update'] as const) {
      let result;
      try {
        result = await library[operation](policy, filter, mark);
      } catch (error) {
        const excuse = hasPredicate ? /^TypeError: Policy Order.act: the rule/ : library.mayThrow(given, operation);
        if (!excuse || !excuse.test(String(error))) throw error;
        assert.deepEqual(idsOf(await changed()), [], 'A call that threw has changed rows.');
        counts[operation].threw++;
        continue;
      }
      assert.ok(!hasPredicate, 'A predicate was dropped.');
      assert.deepEqual(idsOf(operation === 'find' ? result : await changed()), expected, `${operation} is wrong.`);
      counts[operation][expected.length === 0 ? 'none' : expected.length === records.length ? 'all' : 'some']++;
    }
  }

  const cases = casesOf(library.hasRelations);
  const tables = fc.sample(tablesOf(library.hasAbsentFields), { seed: SEED, numRuns: TABLES, unbiased: true });
  for (const [index, table] of tables.entries()) {
    const records = await library.store(table);
    const property = fc.asyncProperty(cases, given => check(given, records));
    const options = { seed: SEED + index, numRuns: CASES_PER_TABLE, unbiased: true, includeErrorInReport: true };
    await fc.assert(property, options);
  }

  // Neither throwing nor selecting nothing may be what passes the test.
  const total = TABLES * CASES_PER_TABLE;
  const summary = `of ${total} cases, ${counts.find.threw} finds and ${counts.update.threw} updates threw`;
  for (const { none, some, threw } of Object.values(counts)) {
    assert.ok(some > total / 3 && none > 20 && threw > 0 && threw < total / 2, JSON.stringify(counts));
  }
  assert.ok(counts.find.all > 20 && counts.find.threw < total / 3, JSON.stringify(counts));
  return summary;
}

// The one property that every library is held to, here and in the matrix: the rows that are found, and those that an
// update changes, are exactly those that `can` allows and the caller's filter selects, or else the call throws.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { casesOf, NOW, tablesOf, type Case, type Filter } from './cases';
import { atTime, ZONES } from './clock';
import { casesOn } from './mappings';

type Rows = PromiseLike<{ id: number }[]> | { id: number }[];

export interface Queries {
  /** The caller's filter alone, with none of our code. */
  select(filter: Filter): Rows;
  find(policy: any, filter?: Filter): Rows;
  /** Writes `mark` into the rows that it selects. */
  update(policy: any, filter: Filter | undefined, mark: number): unknown;
}

export interface Library extends Queries {
  hasRelations?: boolean;
  hasAbsentFields?: boolean;
  /** Replaces all rows, and gives the orders as they load. */
  store(tables: any): Rows;
  /** What may be thrown for a case with no predicate. Where it gives nothing, the call has to answer. */
  mayThrow(given: Case, operation: Operation): RegExp | false | undefined;
}

type Operation = 'find' | 'update';
type Outcome = 'none' | 'some' | 'all' | 'threw';

export const NAMES_THE_RULE = /^TypeError: Policy Order.act: the rule/;
const SEED = 20261229;
const [TABLES, CASES_PER_TABLE] = [9, 100];

const idsOf = (rows: { id: number }[]) => rows.map(row => row.id).sort((a, b) => a - b);

let marks = 0;

/** `can` throws for a record whose field it cannot look into or compare, which allows nothing either. */
function allows(policy, record): boolean {
  try {
    return policy.can(record, 'act');
  } catch (error) {
    if (/needs one loaded object|cannot be compared with the listed values|one certain time/.test(String(error)))
      return false;
    throw error;
  }
}

export async function check(library: Queries & Pick<Library, 'mayThrow'>, given: Case, records: { id: number }[]) {
  const { policy, filter, rules } = given;
  const selected = idsOf(filter ? await library.select(filter) : records);
  const expected = idsOf(records.filter(record => allows(policy, record) && selected.includes(record.id)));
  const hasPredicate = rules.some(rule => rule.isPredicate);
  const mark = ++marks;
  const changed = () => library.select([[{ field: 'mark', operator: 'eq', value: mark }]]);

  async function outcomeOf(operation: Operation): Promise<Outcome> {
    let result;
    try {
      result = await library[operation](policy, filter, mark);
    } catch (error) {
      const excuse = hasPredicate ? NAMES_THE_RULE : library.mayThrow(given, operation);
      if (!excuse || !excuse.test(String(error))) throw error;
      assert.deepEqual(idsOf(await changed()), [], 'A call that threw has changed rows.');
      return 'threw';
    }
    assert.ok(!hasPredicate, 'A predicate was dropped.');
    const actual = idsOf(operation === 'find' ? result : await changed());
    assert.deepEqual(actual, expected, `${operation} gave [${actual}], where can allows [${expected}].`);
    return expected.length === 0 ? 'none' : expected.length === records.length ? 'all' : 'some';
  }
  return { find: await outcomeOf('find'), update: await outcomeOf('update') };
}

export interface Expected {
  /** Exactly the fields on which a rule throws even though it lists only `null` or values that load there. */
  throwsOn: string;
  /** An error of the library that may stand in for ours. */
  theirs?: RegExp;
  /** Exactly the fields on which a misfit selects other rows than `can`. Only a filter that has no schema may have any. */
  differsOn?: string;
}

/** Runs the corpus of mappings, whose `records` the library has loaded. It gives the counts, in words. */
export async function checkMappings(queries: Queries, records: any[], { throwsOn, theirs, differsOn = '' }: Expected) {
  const mayThrow = () => (theirs ? new RegExp(`${NAMES_THE_RULE.source}|${theirs.source}`) : NAMES_THE_RULE);
  const cases = casesOn(records);
  const [threw, unserved, differing] = [{ find: 0, update: 0 }, [] as string[], [] as string[]];
  for (const given of cases) {
    try {
      const outcomes = await check({ ...queries, mayThrow }, given, records);
      for (const [operation] of Object.entries(outcomes).filter(([, outcome]) => outcome === 'threw')) {
        threw[operation]++;
        if (!given.isMisfit) unserved.push(given.field);
      }
    } catch (error) {
      const isLimit =
        given.isMisfit && differsOn.split(' ').includes(given.field) && /where can allows/.test(String(error));
      if (!isLimit) assert.fail(`${inspect(given.rules[0])}: ${String(error)}`);
      differing.push(given.field);
    }
  }
  assert.equal([...new Set(unserved)].join(' '), throwsOn);
  assert.equal([...new Set(differing)].join(' '), differsOn);
  return `of ${cases.length} mapped cases, ${threw.find} finds and ${threw.update} updates threw, and ${differing.length} differed`;
}

/** Runs random rules and filters on plain columns. It gives the counts, in words. */
export async function checkAgreement(library: Library): Promise<string> {
  const counts = { find: { none: 0, some: 0, all: 0, threw: 0 }, update: { none: 0, some: 0, all: 0, threw: 0 } };
  const cases = casesOf(library.hasRelations);
  const tables = fc.sample(tablesOf(library.hasAbsentFields), { seed: SEED, numRuns: TABLES, unbiased: true });
  for (const [index, table] of tables.entries()) {
    await atTime(NOW, ZONES[index % ZONES.length], async () => {
      const records = await library.store(table);
      const property = fc.asyncProperty(cases, async given => {
        const { find, update } = await check(library, given, records);
        counts.find[find]++;
        counts.update[update]++;
      });
      const options = { seed: SEED + index, numRuns: CASES_PER_TABLE, unbiased: true, includeErrorInReport: true };
      await fc.assert(property, options);
    });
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

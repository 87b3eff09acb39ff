// Rules on a time, on each kind of column, with rows on both sides of the limit and with clocks that are going back.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { policyFrom, type Rule } from './cases';
import { check, NAMES_THE_RULE, type Queries } from './check-agreement';
import { atTime, ZONES } from './clock';
import type { Dialect } from './mappings';

const [MINUTE, DAY] = [60_000, 86_400_000];

const CLOCKS = [
  '2026-06-01T12:00:00.000Z',
  '2026-06-01T23:59:59.999Z',
  // In New York the clocks show 01:10 twice, and on Lord Howe Island 01:40.
  '2026-11-01T05:10:00.250Z',
  '2026-11-01T06:10:00.250Z',
  '2026-04-04T15:10:00.000Z',
].map(Date.parse);

const OFFSETS = [0, 15 * MINUTE + 0.5, 365_250 * DAY];
const DISTANCES = [0, 1, 999, 1000, 15 * MINUTE, 15 * MINUTE + 1, 49 * MINUTE, 50 * MINUTE, DAY];

/** The times near `now`, as the clocks of UTC and of this process's zone show them. */
function timesNear(now: number): Date[] {
  const times = DISTANCES.flatMap(distance => [now - distance, now + distance]);
  const shown = times.flatMap(time => [time, time - new Date(time).getTimezoneOffset() * MINUTE]);
  return [...new Set(shown)].map(time => new Date(time));
}

const text = (time: Date, length: number, end = '') =>
  `'${time.toISOString().slice(0, length).replace('T', ' ')}${end}'`;

/** Each column's type, and its cell for a time. Each library maps those that it can, under these names. */
const COLUMNS: Record<Dialect, Record<string, [string, (time: Date) => unknown]>> = {
  postgres: {
    zoned: ['timestamptz(3)', time => text(time, 23, 'Z')],
    fine: ['timestamptz(6)', time => text(time, 23, '400Z')],
    plain: ['timestamp(3)', time => text(time, 23)],
    whole: ['timestamp(0)', time => text(time, 19)],
    day: ['date', time => text(time, 10)],
  },
  mysql: {
    zoned: ['timestamp(3) NULL', time => text(time, 23)],
    fine: ['datetime(6)', time => text(time, 23, '400')],
    plain: ['datetime(3)', time => text(time, 23)],
    whole: ['datetime', time => text(time, 19)],
    day: ['date', time => text(time, 10)],
  },
  sqlite: {
    zoned: ['datetime', time => `'${time.toISOString()}'`],
    plain: ['datetime', time => text(time, 23)],
    whole: ['datetime', time => text(time, 19)],
    day: ['date', time => text(time, 10)],
    milliseconds: ['integer', time => time.getTime()],
    seconds: ['integer', time => Math.floor(time.getTime() / 1000)],
  },
};

/** The statements that leave the table `moments` with a row for each time, and one of NULLs. */
export function momentsFor(dialect: Dialect, times: Date[]): string[] {
  const columns = Object.entries(COLUMNS[dialect]);
  const declared = columns.map(([name, [type]]) => `${name} ${type}`);
  const rows = [...times, null].map(
    (time, index) => `(${index + 1}, NULL, ${columns.map(([, [, cellOf]]) => (time ? cellOf(time) : 'NULL'))})`,
  );
  return [
    `CREATE TABLE IF NOT EXISTS moments (id integer PRIMARY KEY, mark integer, ${declared})`,
    'DELETE FROM moments',
    `INSERT INTO moments VALUES ${rows}`,
  ];
}

export interface Moments extends Queries {
  /** Replaces all rows, and gives them as they load. */
  store(times: Date[]): PromiseLike<any[]>;
  /** Performs the action on a row that was loaded with these fields. */
  perform?(policy, fields: object, changes: object): Promise<unknown>;
}

export interface ExpectedOfTimes {
  /** The columns that have to agree with `can`. */
  serves: string;
  /** Those on which every rule has to throw. */
  throwsOn?: string;
  /** An error that may stand in for ours. */
  theirs?: RegExp;
}

const rulesOn = (field: string): Rule[] =>
  OFFSETS.flatMap(offset =>
    (['past', 'future'] as const).flatMap(side =>
      [true, false].map(isWhitelist => {
        const time = { side, offset };
        return { field, isWhitelist, values: [], optional: false, loose: undefined, isPredicate: false, time };
      }),
    ),
  );

/** It gives the counts, in words. */
export async function checkTimes(library: Moments, { serves, throwsOn, theirs }: ExpectedOfTimes): Promise<string> {
  const counts = { none: 0, some: 0, all: 0, threw: 0 };
  const refused = throwsOn?.split(' ') ?? [];

  async function checkAt(now: number) {
    const records = await library.store(timesNear(now));
    for (const rule of [...serves.split(' '), ...refused].flatMap(rulesOn)) {
      const mayThrow = () => refused.includes(rule.field) && (theirs ?? NAMES_THE_RULE);
      const given = { rules: [rule], policy: policyFrom('plain', [rule]), filter: undefined };
      const { find, update } = await check({ ...library, mayThrow }, given, records).catch(error =>
        assert.fail(`At ${new Date(now).toString()}, ${inspect(rule, { breakLength: 500 })}: ${String(error)}`),
      );
      assert.deepEqual([find === 'threw', update], [refused.includes(rule.field), find], rule.field);
      counts[find]++;
    }
    if (library.perform && now === CLOCKS[3])
      for (const field of serves.split(' ')) await checkPerform(library, field, records);
  }

  for (const zone of ZONES) for (const now of CLOCKS) await atTime(now, zone, () => checkAt(now));
  assert.ok(counts.some > counts.none + counts.all, JSON.stringify(counts));
  return `of ${Object.values(counts).reduce((a, b) => a + b)} rules on a time, ${counts.threw} threw`;
}

/** Each row was loaded before it had a deadline, so only the update's own condition can stop the write. */
async function checkPerform(library: Moments, field: string, records: any[]) {
  const unexpired = rulesOn(field).find(({ isWhitelist, time }) => !isWhitelist && time!.side === 'past')!;
  const policy = policyFrom('plain', [unexpired]);
  const outcomes: string[] = [];
  for (const record of records) {
    const loaded = { ...(record.toObject?.() ?? record), [field]: null };
    outcomes.push(
      await library.perform!(policy, loaded, { mark: -record.id }).then(
        () => 'written',
        error => error.reason ?? error,
      ),
    );
  }
  assert.deepEqual(
    outcomes,
    records.map(record => (policy.can(record, 'act') ? 'written' : 'changed')),
  );
}

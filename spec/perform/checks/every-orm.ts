// What `perform` does on every ORM.
import { observeRefusals, policyFor } from 'allowed-for';
import assert from 'node:assert/strict';
import { advancing, assertSame, CHANGED, fieldsOf, JOB, jobs, Missing, RULES, stray, typeError } from './jobs';
import type { Database, Orm } from './jobs';

const OTHER = { ...JOB, id: 2 };

/** Loads the job that many times, and lets all the calls go at once. On a server they wait behind its lock first. */
async function race(
  orm: Orm,
  database: Database,
  count: number,
  call: (record, index: number) => PromiseLike<unknown>,
) {
  const records = [];
  while (records.length < count) records.push(await orm.load(1));
  const start = () => Promise.allSettled(records.map(async (record, index) => call(record, index)));
  const outcomes: any[] = await (database.queue?.(count, start) ?? start());
  const won = index => outcomes[index].status === 'fulfilled';
  return {
    winners: outcomes.filter((_, index) => won(index)).map(({ value }) => value),
    losers: records.filter((_, index) => !won(index)),
    reasons: [...new Set(outcomes.flatMap(({ reason }) => (reason ? [reason.reason ?? reason] : [])))],
  };
}

/** Each begins with two paid jobs. */
const CHECKS: Record<string, (orm: Orm, database: Database) => Promise<void>> = {
  async 'writes the target and the changes to one row, and gives the record with them'(orm, database) {
    const job = await orm.load(1);
    const result = await orm.perform(jobs, 'ship', job, { note: 'new', held: undefined });
    const shipped = { ...JOB, status: 'shipped', note: 'new' };
    assertSame([fieldsOf(result), await database.rows()], [shipped, [shipped, OTHER]]);
    if (orm.isInPlace) assert.equal(result, job);
    else assertSame(job, JOB);
  },

  async 'throws what assert throws'(orm, database) {
    await database.store({ status: 'draft' }, { id: 2, held: true });
    const before = await database.rows();
    await assert.rejects(orm.perform(jobs, 'ship', await orm.load(1)), { reason: 'value', message: 'Pay first.' });
    await assert.rejects(orm.perform(jobs, 'ship', await orm.load(2)), { name: 'RangeError' });
    // That is also what another user gets, for whom the query finds nothing.
    await assert.rejects(orm.perform(jobs, 'ship', await orm.load(3)), Missing);
    assertSame(await database.rows(), before);
  },

  async 'the rules about the caller are part of the update'(orm, database) {
    const jobsFor = (isAdmin: boolean, blocked: string[]): any =>
      policyFor<any>('Job')({
        edit: [{ whenAny: [isAdmin, { note: 'old' }, { review: 'mine' }] }, { unless: { note: blocked } }],
      });
    const [stale, same] = [await orm.load(1), await orm.load(1)];
    await database.store({ note: 'theirs' });
    await assert.rejects(orm.perform(jobsFor(false, []), 'edit', stale, { held: true }), CHANGED);
    await assert.rejects(orm.perform(jobsFor(false, []), 'edit', await orm.load(1), {}), { reason: 'condition' });
    await assert.rejects(orm.perform(jobsFor(true, ['theirs']), 'edit', stale, { held: true }), CHANGED);
    await orm.perform(jobsFor(true, []), 'edit', same, { held: true });
    await database.store({ note: 'theirs', review: 'mine' });
    await orm.perform(jobsFor(false, []), 'edit', stale, { held: false });
    assertSame(await database.rows(), [{ ...JOB, note: 'theirs', review: 'mine', held: false }]);
  },

  async 'a transition that this caller may not take still keeps its field from other actions'(orm, database) {
    for (const when of [false, { status: [] }]) {
      const policy = policyFor<any>('Job')({ ship: { when, leadsTo: { status: 'shipped' } }, edit: true } as any);
      await assert.rejects(orm.perform(policy, 'edit', await orm.load(1), { status: 'shipped' }), stray('status'));
    }
    assertSame(await database.rows(), [JOB, OTHER]);
  },

  async 'fifty calls have one winner and one after-hook, and leave the losers as they were'(orm, database) {
    const { winners, losers, reasons } = await race(orm, database, 50, (job, index) =>
      orm.perform(jobs, 'ship', job, { note: `by ${index}` }),
    );
    assertSame([winners.length, reasons, losers.map(fieldsOf)], [1, ['changed'], Array(49).fill(JOB)]);
    assertSame(await database.rows(), [fieldsOf(winners[0]), OTHER]);
    if (orm.heard) assertSame(orm.heard, ['shipped']);
  },

  async 'the same race has many winners with a plain check and save'(orm, database) {
    const { winners } = await race(orm, database, 50, job => orm.save(jobs.assert(job, 'ship'), 'shipped'));
    assert.ok(winners.length > 1);
  },

  async 'a row that has changed or gone since it was loaded is refused, and the record stays'(orm, database) {
    const respelt = orm.ignoresCase ? [] : [[{ status: 'PAID' }]];
    for (const rows of [[{ status: 'cancelled' }], [{ held: true }], ...respelt, []]) {
      await database.store({});
      const job = await orm.load(1);
      await database.store(...rows);
      const before = await database.rows();
      await assert.rejects(orm.perform(jobs, 'ship', job, { note: 'new' }), {
        ...CHANGED,
        message: 'Job.ship is not allowed',
      });
      assertSame([fieldsOf(job), await database.rows(), orm.heard ?? []], [JOB, before, []]);
    }
  },

  async 'the status has to be the loaded one, even if the action allows the new one too'(orm, database) {
    await database.store({ status: 'draft' });
    const job = await orm.load(1);
    await database.store({ status: 'paid' });
    await assert.rejects(orm.perform(jobs, 'cancel', job), CHANGED);
  },

  async "another field may have changed, and the write keeps that field's new value"(orm, database) {
    const job = await orm.load(1);
    await database.store({ review: 'passed', note: 'theirs' });
    await orm.perform(jobs, 'ship', job, { review: 'open' });
    assertSame(await database.rows(), [{ ...JOB, status: 'shipped', review: 'passed', note: 'theirs' }]);
  },

  async 'a change is written even if it equals the loaded value, and succeeds if it equals the stored one'(
    orm,
    database,
  ) {
    const job = await orm.load(1);
    await database.store({ note: 'theirs' });
    for (const _ of [1, 2]) await orm.perform(jobs, 'edit', job, { note: 'old' });
    assertSame(await database.rows(), [JOB]);
    await database.store();
    await assert.rejects(orm.perform(jobs, 'edit', job, { note: 'old' }), CHANGED);
  },

  async "a loser gets the policy's error, and observers hear of it"(orm, database) {
    const policy = policyFor<any>('Job', { error: cause => Object.assign(new EvalError(), { cause }) })(RULES as any);
    const job = await orm.load(1);
    await database.store({ held: true });
    const heard = [];
    const stop = observeRefusals((refusal, subject) => heard.push([refusal.reason, subject === job, job.status]));
    await assert.rejects(orm.perform(policy, 'ship', job), EvalError);
    await assert.rejects(orm.perform(policy, 'ship', job, { status: 'draft' }), EvalError).finally(stop);
    assertSame(
      heard,
      ['changed', 'value'].map(reason => [reason, true, 'paid']),
    );
  },

  async 'no changes skip the lifecycle'(orm, database) {
    const job = await orm.load(1);
    for (const status of ['shipped', 'PAID', null, ['paid'], { set: 'shipped' }, () => "'shipped'"])
      await assert.rejects(orm.perform(jobs, 'edit', job, { note: 'new', status }), stray('status'));
    for (const status of ['paid', 'cancelled', ['shipped']])
      await assert.rejects(orm.perform(jobs, 'ship', job, { status }), {
        ...stray('status'),
        message: 'Job.ship is not allowed',
      });
    // Both fields can become 'cancelled', each by its own action.
    await assert.rejects(orm.perform(jobs, 'judge', job, { status: 'cancelled' }), stray('status'));
    await assert.rejects(orm.perform(jobs, 'cancel', job, { review: 'cancelled' }), stray('review'));
    assertSame([fieldsOf(job), await database.rows()], [JOB, [JOB, OTHER]]);
  },

  async 'a field that a rule only reads may change'(orm, database) {
    const policy = policyFor<any>('Job')({ rename: { when: { note: 'old' } } });
    await orm.perform(policy, 'rename', await orm.load(1), { note: 'new' });
    assertSame(await database.rows(), [{ ...JOB, note: 'new' }, OTHER]);
  },

  async 'of several targets, the changes choose one'(orm, database) {
    const job = await orm.load(1);
    await assert.rejects(orm.perform(jobs, 'judge', job), typeError(/may lead review to 'passed' or 'cancelled'/));
    await orm.perform(jobs, 'judge', job, { review: 'cancelled' });
    assertSame(await database.rows(), [{ ...JOB, review: 'cancelled' }, OTHER]);
  },

  async 'an action with several steps takes one at a time, and never goes back'(orm, database) {
    const policy = advancing();
    await database.store({ status: 'a' });
    const stale = await orm.load(1);
    const { winners } = await race(orm, database, 10, job => orm.perform(policy, 'advance', job, { status: 'b' }));
    assert.equal(winners.length, 1);
    const job = await orm.perform(policy, 'advance', winners[0]);
    await assert.rejects(orm.perform(policy, 'advance', stale, { status: 'b' }), CHANGED);
    await assert.rejects(orm.perform(policy, 'advance', job, { status: 'b' }), stray('status'));
    assertSame(await database.rows(), [{ ...JOB, status: 'c' }]);
  },

  async 'a transition may start from null'(orm, database) {
    const policy = policyFor<any>('Job')({ open: { when: { status: [null, 'draft'] }, leadsTo: { status: 'paid' } } });
    await database.store({ status: null }, { id: 2, status: null });
    const [first, second] = [await orm.load(1), await orm.load(2)];
    await database.store({ status: null }, { id: 2, status: 'draft' });
    assert.equal((await orm.perform(policy, 'open', first)).status, 'paid');
    await assert.rejects(orm.perform(policy, 'open', second), CHANGED);
  },

  async 'bad input is a TypeError, and writes nothing'(orm, database) {
    const job = await orm.load(1);
    const cases: [string, unknown, RegExp][] = [
      ['shp', undefined, /no action 'shp'/],
      ['thank', { note: 'new' }, /runs a predicate. Lock the row/],
      ['ship', { nte: 'new' }, /name 'nte', which is no column/],
      ['ship', { constructor: 1 }, /name 'constructor', which is no column/],
      ['ship', JSON.parse('{ "__proto__": { "status": "draft" } }'), /name '__proto__', which is no column/],
      ['ship', { 'status.length': 1 }, /with a dot in it/],
      ['ship', { id: 2 }, /name 'id', which is in the primary key/],
      ['ship', [{ note: 'new' }], /the changes are an array/],
      ['ship', null, /the changes are null/],
      ['edit', undefined, /nothing to write/],
      ['edit', { note: undefined, status: 'paid' }, /nothing to write/],
    ];
    for (const [action, changes, message] of cases)
      await assert.rejects(orm.perform(jobs, action, job, changes), typeError(message));
    await assert.rejects(orm.perform(jobs, 'ship', [job]), typeError(/the record is an array/));
    for (const id of [undefined, null, { gt: 0 }, [1, 2]])
      await assert.rejects(
        orm.perform(jobs, 'ship', { ...JOB, id }),
        typeError(/no primary key|not a Mongoose document/),
      );
    assertSame([fieldsOf(job), await database.rows()], [JOB, [JOB, OTHER]]);
  },
};

const IN_TRANSACTIONS: typeof CHECKS = {
  async "commits and rolls back with the caller's transaction"(orm, database) {
    const ship = async (id, transaction) => orm.perform(jobs, 'ship', await orm.load(id, transaction), {}, transaction);
    const failing = orm.transaction(async transaction => {
      await ship(1, transaction);
      assert.equal((await orm.load(1, transaction)).status, 'shipped');
      throw new Missing();
    });
    await assert.rejects(async () => failing, Missing);
    assertSame(await database.rows(), [JOB, OTHER]);

    // A refusal leaves the transaction fit for more.
    await orm.transaction(async transaction => {
      const stale = await orm.load(1, transaction);
      await ship(1, transaction);
      await assert.rejects(orm.perform(jobs, 'ship', stale, {}, transaction), CHANGED);
      await ship(2, transaction);
    });
    assertSame(
      (await database.rows()).map(row => row.status),
      ['shipped', 'shipped'],
    );
  },
};

const ON_SERVERS: typeof CHECKS = {
  async 'a row that is deleted while the write waits is refused'(orm, database) {
    const job = await orm.load(1);
    await database.queue(1, () => assert.rejects(orm.perform(jobs, 'ship', job), CHANGED), 'delete');
    assertSame([fieldsOf(job), await database.rows()], [JOB, [OTHER]]);
  },

  async "a connection that drops gives the driver's error, and the record serves again"(orm, database) {
    const job = await orm.load(1);
    const isDrivers = error => !['CallNotAllowedError', 'TypeError'].includes(error.name);
    await database.queue(1, () => assert.rejects(orm.perform(jobs, 'ship', job), isDrivers), 'disconnect');
    assertSame([fieldsOf(job), await database.rows(), orm.heard ?? []], [JOB, [JOB, OTHER], []]);
    // A pool may hand out the dead connection once more.
    await Promise.allSettled([orm.load(1)]);
    assert.equal((await orm.perform(jobs, 'ship', job)).status, 'shipped');
  },
};

/** The checks that apply, each ready to run. */
export function checksFor(has: { transactions: boolean; locks: boolean }) {
  const all = { ...CHECKS, ...(has.transactions && IN_TRANSACTIONS), ...(has.locks && ON_SERVERS) };
  return Object.entries(all).map(([name, check]): [string, typeof check] => [
    name,
    async (orm, database) => {
      await database.store({}, { id: 2 });
      orm.heard?.splice(0);
      await check(orm, database);
    },
  ]);
}

/** Runs some checks one by one, and gives their number. */
export async function runAll<Args extends unknown[]>(
  checks: [string, (...args: Args) => Promise<unknown>][],
  ...args: Args
) {
  for (const [name, check] of checks) {
    await check(...args).catch(cause => {
      throw new Error(`${name}: ${cause.stack}`);
    });
  }
  return checks.length;
}

export const checkOrm = (orm: Orm, database: Database) =>
  runAll(checksFor({ transactions: !!orm.transaction, locks: !!database.queue }), orm, database);

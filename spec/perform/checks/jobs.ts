// The table and the policy on which every ORM's `perform` is checked. The matrix runs this folder on real servers.
import { AllowedFor, policyFor, policyOf } from 'allowed-for';
import assert from 'node:assert/strict';

export const CREATE_JOBS =
  'CREATE TABLE jobs (id int PRIMARY KEY, status varchar(20), review varchar(20), held boolean, note varchar(20))';

export const JOB = { id: 1, status: 'paid', review: 'open', held: null, note: 'old' };

export class Missing extends Error {}

export const RULES = {
  ship: [
    { when: { status: 'paid' }, leadsTo: { status: 'shipped' }, message: 'Pay first.' },
    { unless: { held: true }, error: () => new RangeError('It is held.') },
  ],
  cancel: { when: { status: ['draft', 'paid'] }, leadsTo: { status: 'cancelled' } },
  judge: { when: { review: 'open' }, leadsTo: { review: ['passed', 'cancelled'] } },
  edit: true,
  thank: { when: job => job.note !== '' },
} as const;

export const jobs: any = policyFor<any>('Job', { missing: () => new Missing() })(RULES as any);

/** One method whose joined whitelists lead a to b, b to c, and c to d. */
export function advancing(): any {
  class Job {
    advance() {}
  }
  const descriptor = Object.getOwnPropertyDescriptor(Job.prototype, 'advance');
  for (const [from, leadsTo] of ['ab', 'bc', 'cd'])
    (AllowedFor as any)(from, { field: 'status', leadsTo })(Job.prototype, 'advance', descriptor);
  Object.defineProperty(Job.prototype, 'advance', descriptor);
  return policyOf(Job);
}

/** One ORM on one database. Each function takes the ORM's transaction last, if there is one. */
export interface Orm {
  load(id: number, transaction?): PromiseLike<any>;
  perform(policy, action: string, record, changes?, transaction?): Promise<any>;
  /** Writes the status as an app without `perform` would. */
  save(record, status: string): PromiseLike<unknown>;
  transaction?(work: (transaction) => Promise<void>): PromiseLike<unknown>;
  /** Whether it updates the record itself. */
  isInPlace?: boolean;
  /** Prisma 7 cannot see MySQL's collation, which is a known limit. */
  ignoresCase?: boolean;
  /** The statuses that a hook has seen after a write, if the ORM has hooks. */
  heard?: string[];
}

/** The database, reached without the ORM. */
export interface Database {
  /** Leaves it with just these jobs. */
  store(...rows: object[]): Promise<unknown>;
  rows(): Promise<any[]>;
  /** Holds the lock of the first row until that many writes wait for it, and lets go after `meanwhile`. */
  queue?<Result>(
    count: number,
    start: () => Promise<Result>,
    meanwhile?: 'delete' | 'disconnect',
    table?: string,
  ): Promise<Result>;
}

export function sqlDatabase(query: (sql: string) => PromiseLike<any[]> | any[]): Database {
  const literal = value => (typeof value === 'string' ? `'${value}'` : String(value));
  return {
    async store(...rows) {
      await query('DELETE FROM jobs');
      for (const row of rows)
        await query(`INSERT INTO jobs VALUES (${Object.values({ ...JOB, ...row }).map(literal)})`);
    },
    rows: async () =>
      (await query('SELECT * FROM jobs ORDER BY id')).map(row => ({
        ...row,
        held: row.held === null ? null : !!row.held,
      })),
  };
}

/** Entities, documents and errors from another realm differ in their prototypes. */
export const assertSame = (actual, expected) => assert.deepEqual(...([actual, expected].map(plain) as [any, any]));
const plain = value => JSON.parse(JSON.stringify(value));

export const fieldsOf = record => Object.fromEntries(Object.keys(JOB).map(field => [field, record[field]]));

export const CHANGED = { name: 'CallNotAllowedError', reason: 'changed' };
export const stray = (field: string) => ({ name: 'CallNotAllowedError', reason: 'value', field });
export const typeError = (message: RegExp) => ({ name: 'TypeError', message });

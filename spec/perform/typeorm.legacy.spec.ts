// On SQLite. No decorator is compiled here, so one mode is enough.
import { CallNotAllowedError, policyFor } from 'allowed-for';
import { toHttpException } from 'allowed-for/nestjs';
import { perform } from 'allowed-for/typeorm';
import { entity, SQLITE, withSource } from '../filters/agreement/typeorm';
import { checksFor } from './checks/every-orm';
import { CREATE_JOBS, JOB, jobs, sqlDatabase } from './checks/jobs';
import { Job, ormOf, TYPEORM_CHECKS } from './checks/typeorm';

const withJobs = use =>
  withSource(SQLITE, [Job], async source => {
    await source.query(CREATE_JOBS);
    return use(
      ormOf(source),
      sqlDatabase(sql => source.query(sql)),
    );
  });

it.each(checksFor({ transactions: true, locks: false }))('%s', (_, check) => withJobs(check));

it.each(Object.entries(TYPEORM_CHECKS))('%s', (_, check) => check(SQLITE));

it("a loser's refusal starts at the caller, shows no value, and is a 409", () =>
  withJobs(async orm => {
    const error = await (async function shipper() {
      return await orm.perform(jobs, 'ship', { ...JOB });
    })().catch(refusal => refusal);
    expect(error).toBeInstanceOf(CallNotAllowedError);
    expect({ ...error }).toEqual({ code: 'ERR_CALL_NOT_ALLOWED', reason: 'changed', className: 'Job', member: 'ship' });
    expect(error.stack).toContain('shipper');
    expect(toHttpException(error, { expose: true }).getResponse()).toMatchObject({
      statusCode: 409,
      reason: 'changed',
    });
  }));

it('a refusal of the changes says what was sent, and what would do', () =>
  withJobs(async orm => {
    const refusalOf = (action, changes, job: object = JOB) =>
      orm.perform(jobs, action, job, changes).catch(error => error);
    expect(await refusalOf('ship', { status: 'lost' })).toMatchObject({ actual: 'lost', allowed: ['shipped'] });
    const object = await refusalOf('edit', { status: {} });
    expect([object.actual, object.allowed]).toEqual([undefined, ['paid']]);
    const unloaded = await refusalOf('edit', { status: 'paid' }, { id: 1 });
    expect([unloaded.allowed, unloaded.description]).toEqual([undefined, 'status stays as it is']);
  }));

it("takes a DTO as the changes, and a record that another action's rule cannot read", () =>
  withJobs(async (orm, database) => {
    const policy = policyFor<any>('Job')({
      edit: true,
      pay: { when: { bill: { due: true } }, leadsTo: { bill: { due: false } } },
    });
    class Dto {
      note = 'new';
      held = undefined;
      isValid() {}
    }
    await database.store({});
    await orm.perform(policy, 'edit', { ...JOB, bill: 7 }, new Dto());
    expect(await database.rows()).toEqual([{ ...JOB, note: 'new' }]);
  }));

it('a loose rule starts from the loaded value in any spelling, and from no other', () =>
  withSource({ ...SQLITE, synchronize: true }, [entity('tasks', { step: 'integer' })], async source => {
    const tasks = source.getRepository<any>('tasks');
    const policy = policyFor<any>('Task')({ end: { when: { step: [true, 2] }, loose: true, leadsTo: { step: 3 } } });
    await tasks.insert([1, 2].map(id => ({ id, step: id })));
    await expect(perform(policy, 'end', tasks, { id: 2, step: 1 })).rejects.toMatchObject({ reason: 'changed' });
    expect(await perform(policy, 'end', tasks, { id: 1, step: 1 })).toEqual({ id: 1, step: 3 });
  }));

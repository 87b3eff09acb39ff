// What `keepAllowed` and `whereAllowed` rely on in TypeORM, by name. Each fails if a version does otherwise, and the
// matrix runs them on every version and database.
import { policyFor } from 'allowed-for';
import { keepAllowed, whereAllowed } from 'allowed-for/typeorm';
import assert from 'node:assert/strict';
import { Brackets, type Repository } from 'typeorm';
import { entity, withSource } from './typeorm';

const STATUSES = ['open', 'ended'];
const Contract = entity(
  'contract',
  { status: String, deletedAt: { type: Date, deleteDate: true } },
  { relations: { payouts: { type: 'one-to-many', target: 'payout', inverseSide: 'contract' } } },
);
const Payout = entity(
  'payout',
  { status: String, mark: Number, deletedAt: { type: Date, deleteDate: true } },
  { relations: { contract: { type: 'many-to-one', target: 'contract', inverseSide: 'payouts' } } },
);

const policy = policyFor<any>('Row')({
  any: true,
  open: { when: { status: 'open' } },
  early: { when: { id: [1, 2, 3, 4] } },
  underOpen: { when: { contract: { status: 'open' } } },
});

const idsOf = rows => rows.map(row => row.id);
const ids = async builder => idsOf(await builder.orderBy(`${builder.alias}.id`).getMany());
const remaining = async (rows, where = {}) => idsOf(await rows.find({ where, order: { id: 'ASC' } }));

/** Payouts 1, 3, 5 and 7 are open. Contract 1 is open and has payouts 1 to 3. 2 has ended, and 3 is open but deleted. */
export const BUILDER_CHECKS: Record<string, (payouts: Repository<any>, contracts: Repository<any>) => Promise<void>> = {
  async 'no condition escapes the rules, before or after'(payouts) {
    const kept = (builder = payouts.createQueryBuilder('p')) => keepAllowed(policy, 'open', builder);
    assert.deepEqual(await ids(kept(payouts.createQueryBuilder('p').where('p.id = 2 OR p.id = 3'))), [3]);
    assert.deepEqual(await ids(kept().where('p.id = 2 OR p.id = 3')), [3]);
    assert.deepEqual(await ids(kept().where('p.id = 1').orWhere('1 = 1')), [1, 3, 5, 7]);
    assert.deepEqual(await ids(kept().whereInIds([1, 2]).clone().setParameters({ status: 'ended' })), [1]);
    assert.deepEqual(await ids(kept().setFindOptions({ where: [{ id: 2 }, { id: 5 }] })), [5]);
    assert.deepEqual(await ids(keepAllowed(policy, 'early', kept())), [1, 3]);
  },

  async 'counts, pages and raw rows have only the allowed ones'(payouts) {
    const kept = () =>
      keepAllowed(policy, 'open', payouts.createQueryBuilder('p').leftJoinAndSelect('p.contract', 'c'));
    const [page, total] = await kept().orderBy('p.id').skip(1).take(2).getManyAndCount();
    assert.deepEqual([idsOf(page), total], [[3, 5], 4]);
    assert.equal(await kept().getCount(), 4);
    assert.equal(await kept().where('p.id = 2').getExists(), false);
    assert.equal(Number((await kept().select('SUM(p.id)', 'sum').getRawOne()).sum), 16);
  },

  async 'a subquery keeps its rules and its parameters'(payouts, contracts) {
    const builder = keepAllowed(policy, 'early', payouts.createQueryBuilder('p'));
    const open = keepAllowed(policy, 'open', builder.subQuery().select('c.id').from(contracts.target, 'c'));
    assert.deepEqual(await ids(builder.where(`p.contractId IN ${open.getQuery()}`)), [1, 2, 3]);
  },

  async 'an alias names a joined entity, which has to exist and pass'(payouts) {
    const joined = () => payouts.createQueryBuilder('p').leftJoinAndSelect('p.contract', 'c', 'c.id = 2 OR c.id = 1');
    assert.deepEqual(await ids(keepAllowed(policy, 'open', joined(), { alias: 'c' }).orWhere('1 = 1')), [1, 2, 3]);
    assert.deepEqual(await ids(keepAllowed(policy, 'any', joined(), { alias: 'c' })), [1, 2, 3, 4, 5]);
    const both = keepAllowed(policy, 'open', keepAllowed(policy, 'open', joined(), { alias: 'c' }), { alias: 'p' });
    assert.deepEqual(await ids(both), [1, 3]);
  },

  async "a page's second query loads no refused row of a joined list"(_payouts, contracts) {
    const builder = contracts.createQueryBuilder('c').leftJoinAndSelect('c.payouts', 'p').orderBy('c.id').take(1);
    const [[first], total] = await keepAllowed(policy, 'open', builder, { alias: 'p' }).getManyAndCount();
    assert.deepEqual([idsOf(first.payouts).sort(), total], [[1, 3], 2]);
  },

  async 'an update, a soft delete, a restore and a delete change only allowed rows'(payouts) {
    const builder = () => payouts.createQueryBuilder('p');
    await keepAllowed(policy, 'underOpen', builder().update().set({ mark: 1 }))
      .where('id = 2 OR id > 3')
      .execute();
    assert.deepEqual(await remaining(payouts, { mark: 1 }), [2]);
    await keepAllowed(policy, 'open', builder().softDelete()).execute();
    assert.deepEqual(await remaining(payouts), [2, 4, 6]);
    await keepAllowed(policy, 'early', builder().restore()).execute();
    assert.deepEqual(await remaining(payouts), [1, 2, 3, 4, 6]);
    await keepAllowed(policy, 'underOpen', builder().delete()).orWhere('1 = 1').execute();
    assert.deepEqual(await remaining(payouts), [4, 6]);
  },

  async 'a builder that would lose the rules is a TypeError'(payouts) {
    const inBrackets = new Brackets(inner => void keepAllowed(policy, 'open', inner as any));
    assert.throws(() => payouts.createQueryBuilder('p').where(inBrackets), /not the one inside Brackets/);
    for (const write of ['update', 'delete', 'softDelete', 'restore'])
      assert.throws(() => keepAllowed(policy, 'open', payouts.createQueryBuilder('payout'))[write](), /Call it first/);
  },

  async 'whereAllowed serves each method of the repository'(payouts) {
    const where = () => whereAllowed(policy, 'underOpen', payouts, [{ id: 3 }, { status: 'ended' }]);
    const [page, total] = await payouts.findAndCount({
      where: where(),
      relations: { contract: true },
      order: { id: 'ASC' },
      take: 1,
    });
    assert.deepEqual([idsOf(page), total], [[2], 2]);
    assert.deepEqual([await payouts.sum('id', where()), await payouts.existsBy(where())], [5, true]);
    await payouts.softDelete(whereAllowed(policy, 'underOpen', payouts, { id: 1 }) as any);
    await payouts.delete(where());
    assert.deepEqual(await remaining(payouts), [4, 5, 6, 7]);
  },

  async 'a result of whereAllowed that is misplaced fails, and changes nothing'(payouts, contracts) {
    const [open, ofContracts] = [payouts, contracts].map(rows => whereAllowed(policy, 'open', rows));
    const fails = (query: () => Promise<unknown>, error: RegExp) => assert.rejects(async () => query(), error);
    await fails(() => payouts.findBy({ ...open, id: 2 }), /"0" was not found/);
    await fails(() => payouts.update({ ...open, id: 2 }, { mark: 1 }), /"0" was not found/);
    await fails(() => payouts.update([open, open] as any, { mark: 1 }), /"0" was not found/);
    await fails(() => payouts.update(whereAllowed(policy, 'open', payouts, {}), { mark: 1 }), /the filter is empty/);
    await fails(() => payouts.findBy(ofContracts), /a query of another entity/);
    await fails(() => payouts.findBy({ contract: ofContracts }), /a query of another entity/);
    await fails(() => payouts.update(ofContracts, { mark: 1 }), /contract/);
    await fails(() => payouts.createQueryBuilder('p').where('1 = 1 OR 1 = 1').andWhere(open).getMany(), /keepAllowed/);
    assert.deepEqual(await remaining(payouts, { mark: 1 }), []);
  },
};

export function runBuilderCheck(options, check: (typeof BUILDER_CHECKS)[string]): Promise<void> {
  return withSource(options, [Contract, Payout], async source => {
    await source.synchronize(true);
    const [payouts, contracts] = [source.getRepository(Payout), source.getRepository(Contract)];
    await contracts.insert([1, 2, 3].map(id => ({ id, status: STATUSES[(id + 1) % 2] })));
    await contracts.softDelete(3);
    const keys = [1, 1, 1, 2, 2, 3, null];
    await payouts.insert(
      keys.map((id, index) => ({ id: index + 1, status: STATUSES[index % 2], contract: id && { id } })),
    );
    await check(payouts, contracts);
  });
}

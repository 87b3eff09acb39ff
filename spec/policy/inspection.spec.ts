import {
  AllowedBy,
  AllowedFor,
  criteriaOf,
  DeniedFor,
  formatGuardTable,
  guardTable,
  policyFor,
  policyOf,
  rulesOf,
  transitionsOf,
  whitelistOf,
} from 'allowed-for';
import { guardMatchers } from 'allowed-for/testing';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';
import { policyOfGuards } from '../support/policies';
import { order, orders, policyWith } from '../support/plain-orders';

expect.extend(guardMatchers);

it('rulesOf has one rule for each field, and the new keys only where they apply', () => {
  const policy = policyWith([
    { when: { status: 'paid', customer: { verified: true } }, leadsTo: { status: 'shipped' } },
    { unless: { onHold: true } },
    { unless: { code: [null, ''] }, optional: true },
    { when: { deletedAt: null }, optional: true },
    { unless: () => false },
  ]);
  expect(rulesOf(policy, 'run')).toStrictEqual([
    { kind: 'allow', field: 'status', values: ['paid'], transitions: [{ from: ['paid'], to: ['shipped'] }] },
    { kind: 'allow', field: 'customer.verified', values: [true] },
    { kind: 'deny', field: 'onHold', values: [true], allowsNull: true },
    { kind: 'deny', field: 'code', values: [null, ''], optional: true },
    { kind: 'allow', field: 'deletedAt', values: [null], optional: true },
    { kind: 'when', description: 'its condition holds' },
  ]);
});

it('whitelistOf and toHaveWhitelist give the values that all its whens share', () => {
  expect(whitelistOf(orders, 'edit', { field: 'status' })).toEqual(['draft', 'paid']);
  expect(whitelistOf(orders, 'track')).toBeUndefined();
  expect(orders).toHaveWhitelist('invoice', [true], { field: 'customer.verified' });
  expect(policyWith([{ when: { f: [1, 2] } }, { when: { f: [2, 3] } }])).toHaveWhitelist('run', [2]);
});

describe('the table', () => {
  const table = guardTable(
    policyFor<any>('Order')({
      ship: [{ when: { status: 'paid' }, leadsTo: { status: 'shipped' } }, { unless: { hold: true } }],
      edit: [
        { when: { status: 'paid' }, leadsTo: { status: 'draft' } },
        { when: { gone: null }, optional: true },
      ],
      undo: [{ unless: { gone: null }, optional: true }, { when: () => true }],
      pack: [{ when: { gone: null } }, { when: { gone: null }, optional: true }],
    }),
  );

  it('shows where NULL or an absent field passes', () => {
    expect(
      formatGuardTable(table)
        .split('\n')
        .map(line => line.split(/ {2,}/).slice(0, 9).join(' ')),
    ).toEqual([
      "Order status='paid' status=(other) hold=true hold=null hold=(other) gone=null gone=(other) gone=(absent)",
      expect.stringMatching(/^[- ]+$/),
      'ship yes - - yes yes yes yes yes',
      'edit yes - yes yes yes yes - yes',
      'undo yes yes yes yes yes - yes -',
      'pack yes yes yes yes yes yes - -',
    ]);
    expect(table.rows[1].fields.slice(1)).toStrictEqual([
      { allowed: [true, true], other: true },
      { allowed: [true], other: false, absent: true },
    ]);
    expect(table.rows[2].conditions).toEqual(['its condition holds']);
  });

  it('is drawn with them', () => {
    expect(formatGuardTable(table, 'mermaid').split('\n').slice(-2)).toEqual([
      '  s0 --> s1: ship (if hold is not true)',
      '  s0 --> s2: edit (if gone is null or absent)',
    ]);
  });

  it('tells a denial that passes NULL from one that does not', () => {
    const make = subject(AllowedBy(policyWith({ unless: { hold: true } }), 'run'), DeniedFor(true, { field: 'hold' }));
    expect(guardTable(make()).rows[0].fields).toStrictEqual([{ allowed: [false, false], other: true }]);
  });
});

it('the policy of a class keeps the NULLs that a plain rule on its method passes', () => {
  const policy = policyWith({ unless: { status: 'paid' } });
  expect(criteriaOf(policyOf(subject(AllowedBy(policy, 'run'))(), ['run']), 'run')).toEqual(criteriaOf(policy, 'run'));
});

describe('transitionsOf', () => {
  const steps = (policy, record) => transitionsOf(policy, record).map(item => Object.values(item).join(' '));

  it('has an item for each leadsTo value of each action that the record allows now', () => {
    expect(transitionsOf(orders, order())).toStrictEqual([{ action: 'ship', field: 'status', to: 'shipped' }]);
    expect([order({ onHold: true }), null, undefined].map(record => steps(orders, record))).toEqual([[], [], []]);
  });

  it('keeps the written order, names a nested field with dots, and repeats nothing', () => {
    const policy = policyFor<any>('Order')({
      z: [
        {
          when: { status: 'a', pay: { state: null } },
          leadsTo: { status: ['c', 'b'], pay: { state: 'due' } },
          optional: true,
        },
        { when: { status: ['a', 'b'] }, leadsTo: { status: ['b', null] } },
      ],
      y: { when: { level: 1 }, leadsTo: { level: 2 }, loose: true },
    });
    expect(steps(policy, { status: 'a', level: '1' })).toEqual([
      'z status c',
      'z status b',
      'z status ',
      'z pay.state due',
      'y level 2',
    ]);
  });

  it('lists the fields of an action in the order of its `when`', () => {
    const policy = policyWith({ when: { a: 1, b: 1 }, leadsTo: { b: 2, a: 2 } });
    expect(steps(policy, { a: 1, b: 1 })).toEqual(['run a 2', 'run b 2']);
  });

  it('takes a policy of guards', () => {
    const policy = policyOfGuards({ pay: AllowedFor('draft', { field: 'status', leadsTo: 'paid' }) });
    expect(steps(policy, { status: 'draft' })).toEqual(['pay status paid']);
  });

  it("counts only those of a method's joined whitelists that list the record's value", () => {
    const make = subject(
      AllowedFor(1, { leadsTo: 2, loose: true }),
      AllowedFor(2, { leadsTo: 3 }),
      AllowedFor(2, 3, { leadsTo: 0 }),
      AllowedFor(4),
    );
    const policy = policyOf(make());
    expect([1, '1', 2, 3, 4, 5].map(genusType => transitionsOf(policy, { genusType }).map(({ to }) => to))).toEqual([
      [2],
      [2],
      [3, 0],
      [0],
      [],
      [],
    ]);
  });

  it('rejects what is no policy, or no record', () => {
    for (const wrong of [undefined, class Order {}, { ...orders }])
      expectTypeError(() => transitionsOf(wrong as any, order()), 'transitionsOf: it was given', 'which is no policy');
    expectTypeError(() => transitionsOf(orders, Promise.resolve(order())), 'the record is a promise');
  });
});

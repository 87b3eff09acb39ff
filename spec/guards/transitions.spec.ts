import {
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  assertAllowed,
  criteriaOf,
  DeniedFor,
  formatGuardTable,
  guardTable,
  InheritGuards,
  policyFor,
  policyOf,
  rulesOf,
} from 'allowed-for';
import { Foreign, subject } from '../support/decorators';
import { expectTypeError, label, runsFor } from '../support/outcomes';

const InStatus = AllowedFor.with({ field: 'status' });
const transitionsOf = (target, member) => rulesOf(target, member).map((rule: any) => rule.transitions);
const diagramOf = target => formatGuardTable(guardTable(target), 'mermaid').split('\n  ');

class Order {
  status = 'draft';
  @InStatus('draft', { leadsTo: ['paid', 'failed'] }) @AllowedWhen(() => true, 'it has a total') pay() {}
  @InStatus(['draft', 'paid'], { leadsTo: 'cancelled' }) cancel() {}
  @InStatus('paid') print() {}
}

describe('leadsTo', () => {
  it('does nothing at a call, whatever the body leaves', () => {
    const order = new Order();
    order.pay();
    expect(order.status).toBe('draft');
    expect(runsFor(subject(AllowedFor('a', { leadsTo: 'b' })), ['a', 'b'])).toEqual(['a']);
    expect(Reflect.getMetadata(AllowedFor.KEY, Order.prototype.pay)).toEqual({ status: ['draft'] });
  });

  it('adds transitions to the rules and rows that have it, and to no others', () => {
    expect(rulesOf(Order, 'cancel')).toEqual([
      {
        kind: 'allow',
        field: 'status',
        values: ['draft', 'paid'],
        transitions: [{ from: ['draft', 'paid'], to: ['cancelled'] }],
      },
    ]);
    const [pay, , print] = guardTable(Order).rows;
    expect(pay.transitions).toEqual([{ field: 'status', from: ['draft'], to: ['paid', 'failed'] }]);
    const joined = subject(AllowedFor('a'), AllowedFor('b', { leadsTo: undefined }))();
    for (const item of [print, rulesOf(Order, 'print')[0], rulesOf(joined, 'run')[0]]) {
      expect(Object.keys(item)).not.toContain('transitions');
    }
  });

  it('stays with its own values where whitelists join', () => {
    const record = subject(
      AllowedFor('a', { leadsTo: 'b' }),
      AllowedFor('x'),
      Foreign(),
      AllowedFor('c', { leadsTo: 'd' }),
    )();
    expect(transitionsOf(record, 'run')).toEqual([
      [
        { from: ['a'], to: ['b'] },
        { from: ['c'], to: ['d'] },
      ],
    ]);
  });

  it('comes from a preset, which a use may override', () => {
    const Ending = AllowedFor.with({ leadsTo: 'z' });
    const leadsTo = Guard => transitionsOf(subject(Guard)(), 'run')[0]?.[0].to;
    const uses = [Ending('a'), Ending('a', { leadsTo: 'y' }), Ending('a', { leadsTo: undefined })];
    expect(uses.map(leadsTo)).toEqual([['z'], ['y'], undefined]);
  });

  it('takes any value, also one that is falsy or that JSON cannot hold', () => {
    const to = [null, 0, '', false, 2n, NaN];
    for (const value of to) {
      expect(transitionsOf(subject(AllowedFor(1, { leadsTo: value }))(), 'run')).toEqual([
        [{ from: [1], to: [value] }],
      ]);
    }
    const table = guardTable(subject(AllowedFor(1n, { leadsTo: [...to, 0] }))());
    expect(JSON.parse(JSON.stringify(table))).toEqual(table);
    expect(table.rows[0].transitions[0].to).toHaveLength(to.length);
  });

  it('cannot be changed through what was passed or what was reported', () => {
    const leadsTo = ['b'];
    const record = subject(AllowedFor('a', { leadsTo }))();
    leadsTo.push('c');
    const [transitions] = transitionsOf(record, 'run');
    expect(Object.isFrozen(transitions[0].to)).toBe(true);
    transitions.pop().to = [];
    expect(transitionsOf(record, 'run')).toEqual([[{ from: ['a'], to: ['b'] }]]);
  });

  it('starts, in a row, only from the values that the other rules let through', () => {
    const rowOf = (...denied) =>
      guardTable(subject(AllowedFor('a', 'b', { leadsTo: 'c' }), DeniedFor(denied))()).rows[0];
    expect(rowOf('a').transitions).toEqual([{ field: 'genusType', from: ['b'], to: ['c'] }]);
    expect(rowOf('a', 'b').transitions).toBeUndefined();
  });

  it('is kept by an override, unless that declares its own on the field', () => {
    @InheritGuards()
    class Rush extends Order {
      @InStatus('draft', { leadsTo: 'shipped' }) pay() {}
      @InStatus('draft') @AllowedFor('a', { leadsTo: 'b' }) cancel() {}
    }
    expect(guardTable(Rush).rows.map(row => row.transitions)).toEqual([
      [{ field: 'status', from: ['draft'], to: ['shipped'] }],
      [
        { field: 'status', from: ['draft'], to: ['cancelled'] },
        { field: 'genusType', from: ['a'], to: ['b'] },
      ],
      undefined,
    ]);
    expect(rulesOf(Rush, 'pay')[0]).toEqual({ kind: 'allow', field: 'status', values: ['draft'] });

    @InheritGuards()
    class Plain extends Order {
      pay() {}
    }
    expect(diagramOf(Plain)).toEqual(diagramOf(Order));
  });

  it('works in a policy, in its decorator and in the policy of a class', () => {
    const orders = policyFor<any>('Order')({ pay: { when: { status: 'draft' }, leadsTo: { status: 'paid' } } });
    expect(transitionsOf(orders, 'pay')).toEqual([[{ from: ['draft'], to: ['paid'] }]]);
    expect(criteriaOf(orders, 'pay')[0].anyOf).toMatchObject([{ operator: 'in', value: ['draft'] }]);
    expect(guardTable(subject(AllowedBy(orders, 'pay', { arg: 0 }))()).rows[0].transitions).toEqual([
      { field: 'args[0].status', from: ['draft'], to: ['paid'] },
    ]);
    expect(diagramOf(policyOf(Order))).toEqual(diagramOf(Order));
  });

  it('is a TypeError anywhere but on a whitelist', () => {
    const options: any = { leadsTo: 'b' };
    const cure = 'Move it to an @AllowedFor';
    expectTypeError(() => subject(DeniedFor('a', options)), label('Subject', 'run'), cure);
    expectTypeError(() => subject(AllowedWhen(() => true, 'it holds', options)), cure);
    expectTypeError(() => DeniedFor.with(options), '@DeniedFor.with:', cure);
    expectTypeError(() => assertAllowed({}, ['a'], options), cure);
  });

  it.each([[[]], [['a', undefined]], [Array(1)], [[['a']]], [{}], [() => 'a']])(
    'is a TypeError as %p',
    (leadsTo: any) => {
      expectTypeError(
        () => subject(AllowedFor('a', { leadsTo })),
        "the option 'leadsTo' is",
        'an array of one or more',
      );
    },
  );

  it('is known for an option where the values are missing', () => {
    expectTypeError(() => subject(AllowedFor({ leadsTo: 'b' })), 'it has no values');
  });
});

describe('the tables', () => {
  it('have a column for the transitions', () => {
    expect(formatGuardTable(guardTable(Order)).split('\n')).toEqual([
      "Order   status='draft'  status='paid'  status=(other)  only when       leads to",
      '------  --------------  -------------  --------------  --------------  ----------------------------------------',
      "pay     yes             -              -               it has a total  status: 'draft' to 'paid' or 'failed'",
      "cancel  yes             yes            -                               status: 'draft' or 'paid' to 'cancelled'",
      'print   -               yes            -',
    ]);
  });

  it('keep its values text in Markdown', () => {
    const record = subject(AllowedFor(1, { leadsTo: '<b>|\n' }), AllowedFor(2, { leadsTo: 3 }))();
    expect(formatGuardTable(guardTable(record), 'markdown')).toContain(
      "| genusType\\: 1 to '\\<b\\>\\|\ufffd'; genusType\\: 2 to 3 |",
    );
  });
});

describe('the diagram', () => {
  it('has an arrow for each pair of values, with the member and its conditions', () => {
    expect(diagramOf(Order)).toEqual([
      'stateDiagram-v2',
      `state "'draft'" as s0`,
      `state "'paid'" as s1`,
      `state "'failed'" as s2`,
      `state "'cancelled'" as s3`,
      's0 --> s1: pay (if it has a total)',
      's0 --> s2: pay (if it has a total)',
      's0 --> s3: cancel',
      's1 --> s3: cancel',
    ]);
  });

  it.each([
    [[DeniedFor(true, { field: 'held' })], 'held is not true'],
    [[DeniedFor(1, 2, { field: 'tier' })], 'tier is not 1 or 2'],
    [[AllowedFor('x', 'y', { field: 'plan' }), AllowedWhen(() => true, 'it holds')], "plan is 'x' or 'y' and it holds"],
    [[AllowedFor('x', { field: 'plan' }), DeniedFor('x', { field: 'plan' })], 'plan is nothing'],
  ])('counts a rule on another field as a condition (%#)', (guards, words) => {
    expect(diagramOf(subject(AllowedFor(1, { leadsTo: 2 }), ...guards)()).at(-1)).toBe(`s0 --> s1: run (if ${words})`);
  });

  it('keeps the states of two fields apart, and draws an arrow once', () => {
    class Machine {
      @AllowedFor('on', { field: 'power', leadsTo: 'off' })
      @AllowedFor('on', { field: 'power', leadsTo: 'off' })
      stop() {}
      @AllowedFor('on', { field: 'light', leadsTo: 'off', on: 'set' }) accessor dim = 0;
    }
    expect(diagramOf(Machine).slice(1)).toEqual([
      `state "power is 'on'" as s0`,
      `state "power is 'off'" as s1`,
      `state "light is 'on'" as s2`,
      `state "light is 'off'" as s3`,
      's0 --> s1: stop',
      's2 --> s3: set dim',
    ]);
  });

  it("keeps 1 apart from '1' and 1n, and text that only prints alike", () => {
    expect(diagramOf(subject(AllowedFor(1, { leadsTo: ['1', 1n, '\n', '\t'] }))()).slice(1, 6)).toEqual([
      'state "1" as s0',
      `state "'1'" as s1`,
      'state "1n" as s2',
      `state "'#65533;'" as s3`,
      `state "'#65533;'" as s4`,
    ]);
  });

  it('writes all but plain words as character codes', () => {
    const record = subject(
      AllowedFor('größe 2, 😀', { leadsTo: '"<b>' }),
      AllowedWhen(() => true, 'Direction LR; %%'),
    )();
    expect(diagramOf(record).slice(1)).toEqual([
      `state "'größe 2, #128512;'" as s0`,
      `state "'#34;#60;b#62;'" as s1`,
      's0 --> s1: run (if Direction#32;LR#59; #37;#37;)',
    ]);
  });

  it('is a TypeError for a table with no transitions', () => {
    expectTypeError(() => diagramOf(subject(AllowedFor('a'))()), 'formatGuardTable on Subject:', '{ leadsTo }');
  });
});

describe("a preset's leadsTo", () => {
  const Paying = AllowedFor.with({ field: 'status', leadsTo: 'paid' });
  const transitionsUnder = guard => (rulesOf(subject(guard)(), 'run')[0] as any).transitions;

  it('stays behind where a use or a later preset names another field', () => {
    expect(transitionsUnder(Paying('pro', { field: 'plan' }))).toBeUndefined();
    expect(transitionsUnder(Paying.with({ field: 'plan' })('pro'))).toBeUndefined();
  });

  it('comes along to its own field, or to any if the preset names none', () => {
    const toPaid = [{ from: ['draft'], to: ['paid'] }];
    expect(transitionsUnder(Paying('draft', { field: 'status' }))).toEqual(toPaid);
    expect(transitionsUnder(AllowedFor.with({ leadsTo: 'paid' })('draft', { field: 'status' }))).toEqual(toPaid);
  });

  it("gives way to the other field's own", () => {
    expect(transitionsUnder(Paying('free', { field: 'plan', leadsTo: 'pro' }))).toEqual([
      { from: ['free'], to: ['pro'] },
    ]);
  });
});

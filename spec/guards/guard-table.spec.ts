import { AllowedFor, AllowedWhen, DeniedFor, formatGuardTable, guardTable } from 'allowed-for';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';

class Base {
  @AllowedFor('paid', null, { field: 'status' }) @DeniedFor('free', { field: 'plan' }) ship() {}
  describe() {}
}
class Order extends Base {
  @DeniedFor('paid', { field: 'status' }) @AllowedWhen(() => true, 'a') @AllowedWhen(() => true, 'b') edit() {}
  @AllowedFor('pro', { field: 'plan', on: 'both' }) accessor note = '';
  @AllowedFor(1) static make() {}
  get total() {
    return 0;
  }
  print() {}
}

describe('guardTable', () => {
  it('has members by field values, with a column for all others', () => {
    const note = [
      { allowed: [true, true], other: true },
      { allowed: [true, false], other: false },
    ];
    expect(guardTable(Order)).toStrictEqual({
      className: 'Order',
      fields: [
        { name: 'status', values: ['paid', null] },
        { name: 'plan', values: ['pro', 'free'] },
      ],
      rows: [
        {
          member: 'edit',
          kind: 'method',
          fields: [
            { allowed: [false, false], other: true },
            { allowed: [true, true], other: true },
          ],
          conditions: ['a', 'b'],
        },
        { member: 'note', kind: 'getter', fields: note, conditions: [] },
        { member: 'note', kind: 'setter', fields: note, conditions: [] },
        {
          member: 'ship',
          kind: 'method',
          fields: [
            { allowed: [true, true], other: false },
            { allowed: [true, false], other: true },
          ],
          conditions: [],
        },
      ],
      unguarded: ['print', 'describe'],
    });
  });

  it('needs every rule on a field to pass', () => {
    const { rows } = guardTable(subject(DeniedFor('a'), AllowedFor('a', 'b'))());
    expect(rows[0].fields).toEqual([{ allowed: [false, true], other: false }]);
  });

  it('shows the statics when asked', () => {
    expect(guardTable(Order, { static: true })).toMatchObject({
      className: 'Order',
      rows: [{ member: 'make' }],
      unguarded: [],
    });
  });

  it('survives JSON, whatever the values', () => {
    const table = guardTable(subject(AllowedFor(1, '1', 1n, NaN, Symbol('s'), true))());
    expect(JSON.parse(JSON.stringify(table))).toEqual(table);
    expect(table.fields[0].values.slice(2, 5)).toEqual([
      { type: 'bigint', text: '1n' },
      { type: 'number', text: 'NaN' },
      { type: 'symbol', text: 'Symbol(s)' },
    ]);
    expect(formatGuardTable(table).match(/=\S+/g)).toEqual([
      '=1',
      "='1'",
      '=1n',
      '=NaN',
      '=Symbol(s)',
      '=true',
      '=(other)',
    ]);
  });
});

describe('formatGuardTable', () => {
  it('lays out text', () => {
    expect(formatGuardTable(guardTable(Order)).split('\n')).toEqual([
      "Order     status='paid'  status=null  status=(other)  plan='pro'  plan='free'  plan=(other)  only when",
      '--------  -------------  -----------  --------------  ----------  -----------  ------------  ---------',
      'edit      -              -            yes             yes         yes          yes           a; b',
      'get note  yes            yes          yes             yes         -            -',
      'set note  yes            yes          yes             yes         -            -',
      'ship      yes            yes          -               yes         -            yes',
      '',
      'Unguarded: print, describe',
    ]);
  });

  it('lays out Markdown', () => {
    expect(formatGuardTable(guardTable(Order, { static: true }), 'markdown').split('\n')).toEqual([
      '| Order | genusType=1 | genusType=(other) |',
      '| ----- | ----------- | ----------------- |',
      '| make  | yes         | -                 |',
    ]);
  });

  it("keeps users' text as text", () => {
    const table = guardTable(subject(AllowedWhen(() => true, 'a|b\n<i>*[c](d)*\u001b'))());
    expect(formatGuardTable(table, 'text')).toContain('a|b\ufffd<i>*[c](d)*\ufffd');
    expect(formatGuardTable(table, 'markdown')).toContain('a\\|b\ufffd\\<i\\>\\*\\[c\\](d)\\*\ufffd');
  });

  it('rejects anything but a table and a known format', () => {
    expectTypeError(() => formatGuardTable(Order as any), 'formatGuardTable', 'Pass the result of guardTable()');
    expectTypeError(() => formatGuardTable(undefined), 'the table is undefined');
    expectTypeError(() => formatGuardTable(guardTable(Order), 'html' as any), "the format 'html' is unknown");
  });
});

// A denial refuses a listed value in the spelling of another type, with no option.
import { AllowedFor, canCall, criteriaOf, DeniedFor, guardTable, policyFor, rulesOf } from 'allowed-for';
import fc from 'fast-check';
import { subject } from '../support/decorators';
import { allows, runsFor, thrownBy } from '../support/outcomes';
import { sqliteWith } from '../support/sqlite';

const unless = (listed, options = {}) =>
  policyFor<any>('Order')({ run: { unless: { genusType: listed }, ...options } });

/** Whether a denial of `listed` passes `genusType`, once the call, `canCall` and `can` have been seen to agree. */
function passes(listed, genusType, options = {}) {
  const record = subject(DeniedFor(listed, options))({ genusType });
  const ran = allows(() => record.run());
  expect([canCall(record, 'run'), unless(listed, options).can(record, 'run')]).toEqual([ran, ran]);
  return ran;
}

const BIG = 2n ** 53n + 1n;
const TINY = `0.${'0'.repeat(400)}1`;

describe.each<[any, unknown[], unknown[]]>([
  [
    true,
    [
      1,
      2,
      -1,
      0.5,
      NaN,
      1n,
      -7n,
      '1',
      '-1',
      '003',
      '.5',
      '1e3',
      'Infinity',
      TINY,
      'true',
      'TRUE',
      't',
      'T',
      'Yes',
      'y',
      'ON',
      't ',
    ],
    [
      false,
      0,
      -0,
      0n,
      '0',
      '0.00',
      'f',
      'no',
      'auto',
      '',
      ' ',
      'truly',
      'to Infinity',
      'not',
      'only',
      '1x',
      '.',
      'e1',
      Symbol('true'),
    ],
  ],
  [
    false,
    [0, -0, 0n, '0', '-0', '+0', '0.00', '.0', '0.', '0E-8', 'false', 'False', 'F', 'NO', 'n', 'Off'],
    [true, 1, NaN, 1n, '1', TINY, 't', '', 'none', 'offer', 'cutoff', '.', '-'],
  ],
  [
    3,
    [3n, '3', '3.00', '003', '+3', '3.', '0.3e1', '30E-1', '3e+0', '.03e2', ' 3 '],
    [4, 4n, true, false, '4', '-3', '30', '0.3', '3e1', '', 'none', 'yes', '3 kg', 'x3', '3e', '3.0000000000000000001'],
  ],
  [0.5, ['.5', '0.50', '5e-1'], [0n, true, '5', '-.5']],
  [-12.05, ['-012.050', '-1205e-2'], ['12.05', '-12.5', -12n]],
  [0, [false, 0n, '0.00', '0E-8', '-0.0'], [true, '', ' ', 'f', 'false', TINY]],
  [1, [true, 1n, '1.0'], [false, 't', 'true', '2']],
  [1n, [true, 1, '01'], [false, 2]],
  [BIG, [String(BIG), `${BIG}.00`, '9.007199254740993e15'], [Number(BIG), String(BIG - 1n), `-${BIG}`, `${BIG}0`]],
  [2 ** 64, [2n ** 64n, String(2n ** 64n), String(2 ** 64)], [2n ** 64n + 1n]],
  [10n ** 400n, ['1e400', '10.0e399'], [Infinity, '1e401', 'Infinity']],
  [NaN, ['NaN'], ['none', '', 'NaNa', 0n]],
  [-Infinity, ['-Infinity'], ['Infinity', 'x-Infinity', '-1e999']],
  ['3.00', [3, 3n], ['3', '3.0', 4, true]],
  ['1', [1, 1n, true], ['01', 'true', false]],
  ['0.00', [0, 0n, false], ['0', true]],
  ['Y', [true], ['y', 1, false]],
  ['off', [false], ['OFF', 0, true]],
  ['', [], [0, 0n, false, NaN]],
  ['paid', [], ['PAID', 'paid ', 0, NaN, true]],
  [
    [2, 'yes', null],
    ['2', 2n, true],
    ['y', 1, false],
  ],
])('a denial of %p', (listed, refused, passed) => {
  it('refuses its other spellings, and nothing else', () => {
    for (const options of [{}, { loose: true }])
      expect([...refused, ...passed].filter(held => passes(listed, held, options))).toEqual(passed);
  });

  it('is exact with { loose: false }', () => {
    const held = [...[listed].flat(), ...refused];
    expect(held.filter(each => passes(listed, each, { loose: false }))).toEqual(refused);
  });
});

it('an amount is refused however a driver writes it, and no other amount is', () => {
  const writers = [String, n => n.toFixed(8), n => n.toExponential().toUpperCase(), n => `${n}`.replace(/\d/, '00$&')];
  const cents = fc.integer({ min: -100_000, max: 100_000 });
  const property = fc.property(cents, fc.integer({ min: -1, max: 1 }), fc.constantFrom(...writers), (n, off, write) => {
    const text = write((n + off) / 100);
    expect([passes(n / 100, text), passes(text, n / 100)]).toEqual([off !== 0, off !== 0]);
  });
  fc.assert(property, { seed: 20261231, numRuns: 300 });
});

it("a denial of true refuses SQLite's own true", async () => {
  const rows = await (await sqliteWith()).query('SELECT TRUE AS genusType UNION ALL SELECT FALSE');
  expect(rows).toEqual([{ genusType: 1 }, { genusType: 0 }]);
  expect(rows.map(row => unless(true).can(row, 'run'))).toEqual([false, true]);
});

it('a million digits are compared without being parsed as a bigint', () => {
  const [zeroes, sevens] = ['0', '7'].map(digit => digit.repeat(1_000_000));
  const held = [`${zeroes}3.${zeroes}`, sevens, `${sevens}x`, `1${zeroes}1`, `3e${sevens}`];
  expect(runsFor(subject(DeniedFor(3)), held)).toEqual(held.slice(1));
});

it('the refusal, inspection and a filter have only the values as written', () => {
  const record = subject(DeniedFor(true))({ genusType: 't' });
  expect(thrownBy(() => record.run())).toMatchObject({ reason: 'value', actual: 't', denied: [true] });
  expect(rulesOf(record, 'run')).toEqual([{ kind: 'deny', field: 'genusType', values: [true] }]);
  expect(criteriaOf(unless([3, null]), 'run')).toMatchObject([
    { anyOf: [{ operator: 'not in', value: [3] }], loose: false },
  ]);
});

it('a table marks a spelling as the call treats it', () => {
  const make = subject(AllowedFor(0, 2, 'f', 'yes'), DeniedFor(true));
  const { fields, rows } = guardTable(make());
  const marked = fields[0].values.filter((_, column) => rows[0].fields[0].allowed[column]);
  expect([marked, runsFor(make, fields[0].values)]).toEqual([
    [0, 'f'],
    [0, 'f'],
  ]);
});

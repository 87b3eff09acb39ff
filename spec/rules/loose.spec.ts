import { AllowedFor, assertAllowed, canCall, DeniedFor, guardTable, rulesOf, whitelistOf } from 'allowed-for';
import fc from 'fast-check';
import { subject } from '../support/decorators';
import { allows, expectTypeError, runsFor, thrownBy } from '../support/outcomes';

const loose = { loose: true };
const symbol = Symbol('1');
const HELD = [true, false, 0, 1, 2, -3, 1.5, NaN, 0n, 1n, 2n, -3n, null, symbol];
const SPELT = ['true', 'false', '0', '1', '2', '-3', '1.5', 'NaN', '', ' 1', '01', '1.0', '1n', 'TRUE', 'null'];
const ALL = [...HELD, ...SPELT];

describe('{ loose: true }', () => {
  describe.each([
    [true, [true, 1, 1n, 'true', '1']],
    [false, [false, 0, 0n, 'false', '0']],
    [1, [true, 1, 1n, '1', '1.0']],
    [0, [false, 0, 0n, '0']],
    [2, [2, 2n, '2']],
    [-3n, [-3, -3n, '-3']],
    [1.5, [1.5, '1.5']],
    [NaN, [NaN, 'NaN']],
    ['1', [true, 1, 1n, '1']],
    ['-3', [-3, -3n, '-3']],
    ['true', [true, 'true']],
    ['false', [false, 'false']],
    ['', ['']],
    ['01', ['01']],
    ['1n', ['1n']],
    ['null', ['null']],
    [null, [null]],
    [symbol, [symbol]],
  ])('on %p', (listed, spellings) => {
    it('allows just its spellings', () => {
      expect(runsFor(subject(AllowedFor([listed], loose)), ALL)).toEqual(spellings);
    });

    it('denies those too, as it does without the option', () => {
      const passing = runsFor(subject(DeniedFor([listed], loose)), ALL);
      expect(passing.filter(value => (spellings as unknown[]).includes(value))).toEqual([]);
      expect(passing).toEqual(runsFor(subject(DeniedFor([listed])), ALL));
    });
  });

  it('does not take a bigint for a number that has lost digits', () => {
    const big = 2n ** 53n + 1n;
    const held = [big, String(big), Number(big), String(Number(big))];
    expect(runsFor(subject(AllowedFor(big, loose)), held)).toEqual([big, String(big)]);
    expect(runsFor(subject(AllowedFor(String(big), loose)), held)).toEqual([big, String(big)]);
    expect(runsFor(subject(AllowedFor(10n ** 400n, loose)), [Infinity, 10n ** 400n])).toEqual([10n ** 400n]);
  });

  it('matches two values alike, whichever of them is listed', () => {
    const scalar = fc.oneof(fc.boolean(), fc.integer({ min: -2, max: 2 }), fc.bigInt({ min: -2n, max: 2n }));
    const value = fc.oneof(scalar, scalar.map(String));
    const matches = (listed, genusType) => canCall(subject(AllowedFor(listed, loose))({ genusType }), 'run');
    const property = fc.property(value, value, (a, b) => matches(a, b) === matches(b, a));
    fc.assert(property, { seed: 20260102, numRuns: 300 });
  });

  it('works in a preset, which a use can override, and in assertAllowed', () => {
    const Loosely = AllowedFor.with(loose);
    expect(runsFor(subject(Loosely(3)), [3, '3'])).toEqual([3, '3']);
    expect(runsFor(subject(Loosely(3, { loose: false })), [3, '3'])).toEqual([3]);
    expect(allows(() => assertAllowed({ genusType: '3' }, [3], loose))).toBe(true);
  });

  it('loosens only its own values where whitelists join', () => {
    const held = [2, '2', 3, '3'];
    expect(runsFor(subject(AllowedFor(2, loose), AllowedFor(3)), held)).toEqual([2, '2', 3]);
    expect(runsFor(subject(AllowedFor(2), AllowedFor(3, loose)), held)).toEqual([2, 3, '3']);
  });

  it('shows only the listed values', () => {
    const record = subject(AllowedFor(true, loose))({ genusType: 0 });
    expect(rulesOf(record, 'run')).toEqual([{ kind: 'allow', field: 'genusType', values: [true] }]);
    expect(whitelistOf(record, 'run')).toEqual([true]);
    expect(guardTable(record).fields).toEqual([{ name: 'genusType', values: [true] }]);
    expect(Reflect.getMetadata(AllowedFor.KEY, record.run)).toEqual({ genusType: [true] });
    expect(thrownBy(() => record.run())).toMatchObject({ allowed: [true], actual: 0 });
  });

  it("marks another rule's spelling in a table as the call would treat it", () => {
    const { fields, rows } = guardTable(subject(AllowedFor(1, 0), DeniedFor(true, loose))());
    expect(fields[0].values.filter((_, column) => rows[0].fields[0].allowed[column])).toEqual([0]);
  });

  it('has to be a boolean', () => {
    expectTypeError(() => subject(AllowedFor(1, { loose: 'yes' as any })), "'loose' is 'yes'", 'true or false');
  });
});

describe('without { loose: true }', () => {
  it('a whitelist names the option where it refuses another spelling, and only there', () => {
    const messageOf = (guard, genusType) => thrownBy(() => subject(guard)({ genusType }).run()).cause.message;
    const advised = [1, '3', 'true', 2, 'x', undefined].filter(held =>
      messageOf(AllowedFor(true, 3, 'a'), held).includes('{ loose: true }'),
    );
    expect(advised).toEqual([1, '3', 'true']);
    expect(messageOf(DeniedFor(1, true), 1)).not.toContain('loose');
  });
});

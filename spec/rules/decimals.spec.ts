// A `numeric` column loads as a string with a fixed number of places.
import { AllowedFor, canCall, DeniedFor } from 'allowed-for';
import fc from 'fast-check';
import { subject } from '../support/decorators';
import { runsFor, thrownBy } from '../support/outcomes';

const loose = { loose: true };

/** Whether a loose whitelist takes `held` for `listed`. Whatever it takes, a denial has to refuse. */
function matches(listed, genusType) {
  const [allowed, passesDenial] = [AllowedFor([listed], loose), DeniedFor([listed])].map(guard =>
    canCall(subject(guard)({ genusType }), 'run'),
  );
  expect(allowed && passesDenial).toBe(false);
  return allowed;
}

it.each([
  [0, '0.00'],
  [0, '-0.00'],
  [0n, '0.0'],
  [100, '100.00'],
  [-3n, '-3.000'],
  [1.5, '1.50'],
  [-0.5, '-0.500'],
  [10.05, '10.050'],
  [0.1, '0.10'],
  [1e-8, '0.00000001'],
  [-1.25e-12, '-0.000000000001250'],
  [1e21, '1000000000000000000000.00'],
  [2n ** 53n + 1n, '9007199254740993.00'],
])('%p and %p match, whichever is listed', (number, decimal) => {
  expect([matches(number, decimal), matches(decimal, number)]).toEqual([true, true]);
});

it.each([
  [0, '0.01'],
  [1, '10.0'],
  [1, '-1.0'],
  [1, '1.0000000000000000000001'],
  [0.1, '0.10000000000000000001'],
  [2 ** 53, '9007199254740993.00'],
  [0, `0.${'0'.repeat(400)}1`],
  [true, '1.0'],
  [false, '0.00'],
  ['1', '1.0'],
  ['1.0', '1.00'],
  ['1.5', '1.50'],
  ...['01.0', '1.', '+1.0', ' 1.0', '1.0 ', '1.0e0', '1,0', '1.0.0'].map(text => [1, text]),
  [0.5, '.50'],
])('%p and %p do not match, whichever is listed', (one, other) => {
  expect([matches(one, other), matches(other, one)]).toEqual([false, false]);
});

it('an amount matches its own column and no other', () => {
  const cents = fc.integer({ min: -100_000, max: 100_000 });
  const property = fc.property(cents, fc.integer({ min: -1, max: 1 }), (amount, off) => {
    expect(matches(amount / 100, ((amount + off) / 100).toFixed(2))).toBe(off === 0);
  });
  fc.assert(property, { seed: 20261229, numRuns: 200 });
});

it('only the values of a loose whitelist match decimals where whitelists join', () => {
  expect(runsFor(subject(AllowedFor(2), AllowedFor(3, loose)), ['2.0', '3.0'])).toEqual(['3.0']);
});

it('a strict whitelist names the option', () => {
  expect(thrownBy(() => subject(AllowedFor(0))({ genusType: '0.00' }).run()).cause.message).toContain(
    '{ loose: true }',
  );
});

it.each([{}, loose])('a million digits are refused without being parsed, with %j', options => {
  const make = subject(AllowedFor([1, 2], options));
  const parse = jest.spyOn(globalThis, 'BigInt');
  try {
    const digits = '7'.repeat(1_000_000);
    expect(runsFor(make, [digits, `${digits}.00`])).toEqual([]);
    expect(parse.mock.calls.length).toBe(0);
  } finally {
    parse.mockRestore();
  }
});

import { AllowedBy, AllowedFor, canCall, droppedGuards, future, past, rulesOf } from 'allowed-for';
import { runInNewContext } from 'node:vm';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';
import { policyWith } from '../support/plain-orders';

const NOW = Date.parse('2026-03-01T00:00:00Z');
const YEARS = 365.25 * 86_400_000;
const clock = jest.spyOn(Date, 'now');
beforeEach(() => clock.mockReturnValue(NOW));
afterAll(() => clock.mockRestore());

const when = time => policyWith({ when: { at: time } });
const viaJson = record => JSON.parse(JSON.stringify(record));

it.each([
  ['past()', past(), 0, true],
  ['future()', future(), 0, false],
  ['past by a second', past({ atLeastMs: 1000 }), -1000, true],
  ['future by a second', future({ moreThanMs: 1000 }), 1000, false],
  ['past by half a millisecond', past({ atLeastMs: 0.5 }), -1, true],
  ['future by half a millisecond', future({ moreThanMs: 0.5 }), 0, false],
  ['future by the longest offset', future({ moreThanMs: 1000 * YEARS }), 1000 * YEARS, false],
])('%s changes its answer after its limit, on a Date and after JSON', (_, time, limit, atLimit) => {
  const records = [0, 1].map(more => ({ at: new Date(NOW + limit + more) }));
  for (const given of [records, viaJson(records)]) {
    expect(given.map(record => when(time).can(record, 'run'))).toEqual([atLimit, !atLimit]);
    expect(given.map(record => policyWith({ unless: { at: time } }).can(record, 'run'))).toEqual([!atLimit, atLimit]);
  }
});

it('the clock is read at each question', () => {
  const [policy, record] = [when(future()), { at: new Date(NOW + 1) }];
  expect(policy.can(record, 'run')).toBe(true);
  clock.mockReturnValue(NOW + 1);
  expect(policy.can(record, 'run')).toBe(false);
});

it.each([
  ['2026-03-01T00:00Z', true],
  ['2026-03-01T00:00:00.000999Z', true],
  ['2026-03-01T05:30:00+05:30', true],
  ['2026-02-28T19:00:01-05:00', false],
  ['2024-02-29T00:00:00Z', true],
  [new Date(8.64e15).toJSON(), false],
  [new Date(-8.64e15).toJSON(), true],
  [runInNewContext('new Date(0)'), true],
  [() => new Date(0), true],
])('%p is a time, for which past() is %p', (at, isPast) => {
  expect([past(), future()].map(time => when(time).can({ at }, 'run'))).toEqual([isPast, !isPast]);
});

it.each([
  [0, 'a number'],
  [BigInt(NOW), 'a bigint'],
  [false, 'a boolean'],
  ['', 'a string'],
  ['2026-01-01', 'a string'],
  ['2026-01-01T00:00:00', 'a string'],
  ['2026-01-01 00:00:00Z', 'a string'],
  ['2026-02-30T00:00:00Z', 'a string'],
  ['2026-01-01T25:00:00Z', 'a string'],
  ['2026-01-01T00:00:00Z\n', 'a string'],
  [' 2026-01-01T00:00:00Z', 'a string'],
  ['Thu, 01 Jan 2026 00:00:00 GMT', 'a string'],
  [new Date(NaN), 'an invalid Date'],
  [{ getTime: () => 0 }, 'an object'],
  [Promise.resolve(new Date(0)), 'a promise'],
])('case %# is no certain time, and so a TypeError that does not show it', (at, kind) => {
  for (const rule of [{ when: { at: past() } }, { unless: { at: past() } }, { whenAny: [{ at: past() }] }])
    expectTypeError(() => policyWith(rule).can({ at }, 'run'), `Order.run: at is ${kind} that past() cannot read`);
});

it.each([past(), future()])('null matches neither, and an absent field is unset unless it is optional', time => {
  const reasons = (record, optional?) =>
    ['when', 'unless'].map(key => policyWith({ [key]: { at: time }, optional }).whyNot(record, 'run')?.reason);
  expect(reasons({ at: null })).toEqual(['value', undefined]);
  expect(reasons({})).toEqual(['unset', 'unset']);
  expect(reasons({}, true)).toEqual(['value', undefined]);
});

it('a refusal has the same details on a Date and after JSON, and shows none in its message', () => {
  const [policy, record] = [policyWith({ unless: { at: past() } }), { at: new Date(0) }];
  for (const given of [record, viaJson(record)]) {
    expect(policy.explain(given, { expose: true }).run.reasons).toStrictEqual([
      {
        reason: 'value',
        message: 'run is not allowed',
        field: 'at',
        actual: '1970-01-01T00:00:00.000Z',
        description: 'at is not in the past',
      },
    ]);
    const { message, cause } = policy.whyNot(given, 'run');
    expect([message, cause.message]).toEqual([
      'Order.run is not allowed',
      "at is '1970-01-01T00:00:00.000Z', expected that at is not in the past",
    ]);
  }
  expect(policy.whyNot({}, 'run').cause.message).toContain('Load that field');
});

it.each([
  [future(), 'in the future'],
  [past({ atLeastMs: 0 }), 'in the past'],
  [past({ atLeastMs: 86_400_000 }), 'at least 1 day ago'],
  [future({ moreThanMs: 36 * 3_600_000 }), 'more than 36 hours ahead'],
  [future({ moreThanMs: 90 * 60_000 }), 'more than 90 minutes ahead'],
  [past({ atLeastMs: 2000 }), 'at least 2 seconds ago'],
  [past({ atLeastMs: 1500 }), 'at least 1500 milliseconds ago'],
])('case %# is described in words', (time, words) => {
  expect(rulesOf(when(time), 'run')).toEqual([{ kind: 'when', description: `at is ${words}` }]);
});

describe.each([
  [past, 'atLeastMs', 'moreThanMs'],
  [future, 'moreThanMs', 'atLeastMs'],
])('%p', (make: any, name, other) => {
  it.each([undefined, null, -1, NaN, Infinity, 1000 * YEARS + 1, '1000', new Date(0)])(
    'rejects the offset %p',
    offset => {
      expectTypeError(
        () => make({ [name]: offset }),
        `${make.name}: the option '${name}' is`,
        'a number of milliseconds',
      );
    },
  );

  it.each([undefined, 1000, new Date(0)])('rejects the argument %p', given => {
    expectTypeError(() => make(given), `${make.name}: it was given`, `${make.name}({ ${name} })`);
  });

  it('rejects options that have no offset, or the other one', () => {
    expectTypeError(() => make({}), `the option '${name}' is undefined`);
    expectTypeError(() => make({ [name]: 1, [other]: 1 }), `the option '${other}' is unknown`);
  });
});

it('a time cannot be changed, and is no value of a guard', () => {
  expect(Object.isFrozen(past())).toBe(true);
  expectTypeError(() => subject((AllowedFor as any)(past(), { field: 'at' })), '@AllowedFor');
});

it('under @AllowedBy it counts as a rule on its field', () => {
  const expired = subject(AllowedBy(when(future()), 'run'))({ at: new Date(0) });
  expect(['at', 'status'].map(field => canCall(expired, 'run', { field }))).toEqual([false, true]);

  class Offer {
    @AllowedBy(when(future()), 'run') accept() {}
    @AllowedBy(when(future()), 'run') decline() {}
  }
  class LateOffer extends Offer {
    @AllowedBy(when(past()), 'run') accept() {}
    @AllowedBy(policyWith({ when: true }), 'run') decline() {}
  }
  expect(droppedGuards(LateOffer).map(({ member }) => member)).toEqual(['decline']);
});

// Random plain rules and rows, against a model that is written from the manual and shares no code with the library.
import { AllowedBy, CallNotAllowedError, future, past, policyFor } from 'allowed-for';
import fc from 'fast-check';
import { subject } from '../support/decorators';

const PATHS = [['status'], ['flag'], ['at'], ['owner'], ['owner', 'plan'], ['owner', 'home', 'city']];
const VALUES = ['a', 'b', 1, true, null];
/** For each listed value, the other spellings that a loose `when` takes, and those that an `unless` refuses. */
const SPELLINGS = new Map<unknown, object>([
  [1, { when: ['1', true], unless: ['1', true, '01.0'] }],
  [true, { when: ['1', 1], unless: ['1', 1, '01.0', 'Yes', 2] }],
]);
const isNullish = value => value === null || value === undefined;

const NOW = Date.UTC(2026, 5, 1, 12);
/** Each way to write a time, with how long after `NOW` it is. */
const TIMES = new Map<unknown, number>([
  ...[-1000, -999, 0, 1, 1000, 1001].map((distance): [Date, number] => [new Date(NOW + distance), distance]),
  ['2026-06-01T12:00:00.000Z', 0],
  ['2026-06-01T08:00:01-04:00', 1000],
  ['2026-06-01T13:00+02:00', -3_600_000],
]);

const listed = fc.oneof(
  fc.constantFrom([null], [null], []),
  fc.uniqueArray(fc.constantFrom(...VALUES), { minLength: 1, maxLength: 4 }),
);
const time = fc.record({ side: fc.constantFrom('past', 'future'), offset: fc.constantFrom(0, 1000) });
const field = fc.oneof(
  { weight: 5, arbitrary: fc.record({ path: fc.constantFrom(...PATHS), values: listed }) },
  { weight: 2, arbitrary: fc.record({ path: fc.constantFrom(['due'], ['due'], ['owner', 'since'], ['flag']), time }) },
);
// One pattern cannot have both `owner` and a field inside it.
const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 2, selector: ({ path }) => path[0] });
const flags = { optional: fc.boolean(), loose: fc.constantFrom(undefined, true, false) };
const rule = fc.oneof(
  { weight: 2, arbitrary: fc.record({ key: fc.constant('when'), fields, ...flags }) },
  { weight: 3, arbitrary: fc.record({ key: fc.constant('unless'), fields: fc.tuple(field), ...flags }) },
  {
    weight: 1,
    arbitrary: fc.record({ key: fc.constantFrom('when', 'unless'), predicate: fc.constant(row => row.sum) }),
  },
  { weight: 1, arbitrary: fc.record({ key: fc.constantFrom('when', 'unless'), flag: fc.boolean() }) },
  {
    weight: 2,
    arbitrary: fc.record({ items: fc.array(fc.oneof(field, field, field, fc.boolean()), { maxLength: 3 }), ...flags }),
  },
);

const rarely = (usual, ...odd) => fc.oneof({ weight: 12, arbitrary: usual }, fc.constantFrom(...odd));
const scalar = fc.constantFrom(...VALUES, null, null, '1', '01.0', 'Yes', 2, false, undefined);
const held = rarely(
  scalar,
  new Date(0),
  () => 'a',
  () => undefined,
  Promise.resolve('a'),
);
const moment = rarely(
  fc.constantFrom(...TIMES.keys(), null, null),
  NOW,
  '2026-06-01',
  '2026-06-01T12:00:00',
  new Date(NaN),
);
const some = shape => fc.record(shape, { requiredKeys: [] });
const relation = shape =>
  rarely(fc.option(some(shape), { freq: 4 }), [], 'a', Promise.resolve({}), () => ({ plan: 'a' }));
const row = some({
  status: held,
  flag: held,
  at: fc.constantFrom(null, new Date(0)),
  due: moment,
  sum: rarely(fc.boolean(), 1),
  owner: relation({ plan: held, since: moment, home: relation({ city: held }) }),
}).map(Object.freeze);

function nested({ path, values, time }) {
  const timed = time && (time.side === 'past' ? past({ atLeastMs: time.offset }) : future({ moreThanMs: time.offset }));
  return path.reduceRight((inner, step) => ({ [step]: inner }), timed ?? (values.length === 1 ? values[0] : values));
}

function written({ key, fields, predicate, flag, items, ...flags }) {
  if (items) return { whenAny: items.map(item => (typeof item === 'boolean' ? item : nested(item))), ...flags };
  return { [key]: flag ?? predicate ?? Object.assign({}, ...fields.map(nested)), ...flags };
}

/** The model. It gives `'passes'`, `'mistake'` or the reason of a refusal. */
function judgeField({ key = 'when', optional, loose }, { path, values, time }, record) {
  let value = record;
  for (const step of path) {
    if (!isNullish(value) && (typeof value !== 'object' || Array.isArray(value) || value instanceof Promise))
      return 'mistake on the way';
    value = value?.[step];
    if (typeof value === 'function') value = value();
  }
  if (value === undefined && !optional) return 'unset';
  value ??= null;
  if (time) {
    const distance = value instanceof Date ? value.getTime() - NOW : TIMES.get(value);
    if (value !== null && !Number.isFinite(distance)) return 'mistake';
    const matches = value !== null && (time.side === 'past' ? distance <= -time.offset : distance > time.offset);
    return matches === (key === 'when') ? 'passes' : 'value';
  }
  const isObject = typeof value === 'object' && value !== null;
  if (value instanceof Promise || (isObject && values.some(each => each !== null))) return 'mistake';
  const spelledAlike = (loose ?? key === 'unless') && values.some(each => SPELLINGS.get(each)?.[key].includes(value));
  return (values.includes(value) || spelledAlike) === (key === 'when') ? 'passes' : 'value';
}

/** An item that holds makes up for a mistake in another, unless a path could not be followed before it. */
function judgeAny(rule, record) {
  if (rule.items.includes(true)) return 'passes';
  const verdicts = rule.items.filter(Boolean).map(item => judgeField(rule, item, record));
  const deciding = verdicts.find(verdict => verdict === 'passes' || verdict === 'mistake on the way');
  return deciding ?? (verdicts.includes('mistake') ? 'mistake' : 'condition');
}

/** What does not pass, in order, as `reason field`. */
function judge(rules, record): string[] {
  return rules
    .flatMap(rule => {
      if (rule.items) return judgeAny(rule, record);
      if ('flag' in rule) return rule.flag === (rule.key === 'when') ? 'passes' : 'condition';
      if (!rule.predicate) return rule.fields.map(each => `${judgeField(rule, each, record)} ${each.path.join('.')}`);
      if (typeof record.sum !== 'boolean') return 'mistake';
      return record.sum === (rule.key === 'when') ? 'passes' : 'condition';
    })
    .filter(verdict => !verdict.startsWith('passes'))
    .map(verdict => (verdict.startsWith('mistake') ? 'mistake' : verdict));
}

const inWords = ({ reason, field }: any) => [reason, field ?? []].flat().join(' ');

function attempt(ask) {
  try {
    return ask();
  } catch (error) {
    if (error instanceof CallNotAllowedError) return inWords(error);
    if (error instanceof TypeError && error.message.startsWith('Order.run: ')) return 'mistake';
    throw error;
  }
}

const clock = jest.spyOn(Date, 'now').mockReturnValue(NOW);
afterAll(() => clock.mockRestore());

it('can, assert, explain and @AllowedBy agree with the model', () => {
  const seen = { allowed: 0, value: 0, unset: 0, condition: 0, mistake: 0, severalReasons: 0, contradiction: 0 };

  const property = fc.property(
    fc.array(rule, { minLength: 1, maxLength: 3 }),
    fc.array(row, { minLength: 12, maxLength: 12 }),
    (rules, rows) => {
      let policy;
      try {
        policy = policyFor<any>('Order')({ run: rules.map(written as any) as any });
      } catch (error) {
        expect(error.message).toContain('passes each { when }');
        expect(rows.filter(record => judge(rules, record).length === 0)).toEqual([]);
        return void seen.contradiction++;
      }
      class Service {
        @AllowedBy(policy, 'run', { arg: 0 }) run(_record: any) {}
      }
      const asThis = subject(AllowedBy(policy, 'run'));

      for (const record of rows) {
        const verdicts = judge(rules, record);
        const [first = 'allowed'] = verdicts;
        const calls = [() => policy.assert(record, 'run'), () => new Service().run(record), () => asThis(record).run()];
        expect(calls.map(call => attempt(() => (call(), 'allowed')))).toEqual([first, first, first]);
        expect(attempt(() => policy.can(record, 'run'))).toBe(first === 'mistake' ? first : first === 'allowed');

        const reasons = verdicts.filter(verdict => verdict !== 'mistake');
        const explained = attempt(() => policy.explain(record, { expose: true }).run);
        if (first === 'mistake') expect(explained).toBe(first);
        else expect([explained.allowed, explained.reasons.map(inWords)]).toEqual([first === 'allowed', reasons]);

        seen[first.split(' ')[0]]++;
        if (reasons.length > 1) seen.severalReasons++;
      }
    },
  );
  fc.assert(property, { seed: 20261229, numRuns: 1800 });
  expect(Object.entries(seen).filter(([outcome, count]) => count < (outcome === 'contradiction' ? 5 : 100))).toEqual(
    [],
  );
});

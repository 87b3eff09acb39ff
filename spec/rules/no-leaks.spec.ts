// An error may reach a client, so it shows no field, value or list. A developer still has to see those.
import { allowedActions, AllowedFor, AllowedWhen, assertAllowed, canCall, DeniedFor, policyFor } from 'allowed-for';
import { chooseDecorator } from 'allowed-for/wrap';
import { inspect } from 'node:util';
import { subject } from '../support/decorators';
import { mismatchesOf } from '../support/mismatches';
import { thrownBy } from '../support/outcomes';

const SECRETS = /fraudCheck|suspected|cleared/;
const field = 'fraudCheck';
const row = { fraudCheck: 'suspected' };
const callUnder = guard => () => subject(guard)(row).run();
const policyWith = run => policyFor<any>('Order')({ run });

describe.each([
  ['a whitelist', callUnder(AllowedFor('cleared', { field })), "fraudCheck is 'suspected', expected 'cleared'"],
  ['a denial', callUnder(DeniedFor('suspected', { field })), "fraudCheck is 'suspected', expected a value other"],
  ['a condition', callUnder(AllowedWhen(() => false, 'it is cleared')), 'expected that it is cleared'],
  ['a rule with a message', callUnder(AllowedFor('cleared', { field, message: 'Not now.' })), "is 'suspected'"],
  ['assertAllowed', () => assertAllowed(row, ['cleared'], { field }), "is 'suspected'"],
  ['a pattern', () => policyWith({ when: { [field]: 'cleared' } }).assert({}, 'run'), 'Load that field'],
])('the refusal by %s', (_, refuse, details) => {
  it('has no details in its message, its stack, its JSON or a spread', () => {
    const error = thrownBy(refuse);
    const { message, stack, publicMessage, extensions } = error;
    expect(JSON.stringify([message, stack, publicMessage, extensions, error])).not.toMatch(SECRETS);
    expect(Object.keys({ ...error })).toEqual(['code', 'reason', 'className', 'member']);
  });

  it('has them in its cause, which a console prints as one line', () => {
    const error = thrownBy(refuse);
    expect(error.cause).toBeInstanceOf(Error);
    expect(error.cause.message).toContain(details);
    expect(inspect(error)).toContain(`[cause]: [Error: ${error.cause.message}]`);
  });
});

it('each refusal has extensions of its own, which a GraphQL server may change or replace', () => {
  const [first, second] = [1, 2].map(() => thrownBy(callUnder(AllowedFor('a'))));
  first.extensions.http = { status: 409 };
  expect(second.extensions).toEqual({ code: 'ERR_CALL_NOT_ALLOWED' });
  expect(Object.assign(first, { extensions: {} }).extensions).toEqual({});
});

it('verifyGuards shows the details of a refusal that it did not expect', async () => {
  const make = subject(AllowedFor('a'));
  const bypassed = genusType => make({ genusType, run: callUnder(AllowedFor('cleared', { field })) });
  const [[, , , got]] = await mismatchesOf(bypassed, { b: [] });
  expect(got).toContain("Subject.run is not allowed: fraudCheck is 'suspected', expected 'cleared'");
});

describe.each([
  ['s3cret', 'a string'],
  [31337, 'a number'],
  [31337n, 'a bigint'],
  [Symbol('s3cret'), 'a symbol'],
])('a TypeError about %p says only %p', (secret: any, words) => {
  it.each<[string, () => unknown]>([
    ['a predicate', callUnder(AllowedWhen(() => secret, 'it holds'))],
    ["a policy's predicate", () => policyWith({ unless: () => secret }).can({}, 'run')],
    ['a record', () => policyWith(true).can(secret, 'run')],
    ['a step of a pattern', () => policyWith({ when: { user: { role: 'a' } } }).can({ user: secret }, 'run')],
    ['an error', callUnder(AllowedFor('a', { error: () => secret }))],
    ['a choice', callUnder(chooseDecorator(() => secret))],
    ['the receiver of canCall', () => canCall(secret, 'run')],
    ['the receiver of allowedActions', () => allowedActions(secret)],
    ['the subject of assertAllowed', () => assertAllowed(secret, ['a'])],
  ])('as %s', (_, ask) => {
    const { name, message } = thrownBy(ask);
    expect([name, message]).toEqual(['TypeError', expect.stringContaining(words)]);
    expect(message).not.toMatch(/s3cret|31337/);
  });
});

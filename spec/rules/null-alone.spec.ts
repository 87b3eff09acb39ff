// A list of `null` alone asks whether a field is set, which an object can answer.
import { allowedActions, AllowedFor, assertAllowed, canCall, DeniedFor, whyNot } from 'allowed-for';
import { BehaviorSubject } from 'rxjs';
import { subject } from '../support/decorators';
import { allows, expectTypeError, runsFor, thrownBy } from '../support/outcomes';
import { policyOfGuards } from '../support/policies';

const field = { field: 'deletedAt' };
const OBJECTS = [new Date(0), { id: 1 }, [], Object.create(null), class Kind {}, () => new Date(0)];
const PRIMITIVES = ['', 0, false, 'x'];
const HELD = [null, undefined, () => null, ...PRIMITIVES, ...OBJECTS];

it('a whitelist allows only null, also from a signal', () => {
  expect(runsFor(subject(AllowedFor(null, field)), HELD, 'deletedAt')).toEqual([null, HELD[2]]);
});

it('a denial allows any value that is set', () => {
  expect(runsFor(subject(DeniedFor(null, field)), HELD, 'deletedAt')).toEqual([...PRIMITIVES, ...OBJECTS]);
});

it('the refusal leaves the object out', () => {
  const error = thrownBy(() => subject(AllowedFor(null, field))({ deletedAt: new Date(0) }).run());
  expect(error).toMatchObject({ reason: 'value', field: 'deletedAt', allowed: [null] });
  expect(error).not.toHaveProperty('actual');
  expect(error.cause.message).toBe('deletedAt is an object, expected null');
});

it('questions give the answer of the call', () => {
  const [deleted, restorable] = [AllowedFor, DeniedFor].map(Guard =>
    subject(Guard(null, field))({ deletedAt: new Date(0) }),
  );
  expect([canCall(deleted, 'run'), canCall(restorable, 'run')]).toEqual([false, true]);
  expect([allowedActions(deleted), allowedActions(restorable)]).toEqual([[], ['run']]);
  expect(whyNot(deleted, 'run').reason).toBe('value');
  expect(allows(() => assertAllowed(deleted, [null], field))).toBe(false);
});

it('a policy answers alike, and exposes no object', () => {
  const posts = policyOfGuards({
    edit: AllowedFor(null, field),
    restore: DeniedFor(null, field),
    reply: DeniedFor(null, { field: 'thread.author' }),
  });
  const row = { deletedAt: new Date(0), thread: { author: { id: 1 } } };
  expect(posts.allowedActions(row)).toEqual(['restore', 'reply']);
  expect(posts.explain(row, { expose: true }).edit.reasons).toStrictEqual([
    { reason: 'value', message: 'edit is not allowed', field: 'deletedAt', allowed: [null] },
  ]);
});

describe.each([
  ['a whitelist', AllowedFor],
  ['a denial', DeniedFor],
])('%s', (_, Guard: any) => {
  it.each([
    ['a promise', Promise.resolve(null)],
    ['a thenable', { then() {} }],
    ['an Observable', new BehaviorSubject(null)],
    ['a function', () => () => null],
  ])('takes %s that may yet give null for a mistake', (words, deletedAt) => {
    expectTypeError(() => subject(Guard(null, field))({ deletedAt }).run(), `deletedAt is ${words}`);
  });

  it.each([[[null, 'never']], [['never', null]], [['never']]])('of %j takes an object for a mistake', values => {
    expectTypeError(() => subject(Guard(values, field))({ deletedAt: new Date(0) }).run(), 'cannot be compared');
  });
});

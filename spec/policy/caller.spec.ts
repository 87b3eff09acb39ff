// A policy for one user: booleans, whenAny and lists that may be empty.
import {
  AllowedBy,
  droppedGuards,
  formatGuardTable,
  future,
  guardTable,
  past,
  policyFor,
  rulesOf,
  transitionsOf,
} from 'allowed-for';
import { subject } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';
import { policyWith } from '../support/plain-orders';

const bookingsFor = (user): any =>
  policyFor<any>('Booking')({
    view: { whenAny: [user.isAdmin, { guestId: user.id }, { teamId: user.teams }] },
    accept: [
      { when: { teamId: user.teams }, error: () => new RangeError('Forbidden') },
      { when: { status: 'pending' }, leadsTo: { status: 'accepted' } },
      { unless: { expiresAt: past() } },
    ],
    cancel: { when: { guestId: user.id, startsAt: future({ moreThanMs: 86_400_000 }) } },
    refund: [
      { when: user.isAdmin, description: 'the user is staff', message: 'Only staff can refund.' },
      { when: { status: 'accepted' }, leadsTo: { status: 'refunded' } },
    ],
    reopen: { when: user.isAdmin && { status: 'refunded' }, leadsTo: { status: 'pending' } },
  });

const [guest, host, admin, stranger] = [
  { id: 1, isAdmin: false, teams: [] },
  { id: 2, isAdmin: false, teams: [7, 8] },
  { id: 3, isAdmin: true, teams: [] },
  { id: 4, isAdmin: false, teams: [] },
];
const booking = { status: 'pending', guestId: 1, teamId: 7, expiresAt: null, startsAt: '9999-01-01T00:00:00Z' };

it('each user gets their own actions and transitions', () => {
  const policies = [guest, host, admin, stranger].map(bookingsFor);
  expect(policies.map(policy => policy.allowedActions(booking))).toEqual([
    ['view', 'cancel'],
    ['view', 'accept'],
    ['view'],
    [],
  ]);
  expect(policies.map(policy => transitionsOf(policy, { ...booking, status: 'refunded' }))).toEqual([
    [],
    [],
    [{ action: 'reopen', field: 'status', to: 'pending' }],
    [],
  ]);
});

it('a boolean and a whenAny refuse as a condition, with the message and the error of their rule or policy', () => {
  const bookings = bookingsFor(stranger);
  const { view, refund, reopen } = bookings.explain({ ...booking, status: 'accepted' }, { expose: true });
  const description = 'either guestId is 4 or teamId is in a list that is empty';
  expect([view.reasons, refund.reasons, reopen.reasons]).toStrictEqual([
    [{ reason: 'condition', message: 'view is not allowed', description }],
    [{ reason: 'condition', message: 'Only staff can refund.', description: 'the user is staff' }],
    [{ reason: 'condition', message: 'reopen is not allowed', description: 'its condition holds' }],
  ]);
  expect(bookings.whyNot(booking, 'view').message).toBe('Booking.view is not allowed');
  expect(() => bookings.assert(booking, 'accept')).toThrow(RangeError);

  for (const rule of [{ when: false }, { whenAny: [{ teamId: 0 }] }, { when: { expiresAt: past() } }]) {
    const define = (entry): any => policyFor<any>('Booking', { error: () => new RangeError() })({ act: entry });
    expect(() => define(rule).assert(booking, 'act')).toThrow(RangeError);
    expect(() => define({ ...rule, error: () => new SyntaxError() }).assert(booking, 'act')).toThrow(SyntaxError);
  }
});

it.each([{ when: true }, { unless: false }, { whenAny: [true] }, { unless: { teamId: [] } }])(
  '%j still needs a record',
  rule => {
    const policy = policyWith(rule);
    expect([booking, null].map(record => policy.can(record, 'run'))).toEqual([true, false]);
    expectTypeError(() => policy.can(Promise.resolve(booking), 'run'), 'the record is a promise');
    expectTypeError(() => subject(AllowedBy(policy, 'run'))().run.call(undefined), 'called without `this`');
  },
);

describe('an empty list', () => {
  const records = [{ a: 1 }, { a: null }, { a: new Date(0) }, {}];
  const reasonsOf = rule => records.map(record => policyWith(rule).whyNot(record, 'run')?.reason);

  it('matches nothing, and passes no field that was not loaded', () => {
    expect(reasonsOf({ when: { a: [] } })).toEqual(['value', 'value', 'value', 'unset']);
    expect(reasonsOf({ when: { a: [] }, loose: true, optional: true })).toEqual(Array(4).fill('value'));
    expect(reasonsOf({ unless: { a: [] } })).toEqual([undefined, undefined, undefined, 'unset']);
    expect(reasonsOf({ whenAny: [] })).toEqual(Array(4).fill('condition'));
  });

  it('does not contradict another rule on its field', () => {
    expect(reasonsOf([{ when: { a: [] } }, { when: { a: 1 } }])[0]).toBe('value');
  });
});

it('changing the user later changes nothing, even before the first question', () => {
  const user = { ...stranger, teams: [1] };
  const items: any[] = [{ guestId: 9 }];
  const [bookings, other] = [bookingsFor(user), policyWith({ whenAny: items })];
  user.teams.push(7);
  items[0].guestId = 1;
  items.push(true);
  expect([bookings.allowedActions(booking), other.can(booking, 'run')]).toEqual([[], false]);
});

it('a table and a diagram show each kind in words', () => {
  const conditionsFor = user => guardTable(bookingsFor(user)).rows.map(row => row.conditions);
  expect(conditionsFor(host)).toEqual([
    ['either guestId is 2 or teamId is 7 or 8'],
    ['expiresAt is not in the past'],
    ['startsAt is more than 1 day ahead'],
    ['the user is staff (never)'],
    ['its condition holds (never)'],
  ]);
  expect(conditionsFor(admin)[0]).toEqual(['its condition holds (always)']);
  expect(
    formatGuardTable(guardTable(bookingsFor(host)), 'mermaid')
      .split('\n')
      .slice(-2),
  ).toEqual([
    '  s0 --> s1: accept (if teamId is 7 or 8 and expiresAt is not in the past)',
    '  s1 --> s2: refund (if the user is staff (never))',
  ]);
  expect(rulesOf(policyWith({ whenAny: [false, { a: past() }] }), 'run')).toEqual([
    { kind: 'when', description: 'a is in the past' },
  ]);
});

it('an override keeps a boolean or a whenAny only with one that says the same', () => {
  const by = rule => AllowedBy(policyWith(rule), 'run') as any;
  class Room {
    @by({ when: false }) book() {}
    @by({ when: false }) clean() {}
    @by({ whenAny: [{ a: 1 }] }) enter() {}
    @by({ whenAny: [{ a: 1 }] }) leave() {}
  }
  class Suite extends Room {
    @by({ unless: true }) book() {}
    @by({ when: true }) clean() {}
    @by({ whenAny: [false, { a: 1 }] }) enter() {}
    @by({ whenAny: [{ b: 1 }] }) leave() {}
  }
  expect(droppedGuards(Suite).map(({ member }) => member)).toEqual(['clean', 'leave']);
});

it('a whenAny on a class leaves out the methods that it reads', () => {
  @(AllowedBy(policyWith({ whenAny: [{ isOpen: true }, { closesAt: future() }] }), 'run') as any)
  class Shop {
    isOpen() {
      return false;
    }
    closesAt() {
      return null;
    }
    enter() {}
  }
  expect(() => new Shop().enter()).toThrow('Order.run is not allowed');
});

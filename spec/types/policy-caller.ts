// Rules about the caller and the clock, as they are checked with and without `strict`.
import { criteriaOf, future, past, policyFor, transitionsOf } from 'allowed-for';
import type { TimeMatch } from 'allowed-for';
import { expectTypeOf } from 'expect-type';

export interface User {
  id: number;
  isAdmin: boolean;
  teams: number[];
}

export interface Booking {
  status: 'pending' | 'accepted';
  guestId: number | null;
  teamId: number;
  startsAt: Date;
  expiresAt: Date | null;
  sentAt: string;
  seenAt: () => Date | string;
  stay?: { endsAt: Date; hostId: number };
}

const define = policyFor<Booking>('Booking');
const soon = future({ moreThanMs: 1000 });

export const bookingsFor = (user: User) =>
  define({
    view: { whenAny: [user.isAdmin, { guestId: user.id }, { stay: { hostId: user.id } }, { expiresAt: past() }] },
    list: { whenAny: user.teams.map(teamId => ({ teamId })), description: 'it is in one of their teams' },
    join: { whenAny: [user.isAdmin && { status: 'pending' }, { teamId: user.teams }] },
    accept: [
      { when: { status: 'pending' }, leadsTo: { status: 'accepted' } },
      { unless: { expiresAt: past() }, message: (_refusal, booking) => booking.status },
    ],
    force: { when: user.isAdmin && { status: 'pending' }, leadsTo: { status: 'accepted' } },
    cancel: { when: { guestId: user.id, startsAt: soon, sentAt: past({ atLeastMs: 0 }), seenAt: past() } },
    review: { when: { stay: { endsAt: past() } } },
    edit: { when: user.isAdmin || { guestId: user.id } },
    share: { when: { teamId: user.isAdmin ? [] : user.teams } },
    refund: { when: user.isAdmin, message: 'Only staff can refund.' },
    report: { unless: user.isAdmin, description: 'the user is no admin' },
  });

export const generic = <Id extends number, Flag extends boolean>(id: Id, flag: Flag, ids: Id[]): void => {
  define({ view: [{ when: { guestId: id, teamId: ids } }, { whenAny: [{ guestId: id }, flag as boolean] }] });
};

export const later = <Ms extends number>(moreThanMs: Ms): TimeMatch => future({ moreThanMs });

export function questions(user: User, booking: Booking): void {
  const bookings = bookingsFor(user);
  expectTypeOf(bookings.explain(booking).view.reasons[0].message).toEqualTypeOf<string>();
  expectTypeOf(transitionsOf(bookings, booking)[0].action).toEqualTypeOf<'accept' | 'force'>();
  criteriaOf(bookings, 'refund');
  criteriaOf(bookings, 'view', { nested: true });
  policyFor('Any')({ act: [{ when: { at: past() } }, { whenAny: [user.isAdmin, { a: { b: 1 } }] }] });
}

export function mistakes(user: User): void {
  // @ts-expect-error An admin would skip the status.
  define({ act: { when: user.isAdmin || { status: 'pending' }, leadsTo: { status: 'accepted' } } });
  // @ts-expect-error So would any admin here.
  define({ act: { when: user.isAdmin, leadsTo: { status: 'accepted' } } });
  // @ts-expect-error A transition does not start from `unless`.
  define({ act: { unless: user.isAdmin, leadsTo: { status: 'accepted' } } });
  // @ts-expect-error Nor from `whenAny`.
  define({ act: { whenAny: [{ status: 'pending' }], leadsTo: { status: 'accepted' } } });
  // @ts-expect-error A boolean goes inside `when`.
  define({ act: false });
  // @ts-expect-error There is no such field.
  define({ act: { whenAny: [user.isAdmin, { gestId: user.id }] } });
  // @ts-expect-error The field cannot hold that value.
  define({ act: { whenAny: [{ status: 'pendng' }, user.isAdmin] } });
  // @ts-expect-error An item is no predicate.
  define({ act: { whenAny: [() => true] } });
  // @ts-expect-error It takes a list.
  define({ act: { whenAny: { guestId: user.id } } });
  // @ts-expect-error A number is no flag.
  define({ act: { when: user.id } });
  // @ts-expect-error The list is empty.
  define({ act: { whenAny: [] } });
  // @ts-expect-error So is this one.
  define({ act: { when: { teamId: [] } } });
  // @ts-expect-error A number may be seconds or milliseconds.
  define({ act: { when: { teamId: past() } } });
  // @ts-expect-error A status is no time.
  define({ act: { when: { status: past() } } });
  // @ts-expect-error Nor is a related object.
  define({ act: { when: { stay: past() } } });
  // @ts-expect-error A time stands alone.
  define({ act: { when: { expiresAt: [past(), null] } } });
  // @ts-expect-error It has to be called.
  define({ act: { when: { expiresAt: past } } });
  // @ts-expect-error It takes no date.
  past(new Date());
  // @ts-expect-error The offset is negative.
  past({ atLeastMs: -1 });
  // @ts-expect-error That is the offset of `past`.
  future({ atLeastMs: 1 });
}

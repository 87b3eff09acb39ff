// What only `strictNullChecks` can tell of rules about the caller and the clock.
import { criteriaOf, future, past, policyFor } from 'allowed-for';
import type { Allowed } from 'allowed-for';
import { whereAllowed } from 'allowed-for/prisma';
import { expectTypeOf } from 'expect-type';
import type { Booking } from './policy-caller';
import type { Payment } from './records';

declare const guest: { id?: number; teamId: number | null; isAdmin?: boolean; teams: (number | null)[]; ms?: number };
declare const isAdmin: boolean;
const define = policyFor<Booking>('Booking');

export function inDoubt(): void {
  define({ act: [{ when: { guestId: null } }, { when: { guestId: [1, null] } }, { when: guest.isAdmin === true }] });
  define({ act: { when: isAdmin ? { status: 'pending' } : { guestId: 1 } } });
  define({ act: { whenAny: [guest.id !== undefined && { guestId: guest.id }, { teamId: guest.teamId ?? [] }] } });

  // @ts-expect-error The id may be undefined.
  define({ act: { when: { guestId: guest.id } } });
  // @ts-expect-error A null id would match every booking with no guest.
  define({ act: { when: { guestId: guest.teamId } } });
  // @ts-expect-error So it would in a list.
  define({ act: { when: { guestId: [1, guest.teamId] } } });
  // @ts-expect-error And in an array.
  define({ act: { when: { guestId: guest.teams } } });
  // @ts-expect-error And in a nested pattern.
  define({ act: { when: { stay: { hostId: guest.teamId } } } });
  // @ts-expect-error And in a denial.
  define({ act: [{ unless: { guestId: guest.teamId } }] });
  // @ts-expect-error And in an alternative.
  define({ act: { whenAny: [isAdmin, { guestId: guest.teamId }] } });
  // @ts-expect-error And in one branch of a condition.
  define({ act: { when: isAdmin ? { status: 'pending' } : { guestId: guest.teamId } } });
  // @ts-expect-error And where the record has no type.
  policyFor('Any')({ act: { when: { guestId: guest.teamId } } });
  // @ts-expect-error The flag may be undefined.
  define({ act: { when: guest.isAdmin } });
  // @ts-expect-error So it may here.
  define({ act: { unless: guest.isAdmin } });
  // @ts-expect-error And here.
  define({ act: { whenAny: [guest.isAdmin, { guestId: 1 }] } });
  // @ts-expect-error The offset may be undefined.
  future({ moreThanMs: guest.ms });
  // @ts-expect-error So may the options.
  past(undefined);
}

export const bookings = define({
  expired: { when: { expiresAt: past() } },
  open: { unless: { expiresAt: past() } },
  over: { when: { stay: { endsAt: past() } } },
  mayBeOver: { unless: { stay: { endsAt: future() } }, optional: true },
  either: { whenAny: [{ expiresAt: past() }, { guestId: 1 }] },
  orAdmin: { when: isAdmin || { expiresAt: past() } },
  admin: { when: isAdmin },
});
type Passed<Action extends (typeof bookings.actions)[number]> = Allowed<typeof bookings, Action>;

expectTypeOf<Passed<'expired'>['expiresAt']>().toMatchTypeOf<Date>();
expectTypeOf<Passed<'over'>['stay']>().toMatchTypeOf<object>();
expectTypeOf<Passed<'open'>['expiresAt']>().toEqualTypeOf<Date | null>();
expectTypeOf<Passed<'mayBeOver'>['stay']>().toEqualTypeOf<Booking['stay']>();
expectTypeOf<Passed<'either'>>().toEqualTypeOf<Booking>();
expectTypeOf<Passed<'admin'>>().toEqualTypeOf<Booking>();
export const stillNullable: Passed<'orAdmin'>['expiresAt'] = null;

type Invite = { kind: 'timed'; until: Date } | { kind: 'text'; until: string } | { kind: 'open'; until: null };
export const invites = policyFor<Invite>('Invite')({
  timed: { when: { until: future() } },
  usable: { unless: { until: past() } },
});
expectTypeOf<Allowed<typeof invites, 'timed', 'members'>['kind']>().toEqualTypeOf<'timed' | 'text'>();
expectTypeOf<Allowed<typeof invites, 'usable', 'members'>>().toEqualTypeOf<Invite>();

export const payments = policyFor<Payment>('Payment')({
  orAdmin: { when: isAdmin || { status: 'settled' } },
  either: { whenAny: [{ status: 'settled' }] },
});
expectTypeOf<Allowed<typeof payments, 'orAdmin', 'members'>>().toEqualTypeOf<Payment>();
expectTypeOf<Allowed<typeof payments, 'either'>>().toEqualTypeOf<Payment>();

// @ts-expect-error It is null if no row can pass.
criteriaOf(bookings, 'admin').map(String);
// @ts-expect-error The field is in each comparison.
criteriaOf(bookings, 'open')?.map(({ field }) => field as unknown);

const stays = policyFor<{ until: Date | null; guest: { tier: string | null } | null }>('Stay')({
  usable: { unless: { until: past() } },
  over: [{ when: isAdmin || { until: past() } }, { whenAny: [isAdmin, { guest: { tier: null } }] }],
  plain: { whenAny: [isAdmin, { guest: { tier: null } }], optional: true },
});
whereAllowed(stays, 'over');
whereAllowed(stays, 'usable', {}, { nullable: ['until'], key: ['code'] });
whereAllowed(stays, 'plain', {}, { nullable: ['guest'] });
// @ts-expect-error A stay with no end passes.
whereAllowed(stays, 'usable', {}, { nullable: [] });
// @ts-expect-error So does one with no guest.
whereAllowed(stays, 'plain', {}, { nullable: [] });

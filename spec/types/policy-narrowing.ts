// What `can` and `assert` of a plain policy tell the compiler. Everything is exported, so its type has to have a name.
import { AllowedBy, AllowedWhen, policyFor, transitionsOf } from 'allowed-for';
import type { Allowed, PlainPolicy, PolicyRule } from 'allowed-for';
import { expectTypeOf } from 'expect-type';
import { Level, Phase, Ticket } from './records';
import type { Failed, Order, Payment, Pending, Settled, Signal } from './records';

const annotated: PolicyRule<Order> = { unless: { trackingCode: null } };
const isTracked = [{ unless: { trackingCode: null } }] as const;

export const orders = policyFor<Order>('Order')({
  view: true,
  ship: [{ when: { status: 'paid' }, leadsTo: { status: 'shipped' } }, { unless: { onHold: true } }],
  track: { unless: { trackingCode: null } },
  deliver: { unless: { customer: { address: { city: null } } } },
  greet: { when: { customer: { address: { city: null } } }, optional: true },
  redeem: { when: { coupon: ['TEN', 'TWENTY'] } },
  restore: { unless: { deletedAt: null } },
  refund: { when: order => order.trackingCode !== null },
  annotated,
  constant: [{ when: { status: 'paid' } }, ...isTracked],
});

export function can(order: Order | null | undefined): void {
  if (orders.can(order, 'view')) order.id.toFixed();
  else expectTypeOf(order).toEqualTypeOf<Order | null | undefined>();

  if (!orders.can(order, 'ship')) return;
  if (orders.can(order, 'track')) order.trackingCode = null;
  else order.id.toFixed();
  order.status = 'shipped';
}

export function canOfALiteral(): void {
  const row = { status: 'paid' as const };
  if (!policyFor<{ status: 'paid' }>('Row')({ view: true }).can(row, 'view')) row.status.trim();
}

export function fields(order: Order | null): void {
  expectTypeOf(orders.assert(order, 'view')).toEqualTypeOf<Order>();
  expectTypeOf(orders.assert(order, 'ship')).toEqualTypeOf<Order>();
  expectTypeOf(orders.assert(order, 'track').trackingCode).toEqualTypeOf<string>();
  expectTypeOf(orders.assert(order, 'constant').trackingCode).toEqualTypeOf<string>();
  expectTypeOf(orders.assert(order, 'deliver').customer.address.city).toEqualTypeOf<string>();
  expectTypeOf(orders.assert(order, 'redeem').coupon).toEqualTypeOf<string>();
  orders.assert(order, 'restore').deletedAt.getTime();
  orders.assert(order, 'ship').status = 'shipped';
  expectTypeOf<Allowed<typeof orders, 'track'>['trackingCode']>().toEqualTypeOf<string>();
  expectTypeOf<Allowed<typeof orders, 'track', 'members'>>().toEqualTypeOf<Order>();

  for (const action of ['refund', 'annotated', 'track'] as const)
    expectTypeOf(orders.assert(order, action).trackingCode).toEqualTypeOf<string | null>();
  expectTypeOf(orders.assert(order, 'annotated')).toEqualTypeOf<Order>();
  // @ts-expect-error Under `optional`, there may be no customer.
  orders.assert(order, 'greet').customer.name.trim();
  // @ts-expect-error It stays read-only.
  orders.assert(order, 'redeem').coupon = 'TEN';
}

// @ts-expect-error There is no such action.
export type Misspelt = Allowed<typeof orders, 'trak'>;

declare const someStatuses: ('pending' | 'failed')[];
declare const oneStatus: 'pending' | 'failed';
declare const someRules: { when: { status: 'failed' | 'settled' } }[];
declare const somePattern: { receipt?: string };

export const payments = policyFor<Payment>('Payment')({
  refund: { when: { status: 'settled' } },
  retry: { when: { status: ['pending', 'failed'] } },
  keep: { unless: { status: 'failed' } },
  twice: [{ unless: { status: 'failed' } }, { unless: { status: ['pending'] } }],
  neither: { unless: { status: ['failed', 'pending'] } },
  print: { unless: { receipt: null } },
  explain: { unless: { reason: null } },
  lenient: { unless: { refundable: false }, optional: true },
  loosely: { when: { status: 'settled' }, loose: true },
  someOf: { unless: { status: someStatuses } },
  oneOf: { unless: { status: oneStatus } },
  maybe: { when: somePattern },
  someRules,
  firstOfSome: [{ when: { status: 'settled' } }, ...someRules],
  either: [
    oneStatus === 'failed' ? ({ when: { status: 'failed' } } as const) : ({ when: { status: 'settled' } } as const),
  ],
});

export function members(payment: Payment): void {
  expectTypeOf(payments.assert(payment, 'refund').receipt).toEqualTypeOf<string>();
  expectTypeOf(payments.assert(payment, 'explain').reason).toEqualTypeOf<string>();
  expectTypeOf<Allowed<typeof payments, 'retry'>>().toEqualTypeOf<Pending | Failed>();
  expectTypeOf<Allowed<typeof payments, 'keep'>>().toEqualTypeOf<Pending | Settled>();
  expectTypeOf<Allowed<typeof payments, 'twice'>>().toEqualTypeOf<Settled>();
  expectTypeOf<Allowed<typeof payments, 'neither'>>().toEqualTypeOf<Settled>();
  expectTypeOf<Allowed<typeof payments, 'print'>>().toEqualTypeOf<Settled>();
  expectTypeOf<Allowed<typeof payments, 'refund' | 'keep'>>().toEqualTypeOf<Pending | Settled>();
  expectTypeOf<Allowed<typeof payments, 'lenient'>>().toEqualTypeOf<Payment>();
  expectTypeOf<Allowed<typeof payments, 'loosely'>>().toEqualTypeOf<Payment>();
  expectTypeOf<Allowed<typeof payments, 'someOf'>>().toEqualTypeOf<Payment>();
  expectTypeOf<Allowed<typeof payments, 'oneOf'>>().toEqualTypeOf<Payment>();
  expectTypeOf<Allowed<typeof payments, 'someRules'>>().toEqualTypeOf<Payment>();
  expectTypeOf<Allowed<typeof payments, 'firstOfSome'>>().toEqualTypeOf<Settled>();
  expectTypeOf<Allowed<typeof payments, 'either'>>().toEqualTypeOf<Settled | Failed>();
  expectTypeOf<Allowed<typeof payments, 'maybe'>>().toEqualTypeOf<Payment>();

  if (payments.can(payment, 'refund')) payment.receipt.trim();
  else expectTypeOf(payment).toEqualTypeOf<Payment>();
  if (payments.can(payment, 'retry') && payment.status !== 'pending') payment.reason?.trim();
}

export function nestedMembers(row: { payment: Payment | null }): void {
  const rows = policyFor<{ payment: Payment | null }>('Row')({ print: { when: { payment: { status: 'settled' } } } });
  rows.assert(row, 'print').payment.status.trim();
}

export function enums(ticket: Ticket | undefined): void {
  type Job = { level: Level.Low; phase: Phase.Open; low: 1 } | { level: Level.High; phase: Phase.Closed; high: 2 };
  const _jobs = policyFor<Job>('Job')({ low: { when: { level: Level.Low } }, high: { unless: { phase: Phase.Open } } });
  expectTypeOf<Allowed<typeof _jobs, 'low'>['low']>().toEqualTypeOf<1>();
  expectTypeOf<Allowed<typeof _jobs, 'high'>['high']>().toEqualTypeOf<2>();

  const tickets = policyFor<Ticket>('Ticket')({ [Level.High]: { unless: { assignee: null } } });
  const assigned = tickets.assert(ticket, Level.High);
  const _same: Ticket = assigned;
  assigned.assignee.trim();
  if (tickets.can(ticket, Level.High)) ticket.isStale();
}

export function twoEnums(): void {
  enum Other {
    Open = 'open',
    Lost = 'lost',
  }
  enum Rank {
    First,
    Second,
  }
  type Job =
    | { id: 'phase'; value: Phase.Open }
    | { id: 'other'; value: Other }
    | { id: 'text'; value: 'open' }
    | { id: 'closed'; value: Phase.Closed }
    | { id: 'level'; value: Level.Low }
    | { id: 'rank'; value: Rank }
    | { id: 'number'; value: number }
    | { id: 'high'; value: Level.High };
  const _jobs = policyFor<Job>('Job')({
    open: { when: { value: Phase.Open } },
    low: { when: { value: Level.Low } },
    neither: { unless: { value: [Phase.Open, Level.Low] } },
  } as const);
  expectTypeOf<Allowed<typeof _jobs, 'open'>['id']>().toEqualTypeOf<'phase' | 'other' | 'text'>();
  expectTypeOf<Allowed<typeof _jobs, 'low'>['id']>().toEqualTypeOf<'level' | 'rank' | 'number'>();
  expectTypeOf<Allowed<typeof _jobs, 'neither'>['id']>().toEqualTypeOf<
    'other' | 'closed' | 'rank' | 'number' | 'high'
  >();
}

export function chosenPatterns(row: { c: { code: string | null; s: 'a' | 'b' | null } }, flag: boolean): void {
  const rows = policyFor<typeof row>('Row')({
    either: { when: { c: flag ? { code: 'k' } : { s: 'a' } } },
    both: { when: { c: flag ? { code: 'k' } : { code: 'j', s: 'a' } } },
    nested: { when: flag ? { c: { code: 'k' } } : { c: { s: 'a' } } },
  });
  expectTypeOf(rows.assert(row, 'either').c.code).toEqualTypeOf<string | null>();
  expectTypeOf(rows.assert(row, 'nested').c.code).toEqualTypeOf<string | null>();
  expectTypeOf(rows.assert(row, 'both').c.code).toEqualTypeOf<string>();
}

export function wrongTypes(row: { deletedAt: Date; code: Signal<string | null> }): void {
  const rows = policyFor<typeof row>('Row')({ live: { when: { deletedAt: null } }, coded: { unless: { code: null } } });
  expectTypeOf(rows.assert(row, 'live')).toEqualTypeOf<typeof row>();
  expectTypeOf(rows.assert(row, 'coded').code()).toEqualTypeOf<string | null>();
}

export function generic<Own extends Order>(order: Own | null): Own {
  if (orders.can(order, 'ship')) return order;
  const tracked = orders.assert(order, 'track');
  tracked.trackingCode.trim();
  return tracked;
}

export function actionsOf<Row extends object, Table>(policy: PlainPolicy<Row, Table>, record: Row): string[] {
  return policy.actions.filter(action => policy.can(record, action));
}
export const ofOrders = (order: Order) => actionsOf(orders, order);

export const { can: may, assert, whyNot, explain, allowedActions } = orders;
export const shippable = (order: Order | null) => (orders.can(order, 'ship') ? order : undefined);
export const refundable = (payment: Payment) => (payments.can(payment, 'refund') ? payment : undefined);
export const deliverable = (order: Order | null) => orders.assert(order, 'deliver');
export const ofAnyOrder = <Own extends Order>(order: Own) => orders.assert(order, 'track');
export const next = (order: Order) => transitionsOf(orders, order);
export const guards = { OnThis: AllowedBy(orders, 'ship'), OnArgument: AllowedBy(orders, 'ship', { arg: 0 }) };
export const presets = { AllowedWhen, Async: AllowedWhen.with({ async: true }) };
export const nested = policyFor<Order>('Order')({
  upgrade: {
    when: { status: 'draft', customer: { plan: 'free' } },
    leadsTo: { status: 'paid', customer: { plan: 'pro' } },
  },
});
export const steps = transitionsOf(nested, null);
export const lists = { actions: orders.actions, allowed: orders.allowedActions(null), explained: orders.explain(null) };

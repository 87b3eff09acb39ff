// What a plain table accepts. These hold with and without `strict`.
import {
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  policyFor,
  policyOf,
  rulesOf,
  transitionsOf,
  whitelistOf,
} from 'allowed-for';
import type { Policy, PolicyRule } from 'allowed-for';
import { verifyPolicy } from 'allowed-for/testing';
import { expectTypeOf } from 'expect-type';
import { Level, Phase, Ticket } from './records';
import type { Order, Payment, Signal } from './records';

declare const order: Order;
declare const payment: Payment;
const forOrder = policyFor<Order>('Order');

export const orders = policyFor<Order>('Order', { error: (_refusal, order) => new Error(order.status) })({
  view: true,
  edit: { when: { status: ['draft', 'paid'], deletedAt: null } },
  pay: { when: { status: 'draft' }, leadsTo: { status: 'paid' }, message: 'This order is not awaiting payment.' },
  ship: [
    { when: { status: 'paid' }, leadsTo: { status: 'shipped' } },
    { unless: { onHold: true }, error: (refusal, order) => new Error(refusal.message + order.id.toFixed()) },
  ],
  invoice: { when: { customer: { verified: true, lastOrder: { customer: { plan: 'pro' } } } } },
  track: { unless: { trackingCode: null }, message: (_refusal, order) => order.status },
  refund: { when: order => order.total > 0, description: 'it has a total' },
  archive: [{ unless: order => order.total > 0 }, { when: { coupon: null }, optional: true }],
  lock: { unless: { onHold: 1 }, loose: true },
});

export function actions(): void {
  type Action = 'view' | 'edit' | 'pay' | 'ship' | 'invoice' | 'track' | 'refund' | 'archive' | 'lock';
  expectTypeOf(orders.actions).toEqualTypeOf<readonly Action[]>();
  expectTypeOf(orders.allowedActions(null)).toEqualTypeOf<Action[]>();
  for (const action of orders.actions) orders.assert(order, action).id.toFixed();
  orders.explain(order).ship.reasons.slice();
  const _general: Policy<Order, Action> = orders;
  // @ts-expect-error There is no such action.
  orders.can(order, 'shpi');
  // @ts-expect-error There is no such action.
  orders.assert(order, 'shpi');
  // @ts-expect-error There is no such action.
  orders.whyNot(order, 'shpi');
  // @ts-expect-error There is no such action.
  rulesOf(orders, 'shpi');
  // @ts-expect-error There is no such action.
  whitelistOf(orders, 'shpi');
  // @ts-expect-error A payment is no order.
  orders.can(payment, 'ship');
  rulesOf(orders, 'ship');
  const facade: Omit<typeof orders, '~table'> = orders;
  rulesOf(facade, 'aPrivateMethod');
}

export function mistakes(): void {
  // @ts-expect-error There is no such field.
  forOrder({ ship: { when: { staus: 'paid' } } });
  // @ts-expect-error There is no such field.
  forOrder({ ship: { when: { status: 'paid', staus: 'paid' } } });
  // @ts-expect-error The field cannot hold that value.
  forOrder({ ship: { when: { status: 'payed' } } });
  // @ts-expect-error The field cannot hold that value.
  forOrder({ ship: { when: { status: ['draft', 'payed'] } } });
  // @ts-expect-error The field cannot hold that value.
  forOrder({ ship: [{ when: { status: 'paid' } }, { unless: { onHold: 'yes' } }] });
  // @ts-expect-error There is no such field.
  forOrder({ ship: { when: { customer: { verifid: true } } } });
  // @ts-expect-error The field cannot hold that value.
  forOrder({ ship: { when: { customer: { lastOrder: { status: 'payed' } } } } });
  // @ts-expect-error The field cannot hold that value.
  forOrder({ ship: { when: { status: 'paid' }, leadsTo: { status: 'shiped' } } });
  // @ts-expect-error A rule has no such key.
  forOrder({ ship: { when: { status: 'paid' }, mesage: 'No.' } });
  // @ts-expect-error A pattern needs `when`.
  forOrder({ ship: { status: 'paid' } });
  // @ts-expect-error An action cannot be `false`.
  forOrder({ ship: false });
  // @ts-expect-error `true` stands alone.
  forOrder({ ship: [true, { when: { status: 'paid' } }] });
  // @ts-expect-error A guard is no plain rule.
  forOrder({ ship: AllowedFor('paid', { field: 'status' }) });
  // @ts-expect-error A predicate needs `when`.
  forOrder({ ship: (order: Order) => order.total > 0 });
  // @ts-expect-error A predicate returns a boolean.
  forOrder({ ship: { when: order => order.total } });
  // @ts-expect-error A predicate cannot be async.
  forOrder({ ship: { when: async order => order.total > 0 } });
  // @ts-expect-error There is no such field.
  forOrder({ ship: { when: order => order.totl > 0 } });
  // @ts-expect-error A field that holds an object takes `null` or a pattern.
  forOrder({ ship: { when: { customer: 'someone' } } });
  // @ts-expect-error A date is no value.
  forOrder({ ship: { when: { deletedAt: new Date() } } });
  // @ts-expect-error An array takes no pattern.
  forOrder({ ship: { when: { customer: { orders: { length: 0 } } } } });
  // @ts-expect-error A primitive takes no pattern.
  forOrder({ ship: { when: { status: { in: ['paid'] } } } });
  // @ts-expect-error A path is written by nesting.
  forOrder({ ship: { when: { 'customer.verified': true } } });
  // @ts-expect-error `loose` leaves a string checked.
  forOrder({ ship: { unless: { status: 'canceled' }, loose: true } });
  // @ts-expect-error It does in a list, and in `leadsTo`.
  forOrder({ ship: { when: { status: ['paid', 1] }, leadsTo: { status: 'shiped' }, loose: true } });
  // @ts-expect-error No primitive stands for a date.
  forOrder({ ship: { unless: { deletedAt: 0 }, loose: true } });
  // @ts-expect-error A transition starts from the values of `when`.
  forOrder({ ship: { unless: { status: 'shipped' }, leadsTo: { status: 'shipped' } } });
  // @ts-expect-error A predicate lists no values to start from.
  forOrder({ ship: [{ when: order => order.total > 0, leadsTo: { status: 'shipped' } }] });
  // @ts-expect-error `loose` leaves the fields checked.
  forOrder({ ship: { unless: { onHld: 1 }, loose: true } });
}

export function constants(): void {
  const isPaid = { when: { status: 'paid' } } as const;
  const isLive = [{ when: { deletedAt: null } }, { unless: { onHold: true } }] as const;
  const annotated: PolicyRule<Order> = { when: { status: 'paid' }, message: (_refusal, order) => order.status };
  const some: PolicyRule<Order>[] = [annotated];
  const statuses: Order['status'][] = ['draft'];
  forOrder({ isPaid, isLive, annotated, some, all: [isPaid, ...isLive], listed: { when: { status: statuses } } });
  forOrder({ either: order.id ? isPaid : annotated, reworded: { ...isPaid, message: 'No.' } });

  const wrongValue = { when: { status: 'payed' } } as const;
  const wrongField = { when: { status: 'paid', staus: 'paid' } } as const;
  const wrongKey = [{ when: { status: 'paid' }, mesage: 'No.' }] as const;
  // @ts-expect-error The field cannot hold that value.
  forOrder({ wrongValue });
  // @ts-expect-error There is no such field.
  forOrder({ wrongField });
  // @ts-expect-error A rule has no such key.
  forOrder({ wrongKey });
  // @ts-expect-error The field cannot hold that value.
  const _wrong: PolicyRule<Order> = { when: { status: 'payed' } };
}

export function enumsAndClasses(ticket: Ticket): void {
  const forTicket = policyFor<Ticket>('Ticket');
  const tickets = forTicket({
    [Phase.Open]: { when: { phase: Phase.Closed, level: [Level.Low, Level.High] }, leadsTo: { phase: Phase.Open } },
    [Level.High]: { when: { isUrgent: true, isStale: false, level: Level.Low }, leadsTo: { level: Level.High } },
  });
  const _same: Ticket[] = [tickets.assert(ticket, Phase.Open), tickets.assert(ticket, Level.High)];
  expectTypeOf(tickets.allowedActions(ticket)).toEqualTypeOf<(Phase.Open | '1')[]>();
  // @ts-expect-error There is no such action.
  tickets.can(ticket, Level.Low);
  // @ts-expect-error The field cannot hold that value.
  forTicket({ close: { when: { phase: Level.Low } } });
  // @ts-expect-error The field cannot hold that value.
  forTicket({ close: { when: { level: 'High' } } });
  // @ts-expect-error A pattern names public fields.
  forTicket({ close: { when: { secret: 'x' } } });
}

export function valueObjects(): void {
  class Money {
    currency: 'EUR' | 'USD' = 'EUR';
    toString(): string {
      return this.currency;
    }
    valueOf(): number {
      return 0;
    }
  }
  interface Invoice {
    status: 'open' | 'paid';
    total: Money;
    toString(): string;
    toLocaleString(): string;
  }
  const forInvoice = policyFor<Invoice>('Invoice');
  const shared: PolicyRule<Invoice> = { when: { status: 'open', total: { currency: 'EUR' } } };
  forInvoice({ shared, pay: { when: { status: 'open', total: { currency: 'USD' } }, leadsTo: { status: 'paid' } } });
  // @ts-expect-error The field cannot hold that value.
  forInvoice({ pay: { when: { total: { currency: 'UDS' } } } });
}

export function genericValues<Status extends Order['status'], Text extends string>(status: Status, text: Text): void {
  forOrder({ one: { when: { status } }, some: [{ unless: { status: [status, 'paid'] } }] }).can(order, 'one');
  forOrder({ nested: { when: { customer: { lastOrder: { status } } } } }).assert(order, 'nested');
  // @ts-expect-error The field cannot hold every string.
  forOrder({ one: { when: { status: text } } });
}

export function actionNames(): string {
  const error = ({ member }: { member: string }) => new Error(member);
  const named = policyFor<Order>('Order', { error, missing: refusal => new Error(`${refusal.member}`) })({
    ship: { when: { status: 'paid' }, message: refusal => `${refusal.member}`, error },
  });
  return `${named.whyNot(order, 'ship')?.member}`;
}

export function signals(): void {
  const forStore = policyFor<{ status: Signal<'on' | 'off'>; order: Signal<Order | undefined> }>('Store');
  forStore({ use: { when: { status: 'on', order: { status: 'paid' } } } });
  // @ts-expect-error The field cannot hold that value.
  forStore({ use: { when: { status: 'of' } } });
  // @ts-expect-error The field cannot hold that value.
  forStore({ use: { when: { order: { status: 'payed' } } } });
}

export function unions(): void {
  const payments = policyFor<Payment>('Payment')({ refund: { when: { status: 'settled', refundable: true } } });
  if (payments.can(payment, 'refund')) payment.receipt.trim();
  else expectTypeOf(payment).toEqualTypeOf<Payment>();
  // @ts-expect-error There is no such field.
  policyFor<Payment>('Payment')({ refund: { when: { refundible: true } } });
}

export function otherRecords(): void {
  policyFor('Anything')({ run: { when: { any: ['a', 1], nested: { deep: null } } } }).can({ some: 1 }, 'run');
  policyFor<any>('Anything')({ run: { when: { any: 'a', nested: { deep: 1 } } } }).assert({ some: 1 }, 'run');
  policyFor<Record<string, unknown>>('Bag')({ run: { when: { any: 'a', nested: { deep: 1 } } } }).can({}, 'run');
  type Id = string & { readonly brand: 'Id' };
  policyFor<{ id: Id; data: unknown }>('Branded')({ run: { when: { id: 'a' as Id, data: { deep: 1 } } } });
  const forUser = policyFor<{ settings?: { theme?: 'dark' } }>('User');
  forUser({ run: { when: { settings: { theme: 'dark' } } } });
  // @ts-expect-error The field cannot hold that value.
  forUser({ run: { when: { settings: { theme: 'drak' } } } });
  // @ts-expect-error There is no such field.
  policyFor<{ theme?: 'dark' }>('Settings')({ run: { when: { them: 'dark' } } });
  forOrder({ run: { when: { status: JSON.parse('"paid"'), customer: JSON.parse('null') } } });
  const built: Record<string, PolicyRule<Order>> = {};
  forOrder(built).assert(order, 'anything').id.toFixed();
}

export function decorators(): void {
  const OrFalse = AllowedWhen.with({ onRefused: () => false });
  const ForTickets = AllowedWhen.with({ message: (_refusal, ticket: Ticket) => ticket.phase });
  class Shipping {
    @AllowedBy(orders, 'ship', { arg: 0 }) one(_order: Order | null) {}
    @AllowedBy(orders, 'ship', { arg: 1, async: true, onRefused: (_refusal, order) => order?.id }) two(
      _: 1,
      _order: Order,
    ) {}
    @AllowedBy(policyOf(Ticket), 'isStale', { arg: 0 }) three(_ticket: Ticket) {}
    // @ts-expect-error The parameter is no order.
    @AllowedBy(orders, 'ship', { arg: 0 }) four(_id: number) {}
    // @ts-expect-error `this` is no order.
    @AllowedBy(orders, 'ship') five() {}
    @OrFalse((self: Shipping) => !self, 'never') six() {}
    // @ts-expect-error The preset is written for a ticket.
    @ForTickets(ticket => ticket.isUrgent, 'it is urgent') seven() {}
  }
  class Urgent extends Ticket {
    @AllowedBy(policyFor<Ticket>('Ticket')({ any: true }), 'any', { onRefused: (_refusal, self) => self.phase })
    one() {}
    @ForTickets(ticket => ticket.isUrgent, 'it is urgent') two() {}
  }
  new Shipping().six();
  new Urgent().two();
  // @ts-expect-error There is no such action.
  AllowedBy(orders, 'shpi');
  // @ts-expect-error There is no such action.
  AllowedBy(orders, 'shpi', { arg: 0 });
  // @ts-expect-error There is no such action.
  AllowedBy(policyOf(Ticket), 'isStal');
  // @ts-expect-error The action was not listed.
  AllowedBy(policyOf(Ticket, ['isStale']), 'isStal');
  // @ts-expect-error There is no such option.
  AllowedBy(orders, 'ship', { message: 'No.' });
  // @ts-expect-error There is no such option.
  AllowedWhen.with({ field: 'status' });
}

export async function verifying(): Promise<void> {
  const make = (status: Order['status']) => ({ ...order, status });
  await verifyPolicy(orders, make, { draft: ['pay', 'view'], paid: ['ship'], shipped: [] });
  await verifyPolicy(orders, async (total: number) => ({ ...order, total }), new Map([[1, ['refund']]]));
  await verifyPolicy(policyOf(Ticket), (phase: Phase) => ({ phase }), { open: ['isStale'], closed: [] });
  // @ts-expect-error A status is missing.
  await verifyPolicy(orders, make, { draft: [], paid: [] });
  // @ts-expect-error There is no such action.
  await verifyPolicy(orders, make, { draft: ['pya'], paid: [], shipped: [] });
  // @ts-expect-error There is no such action.
  await verifyPolicy(policyOf(Ticket), (phase: Phase) => ({ phase }), { open: ['isStale', 'isStal'], closed: [] });
  // @ts-expect-error The factory makes no order.
  await verifyPolicy(orders, (status: 'draft') => ({ status }), { draft: [] });
}

export function transitions(): void {
  expectTypeOf(transitionsOf(orders, order)).toEqualTypeOf<
    ({ action: 'pay'; field: 'status'; to: 'paid' } | { action: 'ship'; field: 'status'; to: 'shipped' })[]
  >();
  const nested = forOrder({
    upgrade: { when: { customer: { plan: 'free' } }, leadsTo: { customer: { plan: ['free', 'pro'] } } },
  });
  expectTypeOf(transitionsOf(nested, null)).toEqualTypeOf<
    { action: 'upgrade'; field: 'customer.plan'; to: 'free' | 'pro' }[]
  >();
  expectTypeOf(transitionsOf(policyOf(Ticket, ['isStale']), order)[0].action).toEqualTypeOf<'isStale'>();
  expectTypeOf(transitionsOf(policyOf(Ticket), {})[0].action).toEqualTypeOf<string>();
  // @ts-expect-error A payment is no order.
  transitionsOf(orders, payment);
  // @ts-expect-error A class is no policy.
  transitionsOf(Ticket, {});
}

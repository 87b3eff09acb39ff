import { policyFor } from 'allowed-for';

export class OrderNotFound extends Error {}
export class OrderOnHold extends Error {}

export const orders = policyFor<any>('Order', { missing: () => new OrderNotFound() })({
  view: true,
  edit: { when: { status: ['draft', 'paid'], deletedAt: null } },
  pay: { when: { status: 'draft' }, leadsTo: { status: 'paid' }, message: 'This order is not awaiting payment.' },
  ship: [
    { when: { status: 'paid' }, leadsTo: { status: 'shipped' } },
    { unless: { onHold: true }, error: (_refusal, order) => new OrderOnHold(order.id) },
  ],
  invoice: { when: { customer: { verified: true } } },
  track: { unless: { trackingCode: null } },
  refund: { when: order => order.total > 0, description: 'it has a total' },
});

export const order = (changes = {}) => ({
  id: 7,
  status: 'paid',
  total: 20,
  onHold: null,
  deletedAt: null,
  trackingCode: null,
  customer: { verified: true },
  ...changes,
});

/** A policy whose one action, `run`, has this entry. */
export const policyWith = (run, options?): any => policyFor<any>('Order', options)({ run } as any);

/** `allowed`, the reason of the refusal, or `TypeError`. */
export function outcomeOf(entry, record) {
  const policy = policyWith(entry);
  try {
    return policy.whyNot(record, 'run')?.reason ?? 'allowed';
  } catch (error) {
    return error.name;
  }
}

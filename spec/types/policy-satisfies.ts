// `satisfies` needs TypeScript 4.9.
import { policyFor } from 'allowed-for';
import type { Allowed, PolicyRule } from 'allowed-for';
import { expectTypeOf } from 'expect-type';
import type { Order, Payment, Pending, Settled } from './records';

const isSettled = {
  when: { status: 'settled' },
  message: (_refusal, payment) => payment.status,
} satisfies PolicyRule<Payment>;
const isOpen = { unless: { status: ['failed', 'settled'] } } satisfies PolicyRule<Payment>;
const mayLackIt = { unless: { refundable: false }, optional: true } satisfies PolicyRule<Payment>;

export const payments = policyFor<Payment>('Payment')({ refund: [isSettled, mayLackIt], isOpen, mayLackIt });

expectTypeOf<Allowed<typeof payments, 'refund'>>().toEqualTypeOf<Settled>();
expectTypeOf<Allowed<typeof payments, 'isOpen'>>().toEqualTypeOf<Pending>();
expectTypeOf<Allowed<typeof payments, 'mayLackIt'>>().toEqualTypeOf<Payment>();

// @ts-expect-error The field cannot hold that value.
export const wrongValue = { when: { status: 'payed' } } satisfies PolicyRule<Order>;
// @ts-expect-error There is no such field.
export const wrongField = { when: { status: 'paid', customer: { verifid: true } } } satisfies PolicyRule<Order>;
// @ts-expect-error A rule has no such key.
export const wrongKey = { when: { status: 'paid' }, mesage: 'No.' } satisfies PolicyRule<Order>;

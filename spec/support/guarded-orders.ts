import { AllowedFor, AllowedWhen, AlwaysAllowed, DeniedFor, policyFor } from 'allowed-for';
import { policyOfGuards } from './policies';

export class Conflict extends Error {}
export class NotFound extends Error {}

export const InStatus = AllowedFor.with({ field: 'status' });

export const orders = policyOfGuards({
  pay: [InStatus('draft'), AllowedWhen((order: any) => order.total > 0, 'it has a total')],
  ship: InStatus('paid', { message: 'Pay for the order first.' }),
  cancel: DeniedFor('shipped', { field: 'status' }),
  view: AlwaysAllowed(),
});

/** Two of those actions, in a policy with these options. */
export const defineOrders = options =>
  policyFor<any>(
    'Order',
    options,
  )({ ship: { when: { status: 'paid' }, message: 'Pay for the order first.' }, view: true });

/** A policy whose one action, `act`, has these guards. */
export const policyWith = (...guards) => policyOfGuards({ act: guards });

import { AllowedFor, AllowedWhen, AlwaysAllowed, definePolicy, DeniedFor } from 'allowed-for';

export class Conflict extends Error {}
export class NotFound extends Error {}

export const InStatus = AllowedFor.with({ field: 'status' });

export const defineOrders = (options?) =>
  definePolicy<any>(
    'Order',
    options,
  )({
    pay: [InStatus('draft'), AllowedWhen((order: any) => order.total > 0, 'it has a total')],
    ship: InStatus('paid', { message: 'Pay for the order first.' }),
    cancel: DeniedFor('shipped', { field: 'status' }),
    view: AlwaysAllowed(),
  });

export const orders = defineOrders();

/** A policy whose one action, `act`, has these guards. */
export const policyWith = (...guards) => definePolicy<any>('Order')({ act: guards });

import { policyFor } from 'allowed-for';

/** A policy whose one action, `act`, has these plain rules. */
export const having = (...rules) => policyFor<any>('Order')({ act: rules.length > 0 ? rules : true });

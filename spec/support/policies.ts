import { policyOf } from 'allowed-for';
import { decorateMember } from 'allowed-for/wrap';

/** The policy of a class `Order` that has a method for each entry, with that guard or those guards on it. */
export function policyOfGuards(table: Record<string, any>): any {
  class Order {}
  for (const [action, guards] of Object.entries(table)) {
    Object.defineProperty(Order.prototype, action, { value() {}, writable: true, configurable: true });
    decorateMember(Order.prototype, action, ...[guards].flat());
  }
  return policyOf(Order, Object.keys(table));
}

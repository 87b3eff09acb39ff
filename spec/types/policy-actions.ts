// How actions are named and asked about. It compiles with `strict` and without.
import {
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  definePolicy,
  DeniedFor,
  policyOf,
  rulesOf,
  whitelistOf,
} from 'allowed-for';
import type { Guard, Policy } from 'allowed-for';
import { expectTypeOf } from 'expect-type';

interface Row {
  status: 'draft' | 'paid';
}

declare const row: Row;
const InStatus = AllowedFor.with({ field: 'status' });
const define = definePolicy<Row>('Order');
const orders = define({ pay: InStatus('draft'), send: InStatus('paid') });

// @ts-expect-error The parentheses are missing.
define({ view: AlwaysAllowed });
// @ts-expect-error Likewise in a table for any record.
definePolicy('Order')({ view: AlwaysAllowed });
// @ts-expect-error Likewise on a preset in a list.
definePolicy('Order')({ view: [InStatus('paid'), InStatus] });
// @ts-expect-error Likewise on a denial.
define({ view: DeniedFor });
// @ts-expect-error Likewise on a condition.
define({ view: AllowedWhen });

declare const untyped: any;
declare const plain: (target: object, key: string, descriptor: PropertyDescriptor) => void;
definePolicy('Order')({ untyped, plain });
export const ofGuard = <One extends Guard>(guard: One) => definePolicy('Order')({ view: guard });

// A list in a constant is an array of what its guards have in common, so its typo goes unseen. That is a limit.
const unchecked = [DeniedFor('piad', { field: 'status' }), AllowedWhen((order: Row) => !!order, 'it exists')];
define({ edit: unchecked });

export class Service<T extends Row, Other extends { id: number }> {
  @orders.decorator('pay', { arg: 0 }) one(_row: T) {}
  @orders.decorator('pay', { arg: 0 }) maybe(_row: T | null) {}
  @orders.decorator('pay', { arg: 0 }) own<U extends Row>(_row: U) {}
  @orders.decorator('pay', { arg: 0 }) anything(_row: any) {}
  // @ts-expect-error The constraint is no record.
  @orders.decorator('pay', { arg: 0 }) other(_row: Other) {}
  // @ts-expect-error One member of the union is no record.
  @orders.decorator('pay', { arg: 0 }) union(_row: Row | string) {}
}

enum Act {
  Pay,
  Send,
  Unlisted,
}

const numbered = define({ [Act.Pay]: InStatus('draft'), [Act.Send]: InStatus('paid') });
numbered.can(row, Act.Pay);
numbered.assert(row, Act.Send);
numbered.where(Act.Pay);
numbered.decorator(Act.Pay, { arg: 0 });
rulesOf(numbered, Act.Pay);
expectTypeOf(numbered.allowedActions(row)).toEqualTypeOf<('0' | '1')[]>();
export const explained: boolean = numbered.explain(row)[Act.Pay].allowed;
export const anyPolicy: Policy<Row> = numbered;
// @ts-expect-error The table does not have it.
numbered.can(row, Act.Unlisted);
// @ts-expect-error A misspelt value under a number.
define({ [Act.Pay]: InStatus('daft') });

class Order {
  status: Row['status'] = 'draft';
  actions: 'a'[] = [];
  @InStatus('draft') pay() {}
  @InStatus('paid') private pack() {}
}

declare const someName: string;
declare const someKey: PropertyKey;
declare const somePolicy: Policy;
rulesOf(orders, 'send');
whitelistOf(orders, 'send', { field: 'status' });
rulesOf(orders, someName);
rulesOf(orders, someKey);
rulesOf(somePolicy, 'anything');
rulesOf(untyped, 'anything');
rulesOf(orders, untyped);
rulesOf(new Order(), 'pack');
rulesOf(policyOf(Order), 'pack');
orders.actions.map(action => whitelistOf(orders, action));
export const ofTarget = <Target extends object>(target: Target) => rulesOf(target, 'pay');
export const ofName = <Name extends string>(name: Name) => rulesOf(orders, name);
export const ofBoth = <Name extends string>(policy: Policy<Row, Name>, name: Name) => whitelistOf(policy, name);
export const asFunction: (target: object, member: PropertyKey) => unknown = rulesOf;
// @ts-expect-error A misspelt action.
rulesOf(orders, 'sned');
// @ts-expect-error A misspelt action.
whitelistOf(orders, 'sned');
// @ts-expect-error A misspelt method.
rulesOf(policyOf(Order), 'pakc');

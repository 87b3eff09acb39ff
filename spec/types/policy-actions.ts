// How actions are named and asked about. It compiles with `strict` and without.
import { AllowedBy, AllowedFor, criteriaOf, policyFor, policyOf, rulesOf, whitelistOf } from 'allowed-for';
import type { Policy } from 'allowed-for';
import { expectTypeOf } from 'expect-type';

interface Row {
  status: 'draft' | 'paid';
}

declare const row: Row;
const InStatus = AllowedFor.with({ field: 'status' });
const define = policyFor<Row>('Order');
const orders = define({ pay: { when: { status: 'draft' } }, send: { when: { status: 'paid' } } });
declare const untyped: any;

export class Service<T extends Row, Other extends { id: number }> {
  @AllowedBy(orders, 'pay', { arg: 0 }) one(_row: T) {}
  @AllowedBy(orders, 'pay', { arg: 0 }) maybe(_row: T | null) {}
  @AllowedBy(orders, 'pay', { arg: 0 }) own<U extends Row>(_row: U) {}
  @AllowedBy(orders, 'pay', { arg: 0 }) anything(_row: any) {}
  // @ts-expect-error The constraint is no record.
  @AllowedBy(orders, 'pay', { arg: 0 }) other(_row: Other) {}
  // @ts-expect-error One member of the union is no record.
  @AllowedBy(orders, 'pay', { arg: 0 }) union(_row: Row | string) {}
}

enum Act {
  Pay,
  Send,
  Unlisted,
}

const numbered = define({ [Act.Pay]: { when: { status: 'draft' } }, [Act.Send]: { when: { status: 'paid' } } });
numbered.can(row, Act.Pay);
numbered.assert(row, Act.Send);
criteriaOf(numbered, Act.Pay);
AllowedBy(numbered, Act.Pay, { arg: 0 });
rulesOf(numbered, Act.Pay);
expectTypeOf(numbered.allowedActions(row)).toEqualTypeOf<('0' | '1')[]>();
export const explained: boolean = numbered.explain(row)[Act.Pay].allowed;
export const anyPolicy: Policy<Row> = numbered;
// @ts-expect-error The table does not have it.
numbered.can(row, Act.Unlisted);
// @ts-expect-error A misspelt value under a number.
define({ [Act.Pay]: { when: { status: 'daft' } } });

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

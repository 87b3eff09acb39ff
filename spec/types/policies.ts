import { AllowedBy, AllowedFor, criteriaOf, policyFor, policyOf } from 'allowed-for';
import type { Policy } from 'allowed-for';
import { expectTypeOf } from 'expect-type';

interface Row {
  id: number;
  status: 'draft' | 'paid' | 'shipped';
  total: number;
}

const InStatus = AllowedFor.with({ field: 'status' });

export const orders = policyFor<Row>('Order', {
  error: (refusal, row) => new Error(`${refusal.publicMessage} ${row.id}`),
  missing: () => new Error('There is no such order.'),
})({
  pay: [{ when: { status: 'draft' } }, { when: row => row.total > 0 }],
  ship: { when: { status: 'paid' }, message: (_refusal, row) => `Pay ${row.total} first.` },
  cancel: { unless: { status: 'shipped' } },
  view: true,
});

declare const row: Row;
declare const found: (Row & { loaded: true }) | null | undefined;
type Action = 'pay' | 'ship' | 'cancel' | 'view';

export const annotated: Policy<Row, Action> = orders;
expectTypeOf(orders.actions).toEqualTypeOf<readonly Action[]>();
expectTypeOf(orders.assert(found, 'ship').loaded).toEqualTypeOf<true>();
expectTypeOf([row].map(orders.allowedActions)).toEqualTypeOf<Action[][]>();
expectTypeOf(orders.explain(found, { expose: true }).ship.reasons[0].message).toEqualTypeOf<string>();
// @ts-expect-error A misspelt action.
orders.can(row, 'shpi');
// @ts-expect-error A record that was not awaited.
orders.assert(Promise.resolve(row), 'ship');

const OnFirst = AllowedBy(orders, 'ship', { arg: 0 });

export class Shipping {
  @OnFirst first(_row: Row) {}
  @OnFirst private hidden(_row: Row) {}
  @OnFirst static optional(_row?: Row | null) {}
  @OnFirst generic<Found extends Row>(found: Found): Found {
    return found;
  }
  @OnFirst rest(..._rows: Row[]) {}
  @AllowedBy(orders, 'ship', { arg: 1 }) async second(_by: string, _row: Row & { loaded: true }) {}

  // @ts-expect-error The parameter is no record.
  @OnFirst wrongType(_id: number) {}
  // @ts-expect-error The record is another parameter.
  @OnFirst wrongPosition(_by: string, _row: Row) {}
  // @ts-expect-error There is no such parameter.
  @OnFirst wrongCount() {}
  // @ts-expect-error This class is no record.
  @AllowedBy(orders, 'ship') wrongThis() {}
}

declare const Loaded: new () => Row;
export class Entity extends Loaded {
  @AllowedBy(orders, 'ship') ship() {}
}

expectTypeOf(OnFirst((row: Row) => row.id)).toEqualTypeOf<(row: Row) => number>();
// @ts-expect-error The parameter is no record.
OnFirst((id: number) => id);

export class Order {
  private status: 'draft' | 'paid' = 'draft';
  total = 0;
  @InStatus('draft') pay() {}
  @InStatus('paid') private pack() {}
}

const named = policyOf(Order, ['pay', 'pack']);
expectTypeOf(named).toEqualTypeOf<Policy<object, 'pay' | 'pack'>>();
expectTypeOf(named.assert(found, 'pay')).toEqualTypeOf<Row & { loaded: true }>();
policyOf(new Order(), ['pay']).can({ status: 'draft' }, 'pay');
// @ts-expect-error A misspelt method.
policyOf(Order, ['pay', 'pakc']);
// @ts-expect-error A field is no method.
policyOf(Order, ['total']);
// @ts-expect-error The method was not named.
policyOf(Order, ['pay']).can(row, 'pack');

const whole = policyOf(Order);
whole.can({ status: 'draft' }, 'pay');
criteriaOf(whole, 'pack');
export const anyClassPolicy: Policy = whole;
whole.actions.filter(action => whole.can(row, action));
expectTypeOf(whole.assert(found, 'pack')).toEqualTypeOf<Row & { loaded: true }>();
// @ts-expect-error A misspelt method.
whole.can(row, 'pya');

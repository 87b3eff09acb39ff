import { AllowedFor, AllowedWhen, AlwaysAllowed, definePolicy, DeniedFor, policyOf } from 'allowed-for';
import type { FieldGuard, Policy } from 'allowed-for';
import { expectTypeOf } from 'expect-type';

enum Stage {
  Draft = 'draft',
  Done = 'done',
}

interface Row {
  id: number;
  status: 'draft' | 'paid' | 'shipped';
  total: number;
  banned: boolean;
  stage: Stage;
  note?: 'a' | 'b' | null;
  extra: unknown;
  signal: () => 'on' | 'off';
  customer?: { plan: 'free' | 'pro'; owner: () => { role: 'admin' | 'guest' } | null };
}

const InStatus = AllowedFor.with({ field: 'status' });
const define = definePolicy<Row>('Order');
const reusable = [InStatus('paid'), DeniedFor(true, { field: 'banned' })];
declare const someField: string;
declare const annotated: FieldGuard;

export const orders = definePolicy<Row>('Order', {
  error: (refusal, row) => new Error(`${refusal.publicMessage} ${row.id}`),
  missing: () => new Error('There is no such order.'),
})({
  pay: [InStatus('draft'), AllowedWhen((row: Row) => row.total > 0, 'it has a total')],
  ship: InStatus('paid', { message: (_refusal, row: Row) => `Pay ${row.total} first.` }),
  cancel: DeniedFor('shipped', { field: 'status' }),
  view: AlwaysAllowed(),
});

define({
  optional: AllowedFor('a', null, { field: 'note' }),
  untyped: AllowedFor(1, { field: 'extra' }),
  signal: AllowedFor('on', { field: 'signal' }),
  anEnum: AllowedFor([Stage.Done], { field: 'stage' }),
  path: [AllowedFor('pro', { field: 'customer.plan' }), DeniedFor('guest', { field: 'customer.owner.role' })],
  reader: AllowedFor('big', { field: 'size', read: (row: Row) => (row.total > 9 ? 'big' : 'small') }),
  loose: DeniedFor(1, { field: 'banned', loose: true }),
  part: AllowedWhen((row: { total: number }) => row.total > 0, 'it has a total'),
  bare: AllowedWhen(() => true, 'it holds'),
  late: AllowedFor('anything', { field: someField }),
  reusable,
  spread: [...reusable, AllowedFor(1, { field: 'id' })],
  annotated,
  borrowed: orders.decorator('ship'),
});
definePolicy('Untyped')({ ship: InStatus('paid'), pay: AllowedWhen((row: Row) => row.total > 0, 'it has a total') });
definePolicy<any>('Any')({ ship: InStatus('paid'), gift: AllowedFor('pro', { field: 'customer.plan' }) });
definePolicy<Record<string, unknown>>('Bag')({ ship: InStatus('paid') });
definePolicy<{ kind: 'a' } | { kind: 'b'; size: 1 | 2 }>('Union')({
  grow: [AllowedFor('b', { field: 'kind' }), AllowedFor(1, { field: 'size' })],
});

// @ts-expect-error A misspelt value.
define({ ship: InStatus('payed') });
// @ts-expect-error A misspelt value among right ones.
define({ ship: DeniedFor('draft', 'shiped', { field: 'status' }) });
// @ts-expect-error A misspelt value, first in a list.
define({ ship: [InStatus('payed'), AllowedWhen(() => true, 'it holds')] });
// @ts-expect-error A misspelt value, last in a list.
define({ ship: [AllowedWhen(() => true, 'it holds'), InStatus('paid'), DeniedFor('yes', { field: 'banned' })] });
// @ts-expect-error A misspelt value after a spread.
define({ ship: [...reusable, AllowedFor('1', { field: 'id' })] });
// @ts-expect-error A misspelt field.
define({ ship: AllowedFor('paid', { field: 'staus' }) });
// @ts-expect-error A misspelt field of a loose rule.
define({ ship: DeniedFor(1, { field: 'baned', loose: true }) });
// @ts-expect-error The record has no genusType.
define({ ship: AllowedFor('paid') });
// @ts-expect-error A misspelt first step.
define({ ship: AllowedFor('pro', { field: 'custmer.plan' }) });
// @ts-expect-error A misspelt last step.
define({ ship: AllowedFor('pro', { field: 'customer.plna' }) });
// @ts-expect-error A misspelt value at the end of a path.
define({ ship: AllowedFor('amdin', { field: 'customer.owner.role' }) });
// @ts-expect-error A misspelt value against a signal.
define({ ship: AllowedFor('of', { field: 'signal' }) });
// @ts-expect-error A misspelt value against a reader's result.
define({ ship: AllowedFor('payed', { read: (row: Row) => row.status }) });
// @ts-expect-error The predicate is for another type.
define({ ship: AllowedWhen((date: Date) => date.getDay() > 0, 'it is a weekday') });
// @ts-expect-error The message is for another type.
define({ ship: InStatus('paid', { message: (_refusal, date: Date) => date.toISOString() }) });
// @ts-expect-error A list of values is no guard.
define({ ship: ['paid'] });

declare const row: Row;
declare const found: (Row & { loaded: true }) | null | undefined;
type Action = 'pay' | 'ship' | 'cancel' | 'view';

expectTypeOf(orders).toEqualTypeOf<Policy<Row, Action>>();
expectTypeOf(orders.actions).toEqualTypeOf<readonly Action[]>();
expectTypeOf(orders.assert(found, 'ship')).toEqualTypeOf<Row & { loaded: true }>();
expectTypeOf([row].map(orders.allowedActions)).toEqualTypeOf<Action[][]>();
expectTypeOf(orders.explain(found, { expose: true }).ship.reasons[0].message).toEqualTypeOf<string | undefined>();
export const filter: { id?: number; status?: { in?: Row['status'][] } } = { id: 1, ...orders.where('ship') };
orders.where('ship', { in: $in => ({ $in }), notIn: values => ({ $nin: [...values, null] }) });
// @ts-expect-error A misspelt action.
orders.can(row, 'shpi');
// @ts-expect-error A misspelt action.
orders.assert(row, 'shpi');
// @ts-expect-error A misspelt action.
orders.whyNot(row, 'shpi');
// @ts-expect-error A misspelt action.
orders.where('shpi');
// @ts-expect-error A misspelt action.
orders.decorator('shpi');
// @ts-expect-error A record that was not awaited.
orders.assert(Promise.resolve(row), 'ship');
// @ts-expect-error The operators go together.
orders.where('ship', { in: values => values });

const OnFirst = orders.decorator('ship', { arg: 0 });

export class Shipping {
  @OnFirst first(_row: Row) {}
  @OnFirst private hidden(_row: Row) {}
  @OnFirst static optional(_row?: Row | null) {}
  @OnFirst generic<Found extends Row>(found: Found): Found {
    return found;
  }
  @OnFirst rest(..._rows: Row[]) {}
  @orders.decorator('ship', { arg: 1 }) async second(_by: string, _row: Row & { loaded: true }) {}

  // @ts-expect-error The parameter is no record.
  @OnFirst wrongType(_id: number) {}
  // @ts-expect-error The record is another parameter.
  @OnFirst wrongPosition(_by: string, _row: Row) {}
  // @ts-expect-error There is no such parameter.
  @OnFirst wrongCount() {}
  // @ts-expect-error This class is no record.
  @orders.decorator('ship') wrongThis() {}
}

declare const Loaded: new () => Row;
export class Entity extends Loaded {
  @orders.decorator('ship') ship() {}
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

definePolicy<Order>('Order')({ pay: InStatus('draft') });
definePolicy<{ order: Order }>('Line')({ edit: AllowedFor('draft', { field: 'order.status' }) });
// @ts-expect-error A misspelt value against a private field.
definePolicy<Order>('Order')({ pay: InStatus('daft') });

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
whole.where('pack');
export const anyClassPolicy: Policy = whole;
whole.actions.filter(action => whole.can(row, action));
expectTypeOf(whole.assert(found, 'pack')).toEqualTypeOf<Row & { loaded: true }>();
// @ts-expect-error A misspelt method.
whole.can(row, 'pya');

import {
  allowedActions,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  assertAllowed,
  canCall,
  DeniedFor,
  formatGuardTable,
  guardTable,
  whitelistOf,
} from 'allowed-for';
import { Bound } from 'allowed-for/descriptors';
import { beforeCall } from 'allowed-for/wrap';
import { AsGetter, orderUnder, orderWith, paidWith, wrong } from './helpers';

enum Status {
  Draft = 'draft',
  Paid = 'paid',
}
const ForPaid = AllowedFor('paid');
const AlwaysTrue = AllowedWhen(() => true, 'always');
const planting =
  (configurable: boolean) =>
  (_target, key, { value }): any => ({
    configurable: true,
    get: function () {
      return Object.defineProperty(this, key, { value, configurable })[key];
    },
  });
const order = orderWith(ForPaid);

export default {
  Refusals: {
    'a whitelist': () => paidWith(AllowedFor('paid', 'shipped', { field: 'status' })),
    'a long whitelist': () => paidWith(AllowedFor(1, 2, 3, 4, 5, 6, 7, 8, 9)),
    'a denial': () => paidWith(DeniedFor('draft', { field: 'status' })),
    'a condition': () => paidWith(AllowedWhen(() => false, 'it has a total')),
    'a field that is not set': () => paidWith(AllowedFor('paid', { field: 'statsu' })),
    'an object against null alone': () => paidWith(AllowedFor(null), { genusType: new Date(0) }),
    'a path through a promise': () =>
      paidWith(AllowedFor('pro', { field: 'customer.plan' }), { customer: Promise.resolve() }),
    'an anonymous function': () => ForPaid(() => {}).call({ genusType: 'draft' }),
    'an anonymous function without this': () => ForPaid(() => {})(),
    'another spelling of a listed value': () => paidWith(AllowedFor(true), { genusType: 1 }),
    'a rule on the class': () => orderUnder(ForPaid).pay(),
    assertAllowed: () => assertAllowed(order, ['paid'], { member: 'pay' }),
  },

  'Mistakes that show at a call': {
    'no this': () => order.pay.call(undefined),
    'a bound method from the prototype': () => Object.getPrototypeOf(orderWith(ForPaid, Bound())).pay.call(undefined),
    'an object in the field': () => paidWith(ForPaid, { genusType: {} }),
    'a class in the field': () => paidWith(ForPaid, { genusType: class {} }),
    'an async reader': () => paidWith(AllowedFor('paid', { field: 'status', read: async () => 'paid' })),
    'an async predicate': () =>
      paidWith(
        AllowedWhen(
          wrong(async () => true),
          'it has a total',
        ),
      ),
    'a class rule that calls a method under it': () =>
      orderUnder(AllowedWhen((self: any) => self.pay(), 'it pays')).pay(),
    'a getter that replaces itself'() {
      class Order {
        genusType = 'paid';
        @ForPaid get total() {
          return Object.defineProperty(this, 'total', { value: 1 }) && 1;
        }
      }
      return new Order().total;
    },
  },

  'Arguments of a guard': {
    'no parentheses': () => orderWith(AllowedFor),
    'no values': () => orderWith(AllowedFor()),
    undefined: () => orderWith(AllowedFor('paid', wrong(undefined))),
    'an enum': () => orderWith(AllowedFor(wrong(Status))),
    'a Set': () => orderWith(AllowedFor(wrong(new Set(['paid'])))),
    'an array among values': () => orderWith(AllowedFor('paid', wrong(['shipped']))),
    'a function': () => orderWith(AllowedFor(wrong(() => true))),
    'options first': () => orderWith(AllowedFor(wrong({ field: 'status' }), 'paid')),
    'an unknown option': () => orderWith(AllowedFor('paid', wrong({ feild: 'status' }))),
    'a field that is undefined': () => orderWith(AllowedFor('paid', { field: undefined })),
    'a reader with no field': () => orderWith(AllowedFor('paid', wrong({ read: () => 'paid' }))),
    'a path that is too long': () => orderWith(AllowedFor('paid', { field: 'a.'.repeat(32) + 'status' })),
    'a comparison as the side': () => orderWith(AllowedFor(3, wrong({ on: 'gte' }))),
    'a preset with no options': () => AllowedFor.with(wrong('status')),
    'no predicate': () => orderWith(AllowedWhen(wrong(true), 'it has a total')),
    'no description': () => orderWith(AllowedWhen(() => true, '')),
    'arguments to AlwaysAllowed': () => orderWith(wrong(AlwaysAllowed)('paid')),
    'assertAllowed with no object': () => assertAllowed(undefined, ['paid']),
    'assertAllowed with one value': () => assertAllowed(order, wrong('paid')),
  },

  'Where a guard stands': {
    'two readers of one field': () =>
      orderWith(AllowedFor('a', { field: 'genusType', read: () => 'a' }), AllowedFor('b')),
    'beside AlwaysAllowed': () => orderWith(ForPaid, AlwaysAllowed()),
    'AlwaysAllowed on a class': () => orderUnder(AlwaysAllowed()),
    'a side of a method': () => orderWith(AllowedFor('paid', { on: 'get' })),
    'a side that an accessor lacks': () =>
      AllowedFor('paid', { on: 'set' })(order.constructor.prototype, 'total', { get() {} }),
    'a pair with no side': () => ForPaid(order.constructor.prototype, 'total', { get() {}, set() {} }),
    'a field': () => ForPaid(order.constructor.prototype, 'onClick', undefined),
    'a parameter': () => ForPaid(order.constructor.prototype, 'pay', wrong(0)),
    'a number': () => ForPaid(wrong(1)),
    'a class with no methods': () => ForPaid(class Order {}),
    'a frozen class': () => ForPaid(Object.freeze(orderWith(() => {}).constructor.prototype).constructor),
  },

  "Another library's getter in place of a method": {
    'called without this': () =>
      orderWith(
        beforeCall(() => {}),
        AsGetter,
      ).constructor.prototype.pay.call(undefined),
    'it plants a fixed property': () => orderWith(AlwaysTrue, planting(false)).pay(),
    'it gives no function': () => orderWith(AlwaysTrue, () => ({ configurable: true, get: () => 1 })).pay(),
    'under a rule on the class'() {
      @ForPaid
      class Order {
        genusType = 'draft';
        @planting(true) pay() {}
        view() {}
      }
      return new Order().pay;
    },
  },

  Questions: {
    'two versions'() {
      const key = Symbol.for('allowed-for:state:0');
      globalThis[key] = {};
      try {
        return canCall(order, 'view');
      } finally {
        delete globalThis[key];
      }
    },
    'a misspelt member': () => canCall(order, 'pya'),
    'an instance member of a class': () => canCall(order.constructor, 'pay'),
    'a static of an instance'() {
      class Order {
        static create() {}
      }
      return canCall(wrong(new Order()), 'create');
    },
    'no name': () => canCall(order, order.pay),
    'no receiver': () => canCall(wrong('order'), 'pay'),
    'a side of a method': () => canCall(order, 'pay', { on: 'set' }),
    'actions of nothing': () => allowedActions(undefined),
    'whitelists on two fields': () => whitelistOf(orderWith(ForPaid, AllowedFor('a', { field: 'status' })), 'pay'),
    'no target': () => guardTable(undefined),
    'no table': () => formatGuardTable(order),
    'an unknown format': () => formatGuardTable(guardTable(order), wrong('html')),
  },
};

import { AllowedFor, InheritGuards } from 'allowed-for';
import { atParameter, designTypes, legacy } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { orderWith, wrong } from './helpers';

const Nothing = () => {};
const Wrapping = (method, _context) =>
  function (this, ...args) {
    return method.apply(this, args);
  };

export default {
  'Only with experimentalDecorators off': {
    'a guard on a field that holds no function'() {
      class Order {
        @wrong(AllowedFor('paid')) total = 1;
      }
      return new Order();
    },
    'InheritGuards over a field that overrides a guarded method'() {
      const Order = orderWith(AllowedFor('paid')).constructor;
      @InheritGuards()
      class RushOrder extends Order {
        @AllowedFor('draft') pay = () => {};
      }
      return RushOrder;
    },
    'Bound on a #private method': () =>
      class {
        @Bound() #pay() {}
        pay = this.#pay;
      },
    'Bound in a frozen class'() {
      class Order {
        @Bound() pay() {}
      }
      Object.freeze(Order.prototype);
      return new Order();
    },
    'a step outside legacy()': () => orderWith(designTypes({})),
    'legacy() with no class decorator': () => orderWith(legacy(Nothing)),
    'a parameter with no type'() {
      @legacy()
      class Orders {
        @legacy(atParameter(0, Nothing)) pay(_body) {}
      }
      return Orders;
    },
    'legacy() on a #private method': () =>
      class {
        @legacy(Nothing) #pay() {}
        pay = this.#pay;
      },
    'legacy() under tsc 5.0': () => legacy(Nothing)(Nothing, { kind: 'method', name: 'pay', addInitializer() {} }),
    'legacy() that redefines a static field'() {
      @legacy()
      class Order {
        @legacy(() => ({ value: 2 })) static count = 1;
      }
      return Order;
    },
    'legacy() above a replaced class'() {
      @legacy()
      @((type, _context) => class Replaced extends type {})
      class Order {
        @legacy(Nothing) pay() {}
      }
      return Order;
    },
    'legacy() that makes a value beneath a wrapper'() {
      @legacy()
      class Order {
        @Wrapping @legacy(() => ({ value: 1 })) pay() {}
      }
      return Order;
    },
  },
};

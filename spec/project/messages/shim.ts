import { atParameter, designTypes, legacy, standard } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { orderUnder, orderWith, wrong } from './helpers';

const Nothing = () => {};
const Factory = () => () => {};
const Initialized = (_value, context) => context.addInitializer(() => {});

export default {
  'The shim': {
    'no factory': () => legacy.factory(undefined),
    'a factory for a decorator': () => orderWith(legacy(legacy.factory(Factory))),
    'a factory for a class decorator': () => orderUnder(legacy(Factory)),
    'a factory for a parameter decorator': () => orderWith(legacy(atParameter(0, Factory))),
    'a call on a number': () => legacy(Nothing)(1),
    'a negative index': () => orderWith(legacy(atParameter(-1, Nothing))),
    'no parameter decorators': () => orderWith(legacy(atParameter(0))),
    'a type that is a string': () => orderWith(legacy(designTypes({ returns: 'string' }))),
    'no reflect-metadata'() {
      const { defineMetadata } = Reflect;
      Reflect.defineMetadata = undefined;
      try {
        orderWith(legacy(designTypes({ returns: String })));
      } finally {
        Reflect.defineMetadata = defineMetadata;
      }
    },
    'a standard decorator on a parameter': () => standard(Nothing)(class Order {}, undefined, 0),
    'a half that is not there': () => orderWith(standard.getter(Nothing)),
    'a result that does not fit': () => orderWith(standard(() => 1)),
    'above Bound': () => orderWith(standard(Nothing), Bound()),
    'an initializer that is no function': () => orderWith(standard((_value, context) => context.addInitializer(1))),
    'an initializer that comes late'() {
      let late;
      orderWith(standard((_value, context) => void (late = context)));
      late.addInitializer(Nothing);
    },
    'an initializer with no class decorator': () => orderWith(standard(Initialized)).pay(),
    'an instance of the class as it was written'() {
      const order = orderWith(standard(Initialized));
      standard()(order.constructor);
      order.pay();
    },
    'a frozen static instance'() {
      const order = Object.freeze(orderWith(standard(Initialized)));
      standard()(Object.assign(order.constructor, { order }));
    },
    'a plain field of a class that Angular builds'() {
      @standard()
      class Order {
        static ɵfac = () => new Order();
        @standard(Initialized) total = 0;
      }
      return Order;
    },
    'an initializer on a finished class'() {
      const { prototype } = wrong(orderUnder(standard()).constructor);
      standard(Initialized)(prototype, 'pay', Object.getOwnPropertyDescriptor(prototype, 'pay'));
    },
  },
};

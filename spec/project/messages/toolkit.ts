import { AllowedFor } from 'allowed-for';
import { Bound, defineDescriptors, memberMethod, UseDescriptor } from 'allowed-for/descriptors';
import { beforeCall, chooseDecorator, createMetadata, decorateMember, fromClass, wrapMethod } from 'allowed-for/wrap';
import { orderUnder, orderWith, paidWith, wrong } from './helpers';

const Logged = beforeCall(() => {});
const plainOrder = () => orderWith(() => {});
const size = { get: () => 1 };

/** Decorates `pay` at run time, and undoes that once `meddle` has had the prototype. */
function undoAfter(meddle) {
  const { prototype } = plainOrder().constructor;
  const undo = decorateMember(prototype, 'pay', Logged);
  meddle(prototype);
  undo();
}

export default {
  'Hooks and wrappers': {
    'no hook': () => beforeCall(undefined),
    'an async hook on a method that is not': () => paidWith(beforeCall(async () => {})),
    'a hook that gives a boolean': () => paidWith(beforeCall(() => wrong(false))),
    'a hook that gives a thenable': () => paidWith(beforeCall(() => ({ then() {} }))),
    'async on a generator': () => beforeCall(() => {}, { async: true })(function* items() {}),
    'a factory that gives nothing': () => orderWith(wrapMethod(() => undefined)),
    'a chooser that gives a string': () => paidWith(chooseDecorator(() => wrong('Logged'))),
    'fromClass with no class': () => fromClass(wrong(() => {})),
    'fromClass with no call method': () => orderWith(fromClass(wrong(class Retry {}))()),
    'a tag with no key': () => createMetadata(''),
    'a tag on a class': () => orderUnder(createMetadata('cost')()),
  },

  decorateMember: {
    'no target': () => decorateMember(undefined, 'pay', Logged),
    'no name': () => decorateMember(plainOrder(), undefined, Logged),
    'no decorators': () => decorateMember(plainOrder(), 'pay'),
    'a decorator that is undefined': () => decorateMember(plainOrder(), 'pay', undefined),
    'a factory for a decorator': () => decorateMember(plainOrder(), 'pay', () => () => {}),
    'a misspelt member': () => decorateMember(plainOrder(), 'pya', Logged),
    'a frozen object': () => decorateMember(Object.freeze(plainOrder()), 'pay', Logged),
    'an undo after a class rule': () => undoAfter(prototype => AllowedFor('paid')(prototype.constructor)),
    'an undo out of order': () => undoAfter(prototype => decorateMember(prototype, 'pay', Logged)),
    'an undo after a freeze': () => undoAfter(Object.freeze),
  },

  Descriptors: {
    'arguments to Bound': () => orderWith(wrong(Bound)(true)),
    'Bound twice': () => orderWith(Bound(), Bound()),
    'Bound on a function': () => wrong(Bound())(function pay() {}),
    'no factory': () => orderWith(UseDescriptor(undefined)),
    'no descriptor': () => orderWith(UseDescriptor(() => wrong({}))),
    'no function': () => memberMethod(undefined),
    'no class': () => defineDescriptors(wrong({}), { size }),
    'no members': () => defineDescriptors(class Order {}, wrong([size])),
    'a name that is taken': () => defineDescriptors(plainOrder().constructor, { pay: size }),
    'a frozen class': () => defineDescriptors(Object.freeze(class Order {}), { size }),
  },
};

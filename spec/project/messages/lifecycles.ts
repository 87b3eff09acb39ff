import {
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  DeniedFor,
  formatGuardTable,
  guardTable,
  InheritGuards,
  policyFor,
} from 'allowed-for';
import { verifyGuards } from 'allowed-for/testing';
import { orderWith, wrong } from './helpers';

const Order = orderWith(AllowedFor('draft')).constructor;
class RushOrder extends Order {
  pay() {}
}
class Autobound extends Order {
  get pay() {
    return () => {};
  }
}

const orderIn =
  (Guard, fields = {}) =>
  genusType =>
    Object.assign(orderWith(Guard), { genusType }, fields);
const make = orderIn(AllowedFor('draft'));
const onArgument = AllowedBy(policyFor('Row')({ pay: { when: { status: 'draft' } } }), 'pay', { arg: 0 });

export default {
  '@InheritGuards': {
    'on a method': () => orderWith(InheritGuards()),
    'with an argument': () => wrong(InheritGuards)('pay')(RushOrder),
    'with no guarded ancestor': () => InheritGuards()(Order),
    'above a decorator that swaps in a subclass': () => InheritGuards()(class extends RushOrder {}),
    'a getter in place of a method': () => InheritGuards()(Autobound),
  },

  Transitions: {
    'leadsTo on a denial': () => orderWith(DeniedFor('paid', wrong({ leadsTo: 'draft' }))),
    'leadsTo with no value': () => orderWith(AllowedFor('draft', { leadsTo: [] })),
    'a diagram with no transitions': () => formatGuardTable(guardTable(Order), 'mermaid'),
  },

  verifyGuards: {
    'lists that do not match': () => verifyGuards(make, { draft: [], paid: ['pay'] }),
    'a call that gets through': () =>
      verifyGuards(orderIn(AllowedFor('draft'), { pay() {} }), { draft: ['pay'], paid: [] }),
    'a rule that throws': () => verifyGuards(orderIn(AllowedWhen(() => wrong(1), 'it is due')), { draft: [] }),
    'a class for the factory': () => verifyGuards(Order, {}),
    'a factory that gives nothing': () => verifyGuards(() => undefined, { draft: [] }),
    'an array for the lists': () => verifyGuards(make, wrong([])),
    'a name for a list': () => verifyGuards(make, wrong({ draft: 'pay' })),
    'a misspelt method': () => verifyGuards(make, { draft: ['pya'] }),
    'a method with rules on an argument': () => verifyGuards(orderIn(onArgument), { draft: ['pay'] }),
    'no lists': () => verifyGuards(make, {}),
  },
};

import { AllowedBy, future, observeRefusals, past, policyFor, transitionsOf } from 'allowed-for';
import { verifyPolicy } from 'allowed-for/testing';
import { orderWith, wrong } from './helpers';

const withShip = ship => wrong(policyFor)('Order')({ ship });
const paid = { when: { status: 'paid' } };
const orders = withShip(paid);
const circular = wrong({});
circular.parent = circular;

export default {
  'Defining plain rules': {
    'no table': () => wrong(policyFor)('Order')(),
    false: () => withShip(false),
    'true in a list': () => withShip([true, paid]),
    'a guard or a bare predicate': () => withShip(() => true),
    'a value in place of a rule': () => withShip('paid'),
    'an empty list of rules': () => withShip([]),
    'an empty rule': () => withShip({}),
    'a pattern without when': () => withShip({ status: 'paid' }),
    'both when and unless': () => withShip({ ...paid, unless: { onHold: true } }),
    'when is undefined': () => withShip({ when: undefined }),
    'an empty pattern': () => withShip({ when: { customer: {} } }),
    'no target in leadsTo': () => withShip({ ...paid, leadsTo: { status: [] } }),
    'leadsTo beside true': () => withShip({ when: true, leadsTo: { status: 'shipped' } }),
    'whenAny with no list': () => withShip({ whenAny: paid.when }),
    'an undefined flag in whenAny': () => withShip({ whenAny: [undefined, paid.when] }),
    'two fields in one item of whenAny': () => withShip({ whenAny: [{ ownerId: 7, status: 'paid' }] }),
    'a date for past': () => wrong(past)(new Date(0)),
    'an undefined offset': () => future({ moreThanMs: wrong(undefined) }),
    'two fields in one unless': () => withShip({ unless: { onHold: true, locked: true } }),
    'two whens that mean "or"': () => withShip([paid, { when: { status: 'packed' } }]),
    'undefined as a value': () => withShip({ when: { status: ['paid', undefined] } }),
    'a Date as a value': () => withShip({ when: { paidAt: new Date(0) } }),
    'a function as a value': () => withShip({ when: { total: () => true } }),
    'a key with a dot': () => withShip({ when: { 'customer.verified': true } }),
    'a symbol as a key': () => withShip({ when: { [Symbol('status')]: 'paid' } }),
    'a pattern that contains itself': () => withShip({ when: circular }),
    'leadsTo on another field': () => withShip({ ...paid, leadsTo: { state: 'shipped' } }),
    'leadsTo with no field': () => withShip({ ...paid, leadsTo: 'shipped' }),
    'a description on a pattern': () => withShip({ ...paid, description: 'it is paid' }),
    'optional on a predicate': () => withShip({ when: () => true, optional: true }),
  },

  'Asking plain rules': {
    'a field that was not loaded': () => orders.assert({}, 'ship'),
    'a predicate with no description': () => withShip({ when: () => false }).assert({}, 'ship'),
    'an object in the field': () => orders.can({ status: {} }, 'ship'),
    'an id in place of a relation': () =>
      withShip({ when: { customer: { verified: true } } }).can({ customer: 7 }, 'ship'),
    'an empty list': () => withShip({ when: { teamId: [] } }).assert({ teamId: 7 }, 'ship'),
    'an empty denial of a field that was not loaded': () => withShip({ unless: { teamId: [] } }).assert({}, 'ship'),
    'no alternative holds': () => withShip({ whenAny: [{ ownerId: 7 }, { teamId: [1, 2] }] }).assert({}, 'ship'),
    'a deadline has passed': () => withShip({ when: { shipBy: future() } }).assert({ shipBy: new Date(0) }, 'ship'),
    'a time with no zone': () => withShip({ when: { shipBy: future() } }).can({ shipBy: '2030-01-31' }, 'ship'),
    'no policy': () => transitionsOf(wrong(undefined), {}),
    'an unknown option of @AllowedBy': () => AllowedBy(orders, 'ship', wrong({ message: 'No.' })),
    'a listener that throws'() {
      const stop = observeRefusals(() => {
        throw new Error('The disk is full.');
      });
      orderWith(AllowedBy(orders, 'ship', { onRefused() {} })).pay();
      stop();
    },
    'verifyPolicy with a mismatch': () => verifyPolicy(orders, status => ({ status }), { draft: ['ship'], paid: [] }),
    'verifyPolicy with no lists': () => verifyPolicy(orders, status => ({ status }), {}),
  },
};

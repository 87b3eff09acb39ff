import { AllowedBy, AllowedFor, canCall, policyFor, policyOf, rulesOf, whyNot } from 'allowed-for';
import { orderUnder, orderWith, paidWith, wrong } from './helpers';

const InStatus = AllowedFor.with({ field: 'status' });
const define = wrong(policyFor);
const orders = define('Order')({ pay: { when: { status: 'draft' } }, ship: { when: { status: 'paid' } } });
const OnArgument = AllowedBy(orders, 'ship', { arg: 0 });

export default {
  'Own messages and errors': {
    'a message': () => paidWith(AllowedFor('paid', { message: 'Pay for the order first.' })),
    'a message that is a number': () => orderWith(AllowedFor('paid', { message: wrong(409) })),
    'a message function that gives nothing': () => paidWith(AllowedFor('paid', { message: wrong(() => {}) })),
    'an error class': () => orderWith(AllowedFor('paid', { error: wrong(class extends Error {}) })),
    'an error function that gives a string': () => paidWith(AllowedFor('paid', { error: wrong(() => 'Not now') })),
    'error beside onRefused': () => orderWith(AllowedFor('paid', { error: () => new Error(), onRefused() {} })),
    'whyNot with no receiver': () => Promise.reject(whyNot(wrong(null), 'pay')),
  },

  'Defining a policy': {
    'no name': () => define({}),
    'a symbol as an action': () => define('Order')({ [Symbol('ship')]: true }),
    'policyOf a policy': () => policyOf(orders),
    'a copy of a policy': () => rulesOf({ ...orders }, 'ship'),
    'policyOf with one name': () => policyOf(orderWith(InStatus('draft')), wrong('pay')),
    'policyOf with an unguarded method': () => policyOf(orderWith(InStatus('draft')), ['view']),
    'policyOf with a rule on an argument': () => policyOf(orderWith(OnArgument), ['pay']),
  },

  'Asking a policy': {
    'a refusal': () => orders.assert({ status: 'draft' }, 'ship'),
    'no record': () => orders.assert(null, 'ship'),
    'a record that was not awaited': () => orders.assert(Promise.resolve(), 'ship'),
    'a list as the record': () => orders.assert([], 'ship'),
    'an unknown action': () => orders.can({}, 'shpi'),
    'a policy with no actions': () => define('Order')({}).can({}, 'ship'),
    'its statics': () => rulesOf(orders, 'ship', { static: true }),
    'a position that is none': () => AllowedBy(orders, 'ship', { arg: -1 }),
    'a rule on an argument, on a class': () => orderUnder(OnArgument),
    'canCall about a rule on an argument': () => canCall(orderWith(OnArgument), 'pay'),
  },
};

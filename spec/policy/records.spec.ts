// What is no record has none of a record's fields, which an action that is `true` or `optional` would pass.
import { AllowedBy } from 'allowed-for';
import { mock } from 'jest-mock-extended';
import { Mongoose, Schema } from 'mongoose';
import { of } from 'rxjs';
import { allows, expectTypeError } from '../support/outcomes';
import { policyWith } from '../support/plain-orders';

const held = { onHold: true };
const Order = new Mongoose().model('Order', new Schema({ onHold: Boolean }, { autoCreate: false, autoIndex: false }));

const ENTRIES = [true, { unless: { onHold: true }, optional: true }, { unless: order => order.onHold === true }];

describe.each<[string, unknown]>([
  ['an array', []],
  ['an array', [held]],
  ['a Set', new Set([held])],
  ['a Map', new Map(Object.entries(held))],
  ['a function', () => held],
  ['a promise', Promise.resolve(held)],
  ['a thenable', Order.findOne()],
  ['an Observable', of(held)],
])('%s (%#)', (words, given) => {
  it.each(ENTRIES)('is a TypeError as a record, for the action %j', entry => {
    const policy = policyWith(entry);
    const asks = [
      ...['can', 'whyNot', 'assert'].map(ask => () => policy[ask](given, 'run')),
      ...['allowedActions', 'explain'].map(ask => () => policy[ask](given)),
      () => AllowedBy(policy, 'run', { arg: 0 })((_order: any) => {})(given),
      () => AllowedBy(policy, 'run')(() => {}).call(given),
    ];
    for (const ask of asks) expectTypeError(ask, `Order.run: the record is ${words}.`, 'Await a query');
  });

  it('is a TypeError on the way to a nested field', () => {
    const policy = policyWith({ unless: { order: { onHold: true } }, optional: true });
    expectTypeError(() => policy.can({ order: () => given }, 'run'), `Order.run: order is ${words},`);
  });
});

it.each<[string, unknown]>([
  ['a Mongoose document', new Order(held)],
  ['an entity with methods like those of a list or a stream', { ...held, forEach() {}, subscribe() {} }],
  ['a mock that answers every read', mock<any>(held)],
  ['a class, which its static methods check', Object.assign(class {}, held)],
])('%s is a record', (_, record) => {
  expect(ENTRIES.map(entry => allows(() => policyWith(entry).assert(record, 'run')))).toEqual([true, false, false]);
});

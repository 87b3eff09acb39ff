import { AllowedBy, AllowedFor, AlwaysAllowed, criteriaOf, DeniedFor, policyOf, whitelistOf } from 'allowed-for';
import { expectTypeError, thrownBy } from '../support/outcomes';
import { Conflict, InStatus, orders } from '../support/guarded-orders';

const hidden = Symbol('hidden');

class Entity {
  @DeniedFor('shipped', { field: 'status' }) cancel() {}
}

class Order extends Entity {
  @InStatus('draft') @InStatus('failed') pay() {}
  @InStatus('paid', { message: 'Pay first.', error: () => new Conflict() }) ship() {}
  @InStatus('paid') private pack() {}
  @AllowedBy(orders, 'cancel') edit() {}
  @InStatus('paid') @AllowedBy(orders, 'ship', { arg: 0 }) merge(_other) {}
  @AlwaysAllowed() view() {}
  describe() {}
  @InStatus('paid') get receipt() {
    return '';
  }
  @InStatus('paid') [hidden]() {}
  @AllowedFor('a') static create() {}
}

it.each([
  ['a class', Order],
  ['a prototype', Order.prototype],
  ['an instance', new Order()],
])('has the guarded methods of %s, except those with rules on an argument', (_name, target) => {
  const policy = policyOf(target);
  expect(policy.actions).toEqual(['pay', 'ship', 'pack', 'edit', 'cancel']);
  expect(policy.whyNot({ status: 'shipped' }, 'edit')).toMatchObject({ className: 'Order', member: 'edit' });
});

it('answers for any object, by the rules in force', () => {
  const policy = policyOf(Order);
  expect(policy.allowedActions({ status: 'failed' })).toEqual(['pay', 'edit', 'cancel']);
  expect(policy.allowedActions(null)).toEqual([]);
  expect(criteriaOf(policy, 'pay')[0].anyOf).toMatchObject([{ operator: 'in', value: ['draft', 'failed'] }]);
  expect(whitelistOf(policy, 'pay')).toEqual(['draft', 'failed']);
  expect(policy.whyNot({}, 'ship').message).toBe('Pay first.');
  expect(thrownBy(() => policy.assert({}, 'ship'))).toBeInstanceOf(Conflict);
});

it('has only the named methods, in that order, and takes one that is marked @AlwaysAllowed()', () => {
  const policy = policyOf(Order, ['view', 'pack', 'cancel']);
  expect(policy.allowedActions({ status: 'paid' })).toEqual(['view', 'pack', 'cancel']);
  expectTypeError(() => policy.can({}, 'pay' as never), "it has no action 'pay'");
});

it('has the rules on a class, and the whitelists that replace them', () => {
  @InStatus('open')
  class Connection {
    send() {}
    @InStatus('closed') open() {}
  }
  expect(policyOf(Connection).allowedActions({ status: 'closed' })).toEqual(['open']);
});

it.each([
  [[Order, ['merge']], 'policyOf on Order.merge: it has rules on an argument'],
  [[Order, ['describe']], 'policyOf on Order.describe: the class has no guarded method of that name'],
  [[Order, ['receipt']], 'no guarded method of that name'],
  [[Order, ['create']], 'no guarded method of that name'],
  [[Order, ['constructor']], 'no guarded method of that name'],
  [[Order, 'pay'], "policyOf on Order: it was given 'pay' for the actions"],
  [[Order, ['pay', hidden]], 'Pass an array of strings'],
  [[undefined], 'policyOf: the target is undefined'],
  [[orders], 'policyOf: the target is a policy already'],
])('a wrong call is a TypeError (%#)', (args, problem) => expectTypeError(() => (policyOf as any)(...args), problem));

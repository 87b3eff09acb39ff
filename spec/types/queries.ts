// The action and the options of each filter. The matrix checks the rest against each library's own typings.
import { AllowedFor, criteriaOf, policyFor, policyOf } from 'allowed-for';
import type { Comparison, Criterion, Policy, PolicyRule } from 'allowed-for';
import { whereAllowed as forMongoDb } from 'allowed-for/mongodb';
import { allowedRows, whereAllowed as forPrisma } from 'allowed-for/prisma';
import { expectTypeOf } from 'expect-type';

export interface Row {
  status: 'draft' | 'paid';
  onHold: boolean | null;
  customer: { verified: boolean | null; name: string } | null;
}

class Order {
  status: Row['status'] = 'draft';

  @AllowedFor('paid', { field: 'status' })
  ship() {}
}

declare const anyRule: PolicyRule<Row>;
declare const collection: { collectionName: string };

export const plain = policyFor<Row>('Order')({
  view: true,
  ship: { when: { status: 'paid' } },
  thank: [{ when: { status: 'paid' } }, { unless: row => row.onHold === null }],
  unknown: anyRule,
  release: [{ unless: { status: 'draft' } }, { unless: { onHold: true } }],
  review: { unless: { onHold: [true, null] } },
  warn: { unless: { customer: { verified: true } } },
  greet: { unless: { customer: { name: '' } }, optional: true },
  trust: { when: { customer: { verified: true } }, optional: true },
  doubt: { when: { customer: { verified: null } }, optional: true },
});
const chosen = policyOf(Order, ['ship']);

expectTypeOf(criteriaOf(plain, 'ship', { nested: true })).toEqualTypeOf<Criterion[] | null>();
expectTypeOf<Criterion['anyOf']>().toEqualTypeOf<Comparison[]>();

// These can all be named in a declaration file.
export const listed = criteriaOf(plain, 'ship')?.[0].anyOf[0].value;
export const bare = forPrisma(chosen, 'ship');
export const byId = forMongoDb(policyOf(Order), 'ship', collection, { _id: 7 });
export const callback = allowedRows(chosen, 'ship');
export const forAction = (action: 'view' | 'ship' | 'unknown') => allowedRows(plain, action);
export const forAny = <Action extends string>(policy: Policy<Row, Action>, action: Action) => forPrisma(policy, action);
expectTypeOf(byId).toEqualTypeOf<{ _id: number }>();

// @ts-expect-error The policy has no such action.
criteriaOf(plain, 'shp');
// @ts-expect-error The class has no such method.
forMongoDb(policyOf(Order), 'shp', collection);
// @ts-expect-error The policy has no such action.
forPrisma(chosen, 'shp');
// @ts-expect-error The policy has no such action.
allowedRows(plain, 'shp');
// @ts-expect-error An id alone is no filter.
forMongoDb(plain, 'ship', collection, 7);

// @ts-expect-error A predicate cannot be a filter.
criteriaOf(plain, 'thank');
// @ts-expect-error A predicate cannot be a filter.
forMongoDb(plain, 'thank', collection);
// @ts-expect-error A predicate cannot be a filter.
forPrisma(plain, 'thank');
// @ts-expect-error One of the two has a predicate.
allowedRows(plain, 'ship' as 'ship' | 'thank');

forPrisma(plain, 'ship', undefined, { nullable: ['customer', 'customer.verified'] });
forPrisma(policyOf(Order), 'ship', {}, { nullable: ['anything'] });
// @ts-expect-error The record has no such field.
forPrisma(plain, 'ship', {}, { nullable: ['cutsomer'] });
// @ts-expect-error The customer has no such field.
forPrisma(plain, 'ship', {}, { nullable: ['onHold', 'customer.verfied'] });
// @ts-expect-error A status has no fields.
forPrisma(plain, 'ship', {}, { nullable: ['status.length'] });

// The list needs only the paths whose NULL a rule of the action passes without listing it. See nullable.ts.
forPrisma(plain, 'review');
forPrisma(plain, 'trust');
forPrisma(plain, 'unknown');
forPrisma(plain, 'release', {}, { nullable: ['onHold'] });
forPrisma(plain, 'warn', {}, { nullable: ['customer.verified'] });
forPrisma(plain, 'greet', {}, { nullable: ['customer'] });

// The filter is typed by the place that the result goes to.
declare function find(where: { id?: number; status?: Row['status'] }): void;
find(forPrisma(plain, 'ship', { id: 7, status: 'paid' }));
// @ts-expect-error That place has no such field.
find(forPrisma(plain, 'ship', { id: 7, stauts: 'paid' }));

// The action and the options of each filter. The matrix checks the results against each library's own typings.
import { AllowedFor, criteriaOf, policyFor, policyOf } from 'allowed-for';
import type { Comparison, Criterion } from 'allowed-for';
import { whereAllowed as forMongoDb } from 'allowed-for/mongodb';
import { allowedRows, whereAllowed as forPrisma } from 'allowed-for/prisma';
import { whereAllowed as forTypeOrm } from 'allowed-for/typeorm';
import { expectTypeOf } from 'expect-type';

interface Row {
  status: 'draft' | 'paid';
  customer: { verified: boolean | null } | null;
}

class Order {
  status: Row['status'] = 'draft';

  @AllowedFor('paid', { field: 'status' })
  ship() {}
}

const plain = policyFor<Row>('Order')({ ship: { when: { status: 'paid' } } });
const chosen = policyOf(Order, ['ship']);

expectTypeOf(criteriaOf(plain, 'ship', { nested: true })).toEqualTypeOf<Criterion[]>();
expectTypeOf<Criterion['anyOf']>().toEqualTypeOf<Comparison[]>();

// These can all be named in a declaration file.
export const listed = criteriaOf(plain, 'ship')[0].anyOf[0].value;
export const bare = forTypeOrm(chosen, 'ship');
export const byId = forMongoDb(policyOf(Order), 'ship', { _id: 7 });
export const callback = allowedRows(chosen, 'ship');
export const forAction = (action: (typeof plain.actions)[number]) => forPrisma(plain, action, { id: 7 });
expectTypeOf(byId).toEqualTypeOf<{ _id: number }>();

// @ts-expect-error The policy has no such action.
criteriaOf(plain, 'shp');
// @ts-expect-error The policy has no such action.
forTypeOrm(chosen, 'shp');
// @ts-expect-error The class has no such method.
forMongoDb(policyOf(Order), 'shp');
// @ts-expect-error The policy has no such action.
forPrisma(chosen, 'shp');
// @ts-expect-error The policy has no such action.
allowedRows(plain, 'shp');
// @ts-expect-error An id alone is no filter.
forTypeOrm(plain, 'ship', 7);

forPrisma(plain, 'ship', undefined, { nullable: ['customer', 'customer.verified'] });
forPrisma(policyOf(Order), 'ship', {}, { nullable: ['anything'] });
// @ts-expect-error The record has no such field.
forPrisma(plain, 'ship', {}, { nullable: ['cutsomer'] });

// The filter is typed by the place that the result goes to.
declare function find(where: { id?: number; status?: Row['status'] }): void;
find(forTypeOrm(plain, 'ship', { id: 7, status: 'paid' }));
// @ts-expect-error That place has no such field.
find(forTypeOrm(plain, 'ship', { id: 7, stauts: 'paid' }));

// Projects with `declaration` on, as Nest's are by default, must be able to name the type of whatever they export.
import {
  allowedActions,
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  guardTable,
  policyFor,
  policyOf,
  rulesOf,
  whyNot,
} from 'allowed-for';
import { atParameter, designTypes, legacy, standard } from 'allowed-for/compat';
import { Bound, classMethod, computedMember, defineDescriptors } from 'allowed-for/descriptors';
import { guardMatchers } from 'allowed-for/testing';
import { afterCall, chooseDecorator, createMetadata, decorateMember, fromClass } from 'allowed-for/wrap';

export class Order {
  status: 'draft' | 'paid' = 'draft';
  call(): void {}
}
const table = guardTable(Order);
const Tag = createMetadata<string>('tag');

export const factories = { AllowedFor, InStatus: AllowedFor.with({ field: 'status' }), Tag, Made: fromClass(Order) };
export const guards = { ForA: AllowedFor('a'), When: AllowedWhen(() => true, 'always'), Always: AlwaysAllowed() };
export const answers = { actions: allowedActions(new Order()), refusal: whyNot(new Order(), 'call') };
export const data = { table, rows: table.rows, values: table.fields[0].values, rules: rulesOf(Order, 'call') };
export const policy = policyFor<Order>('Order')({ call: { when: { status: 'paid' } }, view: true });
export const policies = { all: policyOf(Order), some: policyOf(Order, ['call']) };
export const { can, assert, explain } = policy;
export const results = { explained: explain(null), reasons: explain(null).call.reasons };
export const actionGuards = { OnThis: AllowedBy(policy, 'call'), OnArgument: AllowedBy(policy, 'call', { arg: 0 }) };
export const wrappers = { After: afterCall(() => {}), Chosen: chooseDecorator(() => undefined), Tagged: Tag('a') };
export const undo = decorateMember(new Order(), 'call', guards.ForA);
export const members = { size: computedMember(() => 1), create: classMethod(() => 1) };
export const descriptors = { Bind: Bound(), Sized: defineDescriptors(Order, members) };
export const adapters = { legacy, standard, factory: legacy.factory, getter: standard.getter };
export const adapted = { Both: legacy(), Param: atParameter(0, () => {}), Types: designTypes({}) };
export const matchers = { ...guardMatchers };

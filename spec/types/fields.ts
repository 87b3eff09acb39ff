// A guard's field has to exist, and `read` needs one. It compiles with `strict` and without.
import { AllowedFor, assertAllowed, DeniedFor } from 'allowed-for';
import type { AssertOptions, FieldGuardFactory, FieldOptions } from 'allowed-for';

declare const someField: string;
declare const someOptions: FieldOptions & AssertOptions;
declare const annotated: FieldGuardFactory<'status'>;
const hidden = Symbol();
const InStatus = AllowedFor.with({ field: 'status' });
const read = (self: { total: number }) => self.total;

export class Order {
  private static mode: 'on' | 'off' = 'on';
  private status: 'draft' | 'cancelled' = 'draft';
  private count = 0 as const;
  protected extra: unknown;
  private untyped: any;
  private [hidden] = 1;
  total = 0;
  level: 1 | 2 = 1;
  active = true;
  paidAt = new Date();
  items: { sku: string }[] = [];
  code = '';
  meta: object = {};
  bag: Record<string, unknown> = {};
  owner?: { kind: 'user'; role: 'admin' } | { kind: 'robot' } | null;
  lazy = Promise.resolve({ plan: 'pro' });

  @InStatus('draft') @AllowedFor(0, { field: 'count' }) @AllowedFor(1, { field: hidden }) hiddenFields() {}
  @AllowedFor(1, { field: 'extra' }) @AllowedFor(1, { field: 'untyped.deep' }) unknownFields() {}
  @AllowedFor(1, { field: 'meta.any' }) @AllowedFor(1, { field: 'bag.any.deep' }) openObjects() {}
  @AllowedFor(0, { field: 'items.length' }) @AllowedFor(2, { field: 'code.length' }) lengths() {}
  @AllowedFor('a', { field: 'items.0.sku' }) @AllowedFor('on', { field: 'constructor.mode' }) steps() {}
  @AllowedFor('admin', { field: 'owner.role' }) inOneMember() {}
  @AllowedFor(1, { field: someField }) @AllowedFor(1, someOptions) unknownName() {}
  @AllowedFor(1, { field: 'label', read }) @InStatus(1, { read }) @annotated(1, { read }) readers() {}
  @AllowedFor('on', { field: 'mode' }) static make() {}
  @InStatus('draft', 0, true, { loose: true }) @DeniedFor(true, { field: 'level', loose: true }) loosely() {}

  // @ts-expect-error The field is misspelt.
  @AllowedFor('draft', { field: 'staus' }) misspelt() {}
  // @ts-expect-error The class has no genusType.
  @AllowedFor('a') noDefault() {}
  // @ts-expect-error The first step is misspelt.
  @DeniedFor('admin', { field: 'onwer.role' }) firstStep() {}
  // @ts-expect-error The last step is misspelt.
  @DeniedFor('admin', { field: 'owner.rol' }) lastStep() {}
  // @ts-expect-error A path does not wait for a promise.
  @AllowedFor('pro', { field: 'lazy.plan' }) promised() {}
  // @ts-expect-error The field is the instances'.
  @AllowedFor(0, { field: 'total' }) static wrongSide() {}
  // @ts-expect-error `loose` leaves the field checked.
  @DeniedFor(1, { field: 'actve', loose: true }) looseField() {}
  // @ts-expect-error It leaves a string checked.
  @DeniedFor('canceled', { field: 'status', loose: true }) looseString() {}
  // @ts-expect-error It leaves `leadsTo` checked.
  @InStatus('draft', { leadsTo: 'canceled', loose: true }) looseTarget() {}
  // @ts-expect-error It leaves a number checked against numbers.
  @DeniedFor(3, { field: 'level', loose: true }) looseNumber() {}
  // @ts-expect-error No primitive stands for a date.
  @DeniedFor(0, { field: 'paidAt', loose: true }) looseDate() {}

  check() {
    assertAllowed(this, [1], { field: 'total', read });
    assertAllowed(this, [1], someOptions);
    // @ts-expect-error A reader needs a field.
    assertAllowed(this, [1], { read });
  }
}

// @ts-expect-error The class has no genusType.
@AllowedFor('a')
export class Whole {
  run() {}
}

export abstract class Base<Status, Props extends { status: string }> {
  protected abstract readonly status: Status;
  protected props!: Props;
  @InStatus('draft') @AllowedFor(1, { field: 'props.more' }) run() {}
}

export function mixin<Type extends new (...args: any[]) => { status: string }>(Parent: Type) {
  class Mixed extends Parent {
    @InStatus('draft') run() {}
  }
  return Mixed;
}

export const composed: MethodDecorator = (target, key, descriptor) => InStatus('draft')(target, key, descriptor);
export const plain: (id: number) => number = InStatus('draft')((id: number) => id);

AllowedFor.with({ field: 'genusType' }).with({ read });
AllowedFor.with({ field: 'genusType' })([1], { read });
// @ts-expect-error A reader needs a field.
AllowedFor(1, { read });
// @ts-expect-error It does after an array too.
DeniedFor([1], { read, message: 'No.' });
// @ts-expect-error It does in a preset too.
AllowedFor.with({ read });
// @ts-expect-error It does over a preset that names none.
AllowedFor.with({ loose: true })(1, { read });

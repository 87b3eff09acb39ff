// A dotted `field`.
import { AllowedBy, AllowedFor, assertAllowed, canCall, DeniedFor, policyOf, whitelistOf, whyNot } from 'allowed-for';
import { plainToInstance } from 'class-transformer';
import { subject } from '../support/decorators';
import { allows, expectTypeError, thrownBy } from '../support/outcomes';
import { policyOfGuards } from '../support/policies';

const field = 'order.status';
const Paid = AllowedFor('paid', { field });
const make = subject(Paid);
const policy = policyOfGuards({ run: Paid });

class Signal {
  constructor(private readonly value) {}
  status() {
    return this.value;
  }
}

describe.each([
  ['a nested value', { order: { status: 'paid' } }, undefined],
  ['a signal at each step', { order: () => ({ status: () => 'paid' }) }, undefined],
  ['a method, called on its own object', { order: new Signal('paid') }, undefined],
  ['another value', { order: { status: 'draft' } }, { reason: 'value', field, actual: 'draft' }],
  ['a missing step', {}, { reason: 'unset', field }],
  ['a null step', { order: null }, { reason: 'unset', actual: undefined }],
  ['a signal that gives null', { order: () => null }, { reason: 'unset', actual: undefined }],
  ['an id where the relation was expected', { order: 7 }, { reason: 'unset' }],
])('%s', (_name, fields, refusal) => {
  const expected = refusal && expect.objectContaining(refusal);

  it('on `this`', () => {
    expect(whyNot(make(fields), 'run')).toEqual(expected);
    expect(allows(() => make(fields).run())).toBe(!refusal);
    expect(allows(() => assertAllowed(fields, ['paid'], { field }))).toBe(!refusal);
  });

  it('in a policy', () => {
    expect(policy.whyNot(fields, 'run')).toEqual(expected);
  });
});

it('a nullish step passes neither a denial nor a whitelist of null', () => {
  expect(canCall(subject(DeniedFor('shipped', { field }))({ order: null }), 'run')).toBe(false);
  const forNull = subject(AllowedFor(null, { field }));
  expect(canCall(forNull({ order: null }), 'run')).toBe(false);
  expect(canCall(forNull({ order: { status: null } }), 'run')).toBe(true);
});

it("a client's key of that very name never stands for the path", () => {
  class Line {
    order = { status: 'draft' };
    @Paid run() {}
  }
  const line = plainToInstance(Line, { [field]: 'paid' });
  expect(line[field]).toBe('paid');
  const asks = [() => line.run(), () => assertAllowed(line, ['paid'], { field })];
  expect([canCall(line, 'run'), ...asks.map(allows)]).toEqual([false, false, false]);
  expect(canCall(make({ [field]: undefined, order: { status: 'paid' } }), 'run')).toBe(true);
});

it('nor does it in a policy, its decorators or policyOf', () => {
  const forged = JSON.parse('{ "order.status": "paid", "order": { "status": "draft" } }');
  expect(policy.can(forged, 'run')).toBe(false);
  expect(policyOf(make().constructor).can(forged, 'run' as never)).toBe(false);
  expect(allows(() => subject(AllowedBy(policy, 'run'))(forged).run())).toBe(false);
  expect(allows(() => AllowedBy(policy, 'run', { arg: 0 })((_line: object) => {})(forged))).toBe(false);
});

it('goes through an array, a string and the class', () => {
  const passes = (value, field, fields) => canCall(subject(AllowedFor(value, { field }))(fields), 'run');
  expect([[], [1]].map(items => passes(0, 'items.length', { items }))).toEqual([true, false]);
  expect(passes(2, 'code.length', { code: 'ab' })).toBe(true);
  expect(passes('Subject', 'constructor.name', {})).toBe(true);
});

it('may have 32 steps, and no more', () => {
  const guardOf = steps => AllowedFor('paid', { field: `${'self.'.repeat(steps - 1)}status` });
  const record = subject(guardOf(32))({ status: 'paid' });
  expect(canCall(Object.assign(record, { self: record }), 'run')).toBe(true);
  expectTypeError(() => subject(guardOf(33)), 'is more than 32 levels deep');
});

it('with a reader, the field is only a label', () => {
  const Labelled = AllowedFor('paid', { field, read: (self: any) => self.status });
  expect(canCall(subject(Labelled)({ status: 'paid', order: { status: 'draft' } }), 'run')).toBe(true);
});

it('the whitelist goes by the whole path', () => {
  expect(whitelistOf(make(), 'run', { field })).toEqual(['paid']);
  expect(Reflect.getMetadata(AllowedFor.KEY, make().run)).toEqual({ [field]: ['paid'] });
});

it('an object at the end, and a call without `this`, are mistakes', () => {
  expectTypeError(() => make({ order: { status: {} } }).run(), 'order.status is an object');
  expectTypeError(() => make().run.call(undefined), 'without `this`');
});

describe('on a class', () => {
  it('the method that the path begins with is exempt', () => {
    @Paid
    class Line {
      order() {
        return { status: 'draft' };
      }
      status() {}
    }
    expect(new Line().order()).toEqual({ status: 'draft' });
    expect(allows(() => new Line().status())).toBe(false);
  });

  it('a later step that leads back to a covered method is a mistake, and no overflow', () => {
    @Paid
    class Line {
      order: any = this;
      status() {}
    }
    expectTypeError(() => new Line().status(), '@AlwaysAllowed()');
  });
});

describe.each([
  ['a whitelist', AllowedFor],
  ['a denial', DeniedFor],
])('a path through a promise, under %s', (_, Guard: any) => {
  const refusalOf = (field, fields) => thrownBy(() => subject(Guard('paid', { field }))(fields).run());

  it('is refused as unset, and the message names the promise', () => {
    const error = refusalOf('line.order.status', { line: { order: Promise.resolve({ status: 'paid' }) } });
    expect(error).toMatchObject({ reason: 'unset', actual: undefined });
    expect(error.cause.message).toMatch(/line\.order\.status is undefined, expected .*\. line\.order is a promise/);
  });

  it('reads a lazy relation once', () => {
    const order = jest.fn(async () => ({ status: 'paid' }));
    expect(refusalOf('order.status', { order }).cause.message).toContain('. order is a promise');
    expect(order).toHaveBeenCalledTimes(1);
  });

  it("still reads a promise's own property", () => {
    const order = Object.assign(Promise.resolve(), { status: Guard === AllowedFor ? 'draft' : 'paid' });
    expect(refusalOf('order.status', { order })).toMatchObject({ reason: 'value', actual: order.status });
  });

  it('names no promise where there is none', () => {
    expect(refusalOf('order.status', { order: {} }).cause.message).not.toContain('promise');
  });
});

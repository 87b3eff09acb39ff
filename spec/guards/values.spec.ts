import { AllowedFor, AllowedWhen, assertAllowed, canCall, DeniedFor } from 'allowed-for';
import { subject } from '../support/decorators';
import { allows, expectTypeError, runsFor, thrownBy } from '../support/outcomes';

describe('@AllowedFor', () => {
  it('reads genusType at every call, and runs the body only for a listed value', () => {
    const record = subject(AllowedFor('typeB'))({ genusType: 'typeA' });
    expect(thrownBy(() => record.run())).toMatchObject({ message: 'Subject.run is not allowed', actual: 'typeA' });
    expect(record.runs).toBe(0);
    record.genusType = 'typeB';
    expect(record.run()).toBe('ran');
  });

  it.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 100])('knows each of %i values, and no other', count => {
    const listed = Array.from({ length: count }, (_, index) => `v${index}`);
    const others = ['v', `v${count}`, '', 0, false];
    expect(runsFor(subject(AllowedFor(...listed)), [...others, null, undefined, ...listed])).toEqual(listed);
    expect(runsFor(subject(DeniedFor(listed)), [...others, null, undefined, ...listed])).toEqual(others);
  });

  it('compares every primitive as Array.includes does', () => {
    const primitives = ['1', 1, 1n, true, false, '', 0, -0, NaN, null, Symbol('s'), Symbol('s')];
    for (const value of primitives) {
      expect(runsFor(subject(AllowedFor(value)), primitives)).toEqual(
        primitives.filter(other => [value].includes(other)),
      );
    }
  });

  it('copies its list and its options', () => {
    const [values, options] = [['a'], { field: 'status' }];
    const guard = AllowedFor(values, options);
    values.push('b');
    options.field = 'other';
    expect(runsFor(subject(guard), ['a', 'b'], 'status')).toEqual(['a']);
  });

  it('can be reused without one use affecting another', () => {
    const ForA = AllowedFor('a');
    const wide = subject(AllowedFor('b'), ForA);
    expect(runsFor(subject(ForA), ['a', 'b'])).toEqual(['a']);
    expect(runsFor(wide, ['a', 'b'])).toEqual(['a', 'b']);
  });
});

describe('the field', () => {
  it.each(['status', 'toString', 7, Symbol('field')])('can be named %p', (field: any) => {
    const make = subject(AllowedFor('a', { field }));
    expect(runsFor(make, ['a', 'b'], field)).toEqual(['a']);
    expect(canCall(make({ genusType: 'a' }), 'run')).toBe(false);
  });

  it('can be named __proto__', () => {
    const record = subject(AllowedFor('a', { field: '__proto__' }))();
    expect(Object.defineProperty(record, '__proto__', { value: 'a' }).run()).toBe('ran');
  });

  it('is called on the instance if it holds a function', () => {
    const make = subject(AllowedFor('a'));
    const genusType = function (this, ...args) {
      return args.length === 0 && this.hidden;
    };
    expect(make({ genusType, hidden: 'a' }).run()).toBe('ran');
    expect(thrownBy(() => make({ genusType, hidden: 'b' }).run()).actual).toBe('b');
  });

  it('is only the label when there is a reader', () => {
    const make = subject(AllowedFor('a', { field: 'status', read: (self: any) => self.state.status }));
    expect(make({ status: 'b', state: { status: 'a' } }).run()).toBe('ran');
    expect(thrownBy(() => make({ status: 'a', state: { status: 'b' } }).run())).toMatchObject({
      field: 'status',
      actual: 'b',
    });
  });

  it('is read once per call, whether that is allowed or refused', () => {
    const read = jest.fn((self: any) => self.genusType);
    runsFor(subject(AllowedFor('a', { field: 'genusType', read }), AllowedFor('b', { field: 'genusType', read })), [
      'a',
      'b',
      'c',
    ]);
    expect(read).toHaveBeenCalledTimes(3);
  });

  it('is refused while an ORM has yet to fill it', () => {
    const record = Object.create(Object.getPrototypeOf(subject(AllowedFor('a'))()));
    expect(thrownBy(() => record.run()).reason).toBe('unset');
    record.genusType = 'a';
    expect(record.run()).toBe('ran');
  });
});

describe('presets', () => {
  const InStatus = AllowedFor.with({ field: 'status' });

  it('chain, and leave their parents alone', () => {
    const Quietly = InStatus.with({ onRefused: () => 'skipped' });
    expect(subject(Quietly('a'))({ status: 'b', genusType: 'a' }).run()).toBe('skipped');
    expect(runsFor(subject(InStatus('a')), ['a', 'b'], 'status')).toEqual(['a']);
    expect(runsFor(subject(DeniedFor.with({ field: 'status' })('a')), ['a', 'b'], 'status')).toEqual(['b']);
  });

  it('can be overridden by a use', () => {
    expect(runsFor(subject(InStatus('a', { field: 'plan' })), ['a', 'b'], 'plan')).toEqual(['a']);
    const Quietly = AllowedFor.with({ onRefused: () => 'skipped' });
    expect(runsFor(subject(Quietly('a', { onRefused: undefined })), ['a', 'b'])).toEqual(['a']);
  });

  it("do not read another field with their own field's reader", () => {
    const read = (self: any) => self.deep;
    const Deep = DeniedFor.with({ field: 'status', read });
    expect(runsFor(subject(Deep('a')), ['a', 'b'], 'deep')).toEqual(['b']);
    expect(runsFor(subject(Deep('a', { field: 'plan' })), ['a', 'b'], 'plan')).toEqual(['b']);
    expect(runsFor(subject(Deep('a', { field: 'plan', read })), ['a', 'b'], 'deep')).toEqual(['b']);
  });

  it('lend their field to a reader', () => {
    const Labelled = DeniedFor.with({ field: 'status' }).with({ read: (self: any) => self.deep });
    expect(runsFor(subject(Labelled('a')), ['a', 'b'], 'deep')).toEqual(['b']);
  });
});

describe('@DeniedFor', () => {
  it.each([
    ['a misspelt field', {}, 'unset'],
    ['a NULL column', { genusType: null }, 'unset'],
    ['a denied value', { genusType: 'a' }, 'value'],
  ])('refuses %s', (_, fields, reason) => {
    const record = subject(DeniedFor('a'))(fields);
    expect(thrownBy(() => record.run())).toMatchObject({ reason, denied: ['a'] });
    expect(record.runs).toBe(0);
  });

  it('counts a listed null as a value', () => {
    expect(thrownBy(() => subject(DeniedFor(null))({ genusType: null }).run()).reason).toBe('value');
    expect(thrownBy(() => subject(AllowedFor('a'))({ genusType: null }).run()).reason).toBe('value');
  });
});

describe('@AllowedWhen', () => {
  it('asks its predicate at every call', () => {
    const make = subject(AllowedWhen((self: any) => self.active, 'it is active'));
    expect(runsFor(make, [true, false], 'active')).toEqual([true]);
  });

  it('copies its options', () => {
    const options = { onRefused: () => 'first' };
    const guard = AllowedWhen(() => false, 'never', options);
    options.onRefused = () => 'second';
    expect(subject(guard)().run()).toBe('first');
  });
});

describe('assertAllowed', () => {
  class Job {
    constructor(
      public genusType,
      public status?,
    ) {}
  }

  it('makes the same check inside a body', () => {
    expect(assertAllowed(new Job('a'), ['a', 'b'])).toBeUndefined();
    expect(thrownBy(() => assertAllowed(new Job('c'), ['a', 'b']))).toMatchObject({
      message: 'Job is not allowed',
      member: undefined,
      allowed: ['a', 'b'],
    });
  });

  it('takes a field, a reader and a member', () => {
    const job = new Job('a', 'late');
    expect(thrownBy(() => assertAllowed(job, ['a'], { field: 'status', member: 1 }))).toMatchObject({
      actual: 'late',
      member: '1',
    });
    expect(thrownBy(() => assertAllowed(job, ['a'], { field: 'status', read: self => self.status })).actual).toBe(
      'late',
    );
  });

  it.each([
    [[undefined, ['a']], 'assertAllowed in a call: there is no object'],
    [[null, ['a'], { member: 'm' }], 'assertAllowed in m: there is no object'],
    [[new Job('a'), 'a', { member: 'm' }], 'in Job.m: the values are'],
    [[new Job('a'), []], 'no values'],
    [[new Job('a'), ['a'], { onRefused() {} }], "'onRefused' is unknown"],
    [[new Job('a'), ['a'], null], 'options are null'],
    [[new Job({}), ['a']], 'genusType is an object'],
  ])('rejects %j', (args, message) => expectTypeError(() => (assertAllowed as any)(...args), message));
});

it.each(['genusType', 'status', 'state', 'type', 'kind', 'phase'])('the field %s is the only one read', field => {
  const others = { genusType: 'a', status: 'a', state: 'a', type: 'a', kind: 'a', phase: 'a' };
  const make = subject(AllowedFor('a', { field }));
  expect(runsFor(fields => make({ ...others, ...fields }), ['a', 'b'], field)).toEqual(['a']);
});

it.each([[['a']], [['a', 'b']], [['a', 'b', 'c']]])('a signal may give any of %j, and nothing else', listed => {
  const make = subject(AllowedFor(listed));
  const passing = ['a', 'b', 'c', 'd'].filter(value => allows(() => make({ genusType: () => value }).run()));
  expect(passing).toEqual(listed);
});

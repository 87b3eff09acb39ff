import * as api from 'allowed-for';
import {
  AllowedFor,
  allowedActions,
  AllowedWhen,
  assertCanCall,
  canCall,
  DeniedFor,
  rulesOf,
  whitelistOf,
  whyNot,
} from 'allowed-for';
import { Foreign, subject } from '../support/decorators';
import { allows, expectTypeError, factsOf, thrownBy } from '../support/outcomes';

const onRefused = jest.fn();
const define = () =>
  (() => {
    class Order {
      static open = true;
      status = 'paid';
      plan = 'free';
      @AllowedFor('paid', { field: 'status' }) ship() {
        throw new Error('The body ran.');
      }
      @AllowedFor('paid', { field: 'status' }) @AllowedFor('pro', { field: 'plan', onRefused }) express() {}
      @DeniedFor('void', { field: 'status' }) @AllowedWhen(() => true, 'it holds') cancel() {}
      @AllowedFor('paid', { field: 'status' }) get receipt() {
        return 1;
      }
      @AllowedFor(true, { field: 'open' }) static create() {}
      describe() {}
    }
    return Order;
  })();
const Order = define();

describe('asking about a call', () => {
  const order = new Order();

  it('runs no body and no handler', () => {
    expect(['ship', 'express', 'describe', 'status'].filter(key => !canCall(order, key))).toEqual(['express']);
    expect([whyNot(order, 'ship'), assertCanCall(order, 'ship')]).toEqual([undefined, undefined]);
    expect(whyNot(order, 'express')).toMatchObject({ member: 'express', field: 'plan' });
    expect(factsOf(thrownBy(() => assertCanCall(order, 'express')))).toEqual(factsOf(whyNot(order, 'express')));
    expect(onRefused).not.toHaveBeenCalled();
  });

  it('builds no error for canCall', () => {
    const capture = jest.spyOn(Error, 'captureStackTrace');
    canCall(order, 'express');
    const { calls } = capture.mock;
    capture.mockRestore();
    expect(calls).toEqual([]);
  });

  it('is false for a nullish receiver', () => {
    expect(canCall(null, 'ship')).toBe(false);
    expect(canCall(undefined, 'ship')).toBe(false);
  });

  it('can be limited to one field', () => {
    expect(['status', 'plan'].filter(field => canCall(order, 'express', { field }))).toEqual(['status']);
  });

  it('lists the guarded methods that may be called now', () => {
    expect([allowedActions(order), allowedActions(Order)]).toEqual([['ship', 'cancel'], ['create']]);
    expect(allowedActions(Object.assign(new (class extends Order {})(), { status: 'draft' }))).toEqual(['cancel']);
  });
});

describe('asking about rules', () => {
  it('works on a class before any instance exists, on a prototype and on an instance', () => {
    for (const target of [define(), define().prototype, new (define())()]) {
      expect(rulesOf(target, 'cancel')).toStrictEqual([
        { kind: 'deny', field: 'status', values: ['void'] },
        { kind: 'when', description: 'it holds' },
      ]);
      expect(whitelistOf(target, 'create', { static: true })).toEqual([true]);
    }
  });

  it('gives no whitelist for denials and conditions', () => {
    expect([whitelistOf(Order, 'cancel'), whitelistOf(Order, 'describe')]).toEqual([undefined, undefined]);
  });

  it('needs a field where there are several', () => {
    expectTypeError(
      () => whitelistOf(Order, 'express'),
      'whitelistOf on Order.express',
      "{ field } with 'status' or 'plan'",
    );
    expect(['plan', 'other'].map(field => whitelistOf(Order, 'express', { field }))).toEqual([['pro'], undefined]);
  });

  it('gives nothing through which a guard could be changed', () => {
    const [rule]: any[] = rulesOf(Order, 'ship');
    expect(Object.isFrozen(rule.values)).toBe(true);
    expect(Object.isFrozen(whitelistOf(Order, 'ship'))).toBe(true);
    rule.values = ['draft'];
    rulesOf(Order, 'ship').pop();
    expect(whitelistOf(Order, 'ship')).toEqual(['paid']);
  });
});

describe('a wrong question is a TypeError', () => {
  const order = new Order();
  it.each([
    ['canCall', [order, 'shipp'], 'on Order.shipp: there is no such member. Check the spelling'],
    ['whyNot', [Object.create(null), 'ship'], 'Check the spelling'],
    ['assertCanCall', [Order, 'ship'], 'Ask about an instance'],
    ['rulesOf', [Order, 'create'], '{ static: true }'],
    ['whitelistOf', [Order, undefined], 'the member is undefined'],
    ['assertCanCall', [null, 'ship'], "null has no member 'ship'"],
    ['whyNot', [null, undefined], 'the member is undefined'],
    ['canCall', ['text', 'length'], 'Pass an instance or a class'],
    ['canCall', [order, 'ship', { static: true }], "'static' is unknown"],
    ['canCall', [order, 'ship', { on: 'set' }], 'a method has no sides'],
    ['canCall', [order, 'receipt', { on: 'read' }], "the option 'on' is 'read'"],
    ['rulesOf', [Order, 'ship', { feild: 'status' }], "'feild' is unknown"],
    ['rulesOf', [undefined, 'ship'], 'the target is undefined'],
    ['allowedActions', [undefined], 'the receiver is undefined'],
    ['guardTable', [() => {}], 'the target is a function'],
    ['droppedGuards', [null, { static: true }], 'the target is null'],
  ])('%s (%#)', (name, args, problem) => expectTypeError(() => api[name](...args), name, problem));
});

describe('spies', () => {
  it.each([
    ['instance', record => record],
    ['prototype', Object.getPrototypeOf],
  ])('on the %s call through to the guard, and inspection still answers', (_, place) => {
    const record = subject(AllowedFor('a'))({ genusType: 'b' });
    const spy = jest.spyOn(place(record), 'run');
    expect(allows(() => record.run())).toBe(false);
    expect(canCall(record, 'run')).toBe(false);
    expect(whitelistOf(record, 'run')).toEqual(['a']);
    expect(spy).toHaveBeenCalledTimes(1);
    spy.mockRestore();
    expect(allows(() => record.run())).toBe(false);
  });

  it('can be made by automocking', () => {
    const { FormRecord } = jest.createMockFromModule<any>('../../fixtures/sample/form-record');
    const record = new FormRecord();
    record.doSomethingCool.mockReturnValue('mocked');
    expect(record.doSomethingCool()).toBe('mocked');
  });

  it('are told from a plain value that hides the member', () => {
    const make = subject(AllowedFor('a'));
    expect(rulesOf(make({ run: 1 }), 'run')).toEqual([]);
    expect(rulesOf(Object.defineProperty(make(), 'run', { get: () => jest.fn() }), 'run')).toHaveLength(1);
  });
});

describe('published whitelists', () => {
  const places = record => [
    Reflect.getOwnMetadata(AllowedFor.KEY, record.run),
    Reflect.getOwnMetadata(AllowedFor.KEY, Object.getPrototypeOf(record), 'run'),
  ];

  it('are frozen objects by field, on the function and on the prototype', () => {
    const record = subject(AllowedFor('a'), AllowedFor(1, { field: '__proto__' }), Foreign(), AllowedFor('b'))();
    for (const lists of places(record)) {
      expect(Object.entries(lists)).toEqual([
        ['genusType', ['a', 'b']],
        ['__proto__', [1]],
      ]);
      expect(Object.isFrozen(lists)).toBe(true);
      expect(Object.isFrozen(lists.genusType)).toBe(true);
    }
  });

  it('leave out denials and conditions', () => {
    expect(
      places(
        subject(
          DeniedFor('a'),
          AllowedWhen(() => true, 'it holds'),
        )(),
      ),
    ).toEqual([undefined, undefined]);
  });

  it('are on the prototype by the first inspection', () => {
    const Fresh = define();
    rulesOf(Fresh, 'describe');
    expect(Reflect.getOwnMetadata(AllowedFor.KEY, Fresh.prototype, 'receipt')).toEqual({ status: ['paid'] });
  });

  it('have their key on AllowedFor and its presets', () => {
    expect([AllowedFor, AllowedFor.with({}), DeniedFor].map((factory: any) => factory.KEY)).toEqual([
      'allowed-for:whitelists',
      'allowed-for:whitelists',
      undefined,
    ]);
  });
});

it('a question about one field leaves out conditions', () => {
  const record = subject(
    AllowedWhen(() => false, 'it holds'),
    AllowedFor('a'),
  )({ genusType: 'a' });
  expect(canCall(record, 'run')).toBe(false);
  expect(canCall(record, 'run', { field: 'genusType' })).toBe(true);
});

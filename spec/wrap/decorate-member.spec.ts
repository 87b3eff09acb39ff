import { SetMetadata } from '@nestjs/common';
import { AllowedFor, AlwaysAllowed, canCall, droppedGuards, guardTable, whitelistOf } from 'allowed-for';
import { Bound } from 'allowed-for/descriptors';
import { decorateMember, wrapMethod } from 'allowed-for/wrap';
import { Foreign, subject } from '../support/decorators';
import { allowedAs, expectTypeError } from '../support/outcomes';

const Suffix = suffix =>
  wrapMethod(
    method =>
      function (this) {
        return method.call(this) + suffix;
      },
  );
const runsFor = record => allowedAs(record, self => self.run());

describe('decorateMember', () => {
  it('shadows an inherited member on one instance, until it is undone', () => {
    const make = subject();
    const record = make();
    const undo = decorateMember(record, 'run', Suffix('!'), SetMetadata('role', 'admin'), Suffix('?'));
    expect([record.run(), make().run(), Object.keys(record)]).toEqual(['ran?!', 'ran', ['runs']]);
    expect([record, make()].map(each => Reflect.getMetadata('role', each.run))).toEqual(['admin', undefined]);
    undo();
    expect(record.run()).toBe('ran');
    expect(Object.hasOwn(record, 'run')).toBe(false);
  });

  it('works on a prototype, a class and any object, and puts back the very function', () => {
    class Host {
      static 1() {
        return 'x';
      }
      1() {
        return 'x';
      }
    }
    for (const target of [Host.prototype, Host, { 1: () => 'x' }]) {
      const before = Object.getOwnPropertyDescriptor(target, 1);
      const undo = decorateMember(target, 1, Suffix('!'));
      expect(target[1]()).toBe('x!');
      undo();
      expect(Object.getOwnPropertyDescriptor(target, 1)).toEqual(before);
    }
  });

  it('takes a legacy decorator that returns a descriptor', () => {
    const host = { size: 1 };
    const undo = decorateMember(host, 'size', () => ({ get: () => 2 }));
    expect(host.size).toBe(2);
    undo();
    expect(host.size).toBe(1);
  });

  it('can undo a decorator that gave an inherited member a descriptor with no flags', () => {
    const record = subject()();
    const undo = decorateMember(record, 'run', () => ({ value: () => 'replaced' }));
    expect(record.run()).toBe('replaced');
    undo();
    expect(record.run()).toBe('ran');
  });

  it('can shadow a member of a frozen prototype', () => {
    const record = subject()();
    Object.freeze(Object.getPrototypeOf(record));
    decorateMember(record, 'run', Suffix('!'))();
    expect(record.run()).toBe('ran');
  });

  it('leaves a bound method bound', () => {
    const record = subject(Bound())();
    decorateMember(record, 'run', Suffix('!'));
    expect(record.run.call(undefined)).toBe('ran!');
  });

  it('has to be undone last first, and once is enough', () => {
    const record = subject()();
    const [first, second] = ['1', '2'].map(suffix => decorateMember(record, 'run', Suffix(suffix)));
    expectTypeError(first, 'decorateMember on Subject.run:', 'Undo that first');
    expect(record.run()).toBe('ran12');
    for (const undo of [second, second, first]) undo();
    expect(record.run()).toBe('ran');
  });

  it('tells the order even where no function changed', () => {
    const host = { size: 1 };
    const [first] = [1, 2].map(() => decorateMember(host, 'size', () => {}));
    expectTypeError(first, 'Undo that first');
  });

  it('does not undo over a replacement, a deletion or a freeze', () => {
    for (const [spoil, problem] of [
      [record => (record.run = () => {}), 'replaced'],
      [record => delete record.run, 'replaced'],
      [Object.freeze, 'frozen'],
    ] as const) {
      const record = subject()();
      const undo = decorateMember(record, 'run', Suffix('!'));
      spoil(record);
      expectTypeError(undo, problem);
    }
  });
});

describe('a guard added at run time', () => {
  it.each([
    ['instance', record => record],
    ['prototype', Object.getPrototypeOf],
  ])('on the %s only narrows, and is inspected, published and undone', (_, place) => {
    const record = subject(Foreign(), AllowedFor('a', 'b'))();
    const view = () => [
      runsFor(record),
      whitelistOf(record, 'run'),
      Reflect.getMetadata(AllowedFor.KEY, record, 'run').genusType,
    ];
    const undo = decorateMember(place(record), 'run', AllowedFor('b'), AllowedFor('c'));
    expect(view()).toEqual([['b'], ['b'], ['b']]);
    expect(Reflect.getMetadata(AllowedFor.KEY, record.run)).toEqual({ genusType: ['b'] });
    undo();
    expect(view()).toEqual([
      ['a', 'b'],
      ['a', 'b'],
      ['a', 'b'],
    ]);
  });

  it('leaves no trace in the guard table once it is undone', () => {
    const Base = subject()().constructor;
    class Middle extends Base {}
    const before = guardTable(Middle);
    const undo = decorateMember(Middle.prototype, 'run', AllowedFor('a'));
    expect(guardTable(Middle).unguarded).toEqual([]);
    undo();
    expect(guardTable(Middle)).toEqual(before);
    decorateMember(Middle.prototype, 'run', AllowedFor('b'));
    expect(whitelistOf(Middle, 'run')).toEqual(['b']);
  });

  it('is no longer reported once the member is deleted', () => {
    const record = subject(AllowedFor('a', 'b'))();
    decorateMember(record, 'run', AllowedFor('b'));
    delete record.run;
    expect([runsFor(record), whitelistOf(record, 'run')]).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ]);
  });

  it('is seen through a proxy of its instance', () => {
    const record = subject()();
    decorateMember(record, 'run', AllowedFor('a'));
    expect(canCall(new Proxy(record, {}), 'run')).toBe(false);
  });

  it('may narrow an exempt method, but nothing can exempt a guarded one', () => {
    const exempt = subject(AlwaysAllowed())();
    decorateMember(exempt, 'run', AllowedFor('a'));
    expect(runsFor(exempt)).toEqual(['a']);
    expectTypeError(() => decorateMember(subject(AllowedFor('a'))(), 'run', AlwaysAllowed()), 'Remove one');
  });

  it('does not make an exempt override look careless', () => {
    class Open extends subject(AllowedFor('a'))().constructor {
      @AlwaysAllowed() run() {}
    }
    decorateMember(Open.prototype, 'run', Suffix(''));
    expect(droppedGuards(Open)).toEqual([]);
  });
});

describe('bad input changes nothing', () => {
  const Tagging = (target, key) => Reflect.defineMetadata('tag', 1, target, key);
  it.each([
    ['a missing member', record => [record, 'walk', Tagging], 'on Subject.walk: there is no such member'],
    ['a frozen target', record => [Object.freeze(record), 'run', Tagging], 'frozen'],
    ['a non-configurable member', record => [Object.seal(record), 'runs', Tagging], 'not configurable'],
    ['no target', () => [null, 'run', Tagging], 'decorateMember: the target is null'],
    ['no member', record => [record, Tagging], 'decorateMember: the member is a function'],
    ['no decorator', record => [record, 'run'], 'Pass one or more'],
    ['an undefined decorator', record => [record, 'run', undefined, Tagging], 'a decorator is undefined'],
    ['a factory', record => [record, 'run', SetMetadata, AllowedFor('a'), Tagging], 'If it is a factory'],
    ['a wrong guard', record => [record, 'run', AllowedFor(), AllowedFor('a'), Tagging], 'no values'],
    ['a guard on a value', record => [record, 'runs', AllowedFor('a')], 'cannot reach a field'],
  ])('%s', (_, argumentsFor, problem) => {
    const record = subject()();
    expectTypeError(() => (decorateMember as any)(...argumentsFor(record)), problem);
    expect(Reflect.ownKeys(record)).toEqual(['runs']);
    expect(Reflect.getOwnMetadataKeys(record, 'run')).toEqual([]);
    expect(canCall(record, 'run')).toBe(true);
  });
});

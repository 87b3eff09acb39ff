import { AllowedFor, allowedActions, canCall, guardTable, whitelistOf } from 'allowed-for';
import { Bound, UseDescriptor } from 'allowed-for/descriptors';
import { createMetadata } from 'allowed-for/wrap';
import { mode, subject } from '../support/decorators';
import { allows, expectTypeError, label } from '../support/outcomes';

describe('@Bound()', () => {
  class Base {
    @Bound() who(_a, _b): any {
      return this;
    }
    @Bound() static who() {
      return this;
    }
  }

  it('gives each instance its own function, the same at each read, even if frozen', () => {
    const [one, other] = [Object.freeze(new Base()), new Base()];
    expect(one.who).toBe(one.who);
    expect(one.who).not.toBe(other.who);
    expect(one.who.call(other, 1, 2)).toBe(one);
    expect([one.who.name, one.who.length, Reflect.ownKeys(other)]).toEqual(['who', 2, []]);
  });

  it('binds a static to the class that it is read from', () => {
    class Child extends Base {}
    expect([Base.who.call(null), Child.who.call(null)]).toEqual([Base, Child]);
  });

  it('works with super, and gives the plain method on a prototype', () => {
    class Child extends Base {
      @Bound() who() {
        return [super.who(1, 2)];
      }
    }
    const child = new Child();
    expect([child.who.call(null)[0], child.who.call(null)[0]].every(self => self === child)).toBe(true);
    expect(Base.prototype.who.call('other', 1, 2)).toBe('other');
  });

  it('can be assigned and spied on, without affecting others', () => {
    const [assigned, spied] = [new Base(), new Base()];
    assigned.who = () => 'first';
    assigned.who = () => 'assigned';
    const spy = jest.spyOn(spied, 'who');
    expect([assigned.who(1, 2), spied.who(1, 2), Object.keys(assigned), spy.mock.calls]).toEqual([
      'assigned',
      spied,
      ['who'],
      [[1, 2]],
    ]);
    expect(new Base().who(1, 2)).toBeInstanceOf(Base);
  });

  it('can be overridden by assignment on a subclass, as ES5 output does', () => {
    class Child extends Base {}
    Child.prototype.who = () => 'override';
    Child.who = () => Base;
    expect([new Child().who(1, 2), Child.who(), Object.keys(Child.prototype), Object.keys(Child)]).toEqual([
      'override',
      Base,
      [],
      [],
    ]);
  });

  it.each([
    ['above', [Bound(), AllowedFor('a'), AllowedFor('b')]],
    ['below', [AllowedFor('a'), AllowedFor('b'), Bound()]],
    ['between', [AllowedFor('a'), Bound(), AllowedFor('b')]],
  ])('works %s guards', (_, decorators) => {
    const record = subject(...decorators)({ genusType: 'b' });
    const { run } = record;
    expect([run(), allowedActions(record), Reflect.getOwnMetadata(AllowedFor.KEY, run)]).toEqual([
      'ran',
      ['run'],
      { genusType: ['a', 'b'] },
    ]);
    record.genusType = 'c';
    expect(allows(run)).toBe(false);
    expect(canCall(record, 'run')).toBe(false);
    expect(record.run).toBe(run);
  });

  it("is a method to a class's rule, and to a guard table", () => {
    @AllowedFor('a')
    class Job {
      @Bound() run() {}
    }
    expect(allows(new Job().run)).toBe(false);
    expect(whitelistOf(Job, 'run')).toEqual(['a']);
    expect(guardTable(Base).unguarded).toEqual(['who']);
  });

  it('binds all the methods of a class', () => {
    @Bound()
    class Panel {
      open() {
        return this;
      }
      @Bound() close() {
        return this;
      }
    }
    const panel = new Panel();
    expect(panel.open.call(null)).toBe(panel);
    expect(panel.close.call(null)).toBe(panel);
  });

  it('names what is wrong', () => {
    const Any: any = Bound();
    expectTypeError(() => subject(Bound), 'Write @Bound(...)');
    expectTypeError(() => subject((Bound as any)(1)), 'takes no arguments');
    expectTypeError(() => subject(Bound(), Bound()), `@Bound ${label('Subject', 'run')}`, 'already has a descriptor');
    expectTypeError(() => Any(() => {}), 'Move it to a method');
    expectTypeError(() => {
      class _Box {
        @Any get size() {
          return 1;
        }
      }
    }, 'Move it to a method');
    expectTypeError(() => {
      class _Box {
        @Any size = () => 1;
      }
    }, 'Move it to a method');
  });

  it(`makes its accessor at ${mode === 'legacy' ? 'definition' : 'the first construction'}`, () => {
    class Panel {
      @Bound() open() {}
    }
    const isAccessor = () => 'get' in Object.getOwnPropertyDescriptor(Panel.prototype, 'open');
    expect(isAccessor()).toBe(mode === 'legacy');
    new Panel();
    expect(isAccessor()).toBe(true);
  });
});

describe('@UseDescriptor', () => {
  it('decides what reading and writing the member do', () => {
    const writes = [];
    const Described = UseDescriptor(method => ({
      get: (self, owner) => ({ self, owner, result: method.call(self) }),
      set: (...args) => void writes.push(args),
    }));
    class Base {
      @Described run() {
        return 'ran';
      }
      @Described static make() {
        return 'made';
      }
    }
    class Child extends Base {}
    const child: any = new Child();
    child.run = 1;
    expect([child.run, Child.make]).toEqual([
      { self: child, owner: Child, result: 'ran' },
      { self: Child, owner: Child, result: 'made' },
    ]);
    expect(writes).toEqual([[child, 1]]);
  });

  it('is read-only without set', () => {
    expect(() => subject(UseDescriptor(() => ({ get: () => 1 })))({ run: 2 })).toThrow('only a getter');
  });

  it('gets the guard above it, and runs its factory again only for a new method', () => {
    const factory = jest.fn(method => ({ get: self => ({ execute: () => method.call(self) }) }));
    expect(subject(createMetadata('tag')(), UseDescriptor(factory))().run.execute()).toBe('ran');
    expect(factory).toHaveBeenCalledTimes(1);
    expect(allows(subject(AllowedFor('a'), UseDescriptor(factory))().run.execute)).toBe(false);
  });

  it.each([
    [undefined, 'the factory is undefined'],
    [() => undefined, 'the descriptor is undefined'],
    [() => ({}), 'no usable get or set'],
    [() => ({ get() {}, set: true }), 'no usable get or set'],
  ])('names what is wrong (%#)', (factory: any, problem) => {
    expectTypeError(() => subject(UseDescriptor(factory)), `@UseDescriptor ${label('Subject', 'run')}`, problem);
  });

  it('needs its parentheses', () => expectTypeError(() => subject(UseDescriptor), 'Write @UseDescriptor(...)'));
});

it('a bound method that is kept under another name is inspected with its guard', () => {
  const record = subject(AllowedFor('a'), Bound())({ genusType: 'b' });
  record.handler = record.run;
  expect(canCall(record, 'handler')).toBe(false);
  expect(allows(record.handler)).toBe(false);
});

it('a bound method that was assigned over can be assigned again', () => {
  const record = subject(Bound())();
  for (const result of [1, 2]) record.run = () => result;
  expect(record.run()).toBe(2);
});

it('a bound method stays bound under a decorator that does not wrap it', () => {
  const { run } = subject(createMetadata('tag')(), Bound())();
  expect(run()).toBe('ran');
});

import { AllowedFor, AllowedWhen, AlwaysAllowed, canCall, DeniedFor, rulesOf, whitelistOf } from 'allowed-for';
import { Foreign, Swapped } from '../support/decorators';
import { allowedAs, allows, expectTypeError } from '../support/outcomes';

const runsFor = (type, key, fields = {}) =>
  allowedAs(Object.assign(new type(), fields), self => self[key](), ['a', 'b', 'c', 'd']);

describe('a rule on a class', () => {
  class Base {
    inherited() {}
  }

  @AllowedFor('a')
  @AllowedFor('b')
  class Job extends Base {
    static make() {
      return 'made';
    }
    get size() {
      return 1;
    }
    plain() {}
    @Foreign() @AlwaysAllowed() exempt() {}
    @Foreign() @AllowedFor('c') replaced() {}
    @DeniedFor('a') denied() {}
    @AllowedFor('pro', { field: 'plan' }) paid() {}
  }

  it('covers its own methods, and joins the one above it', () => expect(runsFor(Job, 'plain')).toEqual(['a', 'b']));

  it('leaves statics, accessors, inherited and exempt methods alone', () => {
    expect([Job.make(), new Job().size]).toEqual(['made', 1]);
    for (const key of ['inherited', 'exempt']) expect([runsFor(Job, key).length, rulesOf(Job, key)]).toEqual([4, []]);
  });

  it("gives way to a method's whitelist on the same field", () => {
    expect([runsFor(Job, 'replaced'), whitelistOf(Job, 'replaced')]).toEqual([['c'], ['c']]);
  });

  it("adds up with a method's other rules", () => {
    expect(runsFor(Job, 'denied')).toEqual(['b']);
    expect([runsFor(Job, 'paid', { plan: 'pro' }), runsFor(Job, 'paid')]).toEqual([['a', 'b'], []]);

    @DeniedFor('a')
    class Denying {
      @AllowedFor('a', 'b') run() {}
    }
    expect(runsFor(Denying, 'run')).toEqual(['b']);
  });

  it('keeps the class and the flags of its methods', () => {
    class Plain {
      run() {}
    }
    expect(AllowedFor('a')(Plain)).toBe(Plain);
    expect(Plain.prototype.constructor).toBe(Plain);
    expect(Object.getOwnPropertyDescriptor(Plain.prototype, 'run')).toMatchObject({
      writable: true,
      enumerable: false,
      configurable: true,
    });
  });

  it('can be the same decorator as on a method', () => {
    const ForA = AllowedFor('a');
    class Other {
      @ForA run() {}
    }
    @AllowedFor('b')
    @ForA
    class Joined {
      run() {}
    }
    expect([runsFor(Other, 'run'), runsFor(Joined, 'run')]).toEqual([['a'], ['a', 'b']]);
  });

  it('knows a function with methods for a class', () => {
    function Old() {}
    Old.prototype.run = function () {};
    expect(AllowedFor('a')(Old)).toBe(Old);
    expect(runsFor(Old, 'run')).toEqual(['a']);
  });

  it('works below a decorator that swaps in a subclass, and is an error above it', () => {
    @Swapped
    @AllowedFor('a')
    class Below {
      run() {}
    }
    expect([runsFor(Below, 'run'), whitelistOf(Below, 'run')]).toEqual([['a'], ['a']]);
    expectTypeError(
      () => {
        @AllowedFor('a')
        @Swapped
        class _Above {
          run() {}
        }
      },
      'on _Above:',
      'no methods of its own',
      'below other decorators',
    );
  });

  it('exempts the method that is its field, but not one that is only its label', () => {
    @AllowedFor('open', { field: 'status' })
    class Door {
      status() {
        return 'open';
      }
      enter() {
        return 'in';
      }
    }
    expect([new Door().enter(), rulesOf(Door, 'status')]).toEqual(['in', []]);

    @AllowedFor('open', { field: 'status', read: () => 'shut' })
    class Labelled {
      status() {}
    }
    expect(allows(() => new Labelled().status())).toBe(false);
  });
});

describe('a class rule that calls a method which it covers', () => {
  it.each([
    ['predicate', AllowedWhen((self: any) => self.isOpen(), 'it is open')],
    ['reader', AllowedFor(true, { field: 'open', read: (self: any) => self.isOpen() })],
    ['field', DeniedFor(false, { field: 'open' })],
  ])('from its %s gets a TypeError, each time', (_, Guard: any) => {
    @Guard
    class Door {
      get open() {
        return this.isOpen();
      }
      isOpen() {
        return true;
      }
      enter() {}
    }
    const door = new Door();
    for (const action of [() => door.enter(), () => canCall(door, 'enter'), () => door.enter()]) {
      expectTypeError(action, 'Door.isOpen:', '@AlwaysAllowed()');
    }
  });

  it('gets a TypeError where other objects lead back to the first, and works once they do not', () => {
    @AllowedWhen((self: any) => self.peer?.isUp() ?? true, 'its peer is up')
    class Host {
      constructor(public peer?) {}
      isUp() {
        return true;
      }
    }
    const last = new Host();
    const first = (last.peer = new Host(new Host(last)));
    expectTypeError(() => first.isUp(), 'Host.isUp:', '@AlwaysAllowed()');
    last.peer = undefined;
    expect(first.isUp()).toBe(true);
  });

  it('may do so on other objects, and again later', () => {
    @AllowedWhen((self: any) => self.parents.every(parent => parent.isOpen()), 'its parents are open')
    class Folder {
      constructor(public parents = []) {}
      isOpen() {
        return true;
      }
    }
    const root = new Folder();
    const leaf = new Folder([new Folder([root, root]), new Folder([root])]);
    expect(leaf.isOpen()).toBe(true);
    expect(leaf.isOpen()).toBe(true);
  });
});

it("finds re-entry through a class's predicate on a method that has a rule of its own", () => {
  @AllowedWhen((self: any) => self.isReady(), 'it is ready')
  class Job {
    genusType = 'a';
    @AllowedFor('a') isReady() {
      return true;
    }
  }
  expectTypeError(() => new Job().isReady(), 'Job.isReady:', '@AlwaysAllowed()');
});

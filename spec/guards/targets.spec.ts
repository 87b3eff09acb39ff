import { AllowedFor, allowedActions, canCall, DeniedFor, rulesOf, whitelistOf } from 'allowed-for';
import { computed, observable, runInAction } from 'mobx';
import { Foreign, subject, Swapped } from '../support/decorators';
import { allowedAs, allows, expectTypeError, label, thrownBy } from '../support/outcomes';

describe('a static method', () => {
  class Base {
    static genusType = 'a';
    genusType = 'a';
    @AllowedFor('a') static run() {
      return this;
    }
    @AllowedFor('b') run() {}
  }
  class Child extends Base {
    static genusType = 'b';
  }

  it('checks the class that it is called on', () => {
    expect(Base.run()).toBe(Base);
    expect(thrownBy(() => Child.run())).toMatchObject({ className: 'Child', actual: 'b' });
  });

  it('has other rules than an instance method of its name', () => {
    expect([whitelistOf(Child, 'run', { static: true }), whitelistOf(Child, 'run')]).toEqual([['a'], ['b']]);
    expect(canCall(Base, 'run')).toBe(true);
    expect(canCall(Child, 'run')).toBe(false);
    expect(canCall(new Base(), 'run')).toBe(false);
    expect(Reflect.getOwnMetadataKeys(Function.prototype, 'run')).toEqual([]);
  });
});

describe('an accessor', () => {
  class Box {
    genusType = 'a';
    stored = 1;
    @AllowedFor('a') get readOnly() {
      return this.stored;
    }
    @AllowedFor('a', { on: 'set' }) set writeOnly(value) {
      this.stored = value;
    }
    @AllowedFor('a', { on: 'get' }) get readGuarded() {
      return this.stored;
    }
    set readGuarded(value) {
      this.stored = value;
    }
    @AllowedFor('a', { on: 'set' }) set writeGuarded(value) {
      this.stored = value;
    }
    get writeGuarded() {
      return this.stored;
    }
    @AllowedFor('a', { on: 'both' }) accessor both = 1;
    @AllowedFor('a', { on: 'get' }) @AllowedFor('b', { on: 'set' }) accessor split = 1;
  }
  const sides = (key, genusType) => {
    const box = Object.assign(new Box(), { genusType });
    const uses = { get: () => box[key], set: () => (box[key] = 2) };
    return Object.keys(uses).filter(side => allows(uses[side]));
  };

  it('gains no second half', () => {
    expect(Object.getOwnPropertyDescriptor(Box.prototype, 'readOnly')).toMatchObject({
      get: expect.any(Function),
      set: undefined,
    });
    expect(Object.getOwnPropertyDescriptor(Box.prototype, 'writeOnly')).toMatchObject({
      get: undefined,
      set: expect.any(Function),
    });
    expect(new Box().readOnly).toBe(1);
  });

  it('is unchanged by a refused write', () => {
    const box = Object.assign(new Box(), { genusType: 'b' });
    expect(allows(() => (box.writeOnly = 2))).toBe(false);
    expect(allows(() => box.readOnly)).toBe(false);
    expect(box.stored).toBe(1);
  });

  it('is guarded on the sides that are named', () => {
    expect(sides('readGuarded', 'b')).toEqual(['set']);
    expect(sides('writeGuarded', 'b')).toEqual(['get']);
    expect(sides('both', 'a')).toEqual(['get', 'set']);
    expect(sides('both', 'b')).toEqual([]);
    expect(sides('split', 'a')).toEqual(['get']);
    expect(sides('split', 'b')).toEqual(['set']);
  });

  it('is inspected by side, and otherwise by the getter if that has rules', () => {
    const lists = key => [undefined, 'get', 'set', 'both'].map((on: any) => whitelistOf(Box, key, { on }));
    expect(lists('split')).toEqual([['a'], ['a'], ['b'], []]);
    expect(lists('writeGuarded')).toEqual([['a'], undefined, ['a'], ['a']]);
    expect(rulesOf(Box, 'both', { on: 'both' })).toHaveLength(1);
    expect(canCall(new Box(), 'split')).toBe(true);
    expect(canCall(new Box(), 'split', { on: 'set' })).toBe(false);
  });

  it.each(['set', 'both', 'sideways', ''])('rejects { on: %p } on a lone getter', (on: any) => {
    expectTypeError(
      () => {
        class _Box {
          @AllowedFor('a', { on }) get size() {
            return 1;
          }
        }
      },
      label('_Box', 'size'),
      ['set', 'both'].includes(on) ? `cannot reach '${on}'` : `the option 'on' is '${on}'`,
    );
  });

  it('cannot escape its guard by storing its result on the instance', () => {
    class Lazy {
      genusType = 'a';
      @AllowedFor('a') get report() {
        return Object.defineProperty(this, 'report', { value: 1, configurable: true });
      }
    }
    const lazy = new Lazy();
    expectTypeError(() => lazy.report, 'replaces itself');
    lazy.genusType = 'b';
    expect(allows(() => lazy.report)).toBe(false);
  });

  it('can be reached with super from an instance that shadows it', () => {
    class Shadowing extends Box {
      // @ts-expect-error A field in the place of an accessor.
      readOnly = 5;
      inherited() {
        return super.readOnly;
      }
    }
    expect(new Shadowing().inherited()).toBe(1);
  });
});

describe('a plain function', () => {
  function greet(this, name) {
    return `${this.genusType} ${name}`;
  }
  const runsFor = fn => allowedAs({}, self => fn.call(self));

  it('checks its `this`, and leaves the original alone', () => {
    const guarded = AllowedFor('a')(greet);
    expect(guarded.call({ genusType: 'a' }, 'x')).toBe('a x');
    expect(thrownBy(() => guarded.call({ genusType: 'b' }, 'x')).member).toBe('greet');
    expect(runsFor(greet)).toEqual(['a', 'b', 'c']);
    expect(rulesOf({ greet }, 'greet')).toEqual([]);
  });

  it('joins an adjacent whitelist without widening the first function', () => {
    const onlyA = AllowedFor('a')(greet);
    const either = AllowedFor('b')(onlyA);
    expect([runsFor(onlyA), runsFor(either)]).toEqual([['a'], ['a', 'b']]);
    expect([whitelistOf({ onlyA }, 'onlyA'), whitelistOf({ either }, 'either')]).toEqual([['a'], ['b', 'a']]);
  });

  it('has to pass both guards across a foreign wrapper', () => {
    const inner = AllowedFor('a', 'b')(greet);
    expect(
      runsFor(
        AllowedFor(
          'b',
          'c',
        )(function (this) {
          return inner.call(this, '');
        }),
      ),
    ).toEqual(['b']);
  });

  it('only narrows a guarded method', () => {
    const narrowed = AllowedFor('b', 'c')(subject(AllowedFor('a', 'b'))().run);
    expect([runsFor(narrowed), whitelistOf({ narrowed }, 'narrowed')]).toEqual([['b'], ['b']]);
    expect(whitelistOf({ again: DeniedFor('x')(narrowed) }, 'again')).toEqual(['b']);
  });
});

describe('odd keys', () => {
  const [first, second] = [Symbol('same'), Symbol('same')];
  class Odd {
    genusType = 'a';
    @AllowedFor('a') [first]() {}
    @AllowedFor('b') [second]() {}
    @AllowedFor('a', 'c') 0() {}
    @AllowedFor('d') toString() {}
    @AllowedFor('a', 'e') ['__proto__']() {}
  }
  const keys: any[] = [first, second, 0, 'toString', '__proto__'];

  it('are guarded, listed and kept apart', () => {
    expect(keys.filter(key => allows(() => new Odd()[key]()))).toEqual([first, 0, '__proto__']);
    expect(keys.map(key => whitelistOf(Odd, key))).toEqual([['a'], ['b'], ['a', 'c'], ['d'], ['a', 'e']]);
    expect(allowedActions(new Odd())).toEqual(['0', '__proto__', first]);
  });
});

describe('odd receivers', () => {
  it('reads through a reactive proxy or a signal, so that a computed canCall updates', () => {
    const box = observable.box('b');
    const state = observable({ genusType: 'b' });
    const make = subject(AllowedFor('a'));
    const proxied = new Proxy(make(), { get: (target, key) => (key === 'genusType' ? state : target)[key] });
    const signalled = make({ genusType: () => box.get() });
    const answers = computed(() => ({ proxied: canCall(proxied, 'run'), signalled: canCall(signalled, 'run') }), {
      keepAlive: true,
    });
    expect(answers.get()).toEqual({ proxied: false, signalled: false });
    runInAction(() => (state.genusType = 'a'));
    expect(answers.get()).toEqual({ proxied: true, signalled: false });
    runInAction(() => box.set('a'));
    expect(answers.get()).toEqual({ proxied: true, signalled: true });
  });

  it('works on the subclass that another class decorator swaps in', () => {
    @Swapped
    class Job {
      genusType = 'b';
      @AllowedFor('a') static make() {}
      @Foreign() @AllowedFor('a') run() {}
    }
    expect([whitelistOf(Job, 'run'), whitelistOf(Job, 'make', { static: true })]).toEqual([['a'], ['a']]);
    expect(Reflect.getOwnMetadata(AllowedFor.KEY, Object.getPrototypeOf(Job.prototype), 'run')).toEqual({
      genusType: ['a'],
    });
    expect(allows(() => new Job().run())).toBe(false);
  });

  it("does not credit the swapped-in subclass's override with the guard", () => {
    const Overriding: any = type =>
      class extends type {
        run() {}
      };
    @Overriding
    class Job {
      @AllowedFor('a') run() {}
    }
    expect([whitelistOf(Job, 'run'), whitelistOf(Object.getPrototypeOf(Job), 'run')]).toEqual([undefined, ['a']]);
  });

  it('keeps two classes of one name apart', () => {
    const [a, b] = [subject(AllowedFor('a'))(), subject(AllowedFor('b'))()];
    expect([whitelistOf(a, 'run'), whitelistOf(b, 'run')]).toEqual([['a'], ['b']]);
  });

  it('follows members that a mixin copies', () => {
    class Source {
      @AllowedFor('a') run() {}
      @AllowedFor('a') get size() {
        return 1;
      }
      @AllowedFor('a') set limit(_) {}
    }
    class Mixed {}
    const keys = ['run', 'size', 'limit'];
    for (const key of keys)
      Object.defineProperty(Mixed.prototype, key, Object.getOwnPropertyDescriptor(Source.prototype, key));
    for (const type of [Mixed, Source]) expect(keys.map(key => whitelistOf(type, key))).toEqual([['a'], ['a'], ['a']]);
  });
});

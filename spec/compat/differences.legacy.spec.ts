// The list "With the flag on" in docs/compat.md. Some are in kept-class.legacy.spec.ts and in
// spec/project/compiled-differences.spec.ts.
import { legacy, standard } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { decorateMember } from 'allowed-for/wrap';
import { deferredChecksOf, expectTypeError } from '../support/outcomes';

let log;
beforeEach(() => void (log = []));

const Note = (_, { name }) => void log.push(name);
const Extra = name => (_, context) => context.addInitializer(() => log.push(name));
const Init = suffix => () => first => first + suffix;
const Binds = (_, { name, addInitializer }) =>
  addInitializer(function (this) {
    this[name] = this[name].bind(this);
  });

describe('standard() with the flag on', () => {
  it('needs @standard() on the class for initializers, and says so at first use', async () => {
    class Host {
      @standard(Extra('extra')) run() {}
      @standard(Extra('extra')) walk() {}
    }
    expectTypeError(() => new Host().walk(), '@standard on Host.run:', 'Add @standard() to the class');
    await new Promise(resolve => setTimeout(resolve));
  });

  it('says so in the next microtask if nothing was used, and only once', () => {
    const [unused] = deferredChecksOf(() => {
      class _Host {
        @standard(Init('!')) field = '';
      }
    });
    expectTypeError(unused, '@standard on _Host.field:', 'Add @standard()');
    const [reported] = deferredChecksOf(() => {
      class Host {
        @standard(Extra('extra')) run() {}
      }
      expect(() => new Host().run()).toThrow(TypeError);
    });
    expect(reported).not.toThrow();
  });

  it('adds no rejection to the error of a later adapted decorator, though it does to that of an unadapted one', () => {
    const Throws = () => {
      throw new Error('bad option');
    };
    const checkAfter = (OnMember, OnClass = (..._) => {}) =>
      deferredChecksOf(() =>
        expect(() => {
          @standard()
          @OnClass
          class _Host {
            @standard(Extra('extra')) run() {}
            @OnMember walk() {}
          }
        }).toThrow(/bad option|a decorator is undefined/),
      )[0];
    for (const adapted of [standard(Throws), legacy(Throws), standard(undefined)])
      expect(checkAfter(adapted)).not.toThrow();
    expect(checkAfter(() => {}, legacy(Throws))).not.toThrow();
    expectTypeError(checkAfter(Throws), 'Add @standard()');
  });

  it('swaps in a subclass, but only if there are initializers', () => {
    let written;
    const Keeps = type => void (written = type);
    @standard()
    @Keeps
    class Plain {
      @standard(Note) run() {}
    }
    expect(Plain).toBe(written);
    @standard()
    @Keeps
    class Host {
      static size = 1;
      @standard(Extra('extra')) run() {}
    }
    expect(Object.getPrototypeOf(Host)).toBe(written);
    expect(Host.size).toBe(1);
    expect(Object.hasOwn(Host, 'size')).toBe(false);
    expectTypeError(() => new written().run(), 'below its other decorators');
  });

  it("has a wrapper of its own around a decorator's function, but only in a class with initializers", () => {
    const [method, get] = [() => 'replaced', () => 'read'];
    const [Replaces, ReplacesGetter] = [() => method, () => ({ get })];
    const functionsOf = ({ prototype }) => [prototype.run, Object.getOwnPropertyDescriptor(prototype, 'size').get];
    @standard()
    class Plain {
      @standard(Replaces) run() {}
      @standard(ReplacesGetter) accessor size;
    }
    @standard()
    class Host {
      @standard(Replaces) run() {}
      @standard(ReplacesGetter) accessor size;
      @standard(Extra('extra')) walk() {}
    }
    expect(functionsOf(Plain)).toEqual([method, get]);
    expect(functionsOf(Host).filter(fn => fn === method || fn === get)).toEqual([]);
    expect([new Host().run(), new Host().size]).toEqual(['replaced', 'read']);
  });

  it('gives that wrapper the properties of the function, by which a library can know it', () => {
    const Marks = () => Object.assign(() => {}, { isMarked: true });
    @standard()
    class Host {
      @standard(Marks, Extra('extra')) run() {}
    }
    expect(Host.prototype.run).toHaveProperty('isMarked', true);
  });

  it('keeps an ES5 class callable by its ES5 subclasses', () => {
    function Old(this, size) {
      this.size = size;
      if (size < 0) throw new Error('negative');
    }
    Old.prototype.run = () => {};
    Old.shared = 1;
    standard(Extra('extra'))(Old.prototype, 'run', Object.getOwnPropertyDescriptor(Old.prototype, 'run'));
    const Parent: any = standard()(Old);
    function Child(this) {
      return Parent.call(this, 2);
    }
    Child.prototype = Object.create(Parent.prototype);
    expect([new Parent(1).size, new (Child as any)().size, Parent.shared, log]).toEqual([1, 2, 1, ['extra', 'extra']]);
    expect(new Parent(1).constructor).toEqual(Parent);
    expect(new Parent(1) instanceof Old).toBe(true);
    expect(() => new Parent(-1)).toThrow('negative');
    log = [];
    Object.create(Parent.prototype).run();
    expect(log).toEqual([]);
  });

  it('runs initializers after the constructor, unless that uses an adapted member', () => {
    @standard()
    class Host {
      @standard(Init('!')) field = 'first';
      @standard(Init('!')) declared: string;
      constructor() {
        log.push(this.field);
        this.field = 'second';
      }
    }
    expect([new Host().field, log]).toEqual(['second!', ['first']]);
  });

  it('runs them at the use of a member that a legacy decorator has made non-configurable', () => {
    const Locked = (_target, _key, descriptor) => ({ ...descriptor, configurable: false });
    @standard()
    class Host {
      @Locked @standard(() => {}) peek() {
        return this.field;
      }
      @standard(Init('!')) field = '';
      seen = this.peek();
    }
    expect([new Host().seen, Object.getOwnPropertyDescriptor(Host.prototype, 'peek').configurable]).toEqual([
      '!',
      false,
    ]);
  });

  it('gives a constructor that reads a method, and does not call it, the method without its initializer', () => {
    @standard()
    class Host {
      early = this.run;
      @standard(Binds) run() {}
    }
    const host = new Host();
    expect([host.early === Host.prototype.run, host.run === Host.prototype.run]).toEqual([true, false]);
  });

  it("runs a child's initializers early where a parent that has none uses the child's member", () => {
    class Parent {
      constructor() {
        (this as any).run();
        log.push('parent ends');
      }
    }
    @standard()
    class Child extends Parent {
      @standard(Extra('child')) run() {}
    }
    new Child();
    expect(log).toEqual(['child', 'parent ends']);
  });

  it('initialises the statics before any decorator runs', () => {
    const Replaces = () => () => 'replaced';
    @standard(() => function () {})
    class Host {
      @standard(Replaces) static describe() {
        return 'written';
      }
      static early = log.push(this.describe());
    }
    expect([log, Host.early]).toEqual([['written'], undefined]);
  });

  it('cannot initialise a static instance that it cannot see, or that is frozen', () => {
    @standard()
    class Host {
      @standard(Init('!')) field = '';
      @standard(Extra('extra')) run() {}
      static hidden = (
        instance => () =>
          instance
      )(new Host());
    }
    expect(Host.hidden().field).toBe('');
    expectTypeError(() => Host.hidden().run(), '@standard on Host.field:', 'Construct it after the class');
    expectTypeError(
      () => {
        @standard()
        class Color {
          @standard(Init('!')) name = '';
          static red = Object.freeze(new Color());
        }
        return Color;
      },
      '@standard on Color:',
      'frozen or sealed instance',
    );
  });

  it("evaluates each member's decorator expressions only after the members before it are decorated", () => {
    const evaluated = name => (log.push(`evaluate ${name}`), Note);
    @standard(evaluated('class'))
    class _Host {
      @standard(evaluated('a')) a() {}
      @standard(evaluated('b')) b() {}
    }
    expect(log).toEqual(['evaluate a', 'a', 'evaluate b', 'b', 'evaluate class', '_Host']);
  });

  it('reaches instance members first, each side in source order', () => {
    @standard(Note)
    class _Host {
      @standard(Note) static a() {}
      @standard(Note) b = 1;
      @standard(Note) c() {}
    }
    expect(log).toEqual(['b', 'c', 'a', '_Host']);
  });

  it('runs the initializers of a static or a class at the end of each standard(...)', () => {
    @standard(Note)
    @standard(Extra('class extra'))
    class Host {
      @standard(Init('A')) @standard(Init('B'), Extra('static extra')) static field = '';
    }
    expect([Host.field, log]).toEqual(['BA', ['static extra', 'class extra', 'Host']]);
  });

  it('takes a get/set pair for an accessor field, and does not read it unasked', () => {
    @standard()
    class Host {
      @standard(Extra('extra'), (_, { kind }) => void log.push(kind)) get size() {
        return log.push('read');
      }
      set size(_) {}
      constructor() {
        this.size = 1;
      }
    }
    new Host();
    expect(log).toEqual(['accessor', 'extra']);
  });

  it('cannot stand on a parameter, above @Bound(), or add initializers at run time', () => {
    expectTypeError(
      () => {
        class _Host {
          run(@standard(Note) _id) {}
        }
      },
      'on _Host.run:',
      'no standard parameter decorators',
    );
    expectTypeError(() => {
      class _Host {
        @standard(Note) @Bound() run() {}
      }
    }, 'Put @Bound()');
    class Open {
      run() {}
    }
    @standard()
    class Finished {
      run() {}
    }
    for (const target of [new Open(), Finished.prototype]) {
      expectTypeError(() => decorateMember(target, 'run', standard(Extra('extra'))), 'finished class');
    }
  });
});

it('legacy() with the flag on passes straight through to a parameter', () => {
  const Inject = legacy.factory(token => (_target, key, index) => void log.push([token, key, index]));
  class _Host {
    constructor(@Inject('a') _a) {}
    run(_b, @Inject('c') _c) {}
  }
  expect(log).toEqual([
    ['c', 'run', 1],
    ['a', undefined, 0],
  ]);
});

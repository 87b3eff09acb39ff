import { AllowedFor, AlwaysAllowed, whitelistOf } from 'allowed-for';
import { legacy, standard } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { allows, expectTypeError } from '../support/outcomes';

let log;
beforeEach(() => void (log = []));

const Suffix = suffix => method =>
  function (this, ...args) {
    return method.apply(this, args) + suffix;
  };
const Init =
  suffix =>
  (_, { kind }) => {
    const init = first => (log.push(`init ${suffix}`), first + suffix);
    return kind === 'field' ? init : { init };
  };
const Extra = name => (_, context) =>
  context.addInitializer(function (this) {
    log.push(name);
    this.initialized = true;
  });

describe('standard()', () => {
  it('supplies a full context for each kind of member', () => {
    const contexts = {};
    const Seen = (value, context) => void (contexts[context.name] = { ...context, value });
    @standard(Seen)
    class Host {
      @standard(Seen) method() {}
      @standard(Seen) get getter() {
        return 1;
      }
      @standard(Seen) set setter(value) {
        this.field = value;
      }
      @standard(Seen) accessor accessor = 2;
      @standard(Seen) field = 3;
      @standard(Seen) static shared = 4;
    }
    const host = new Host();
    const { Host: own, shared, ...members }: any = contexts;
    const metadata = Host[Symbol.metadata];
    expect(own).toEqual({ kind: 'class', name: 'Host', metadata, addInitializer: expect.any(Function), value: Host });
    expect(shared).toMatchObject({ kind: 'field', static: true, value: undefined });
    for (const [name, context] of Object.entries<any>(members)) {
      expect(context).toMatchObject({ kind: name, name, static: false, private: false });
      expect(context.metadata).toBe(metadata);
      expect(context.access.has(host)).toBe(true);
      expect(context.access.has({})).toBe(false);
    }
    const { method, getter, setter, accessor, field } = members;
    setter.access.set(host, 5);
    accessor.access.set(host, 6);
    expect([getter, accessor, field].map(({ access }) => access.get(host))).toEqual([1, 6, 5]);
    expect([method.access.set, getter.access.set, setter.access.get, method.value]).toEqual([
      undefined,
      undefined,
      undefined,
      host.method,
    ]);
    expect(Object.keys(accessor.value)).toEqual(['get', 'set']);
  });

  it("inherits metadata without changing the parent's", () => {
    const Tag =
      name =>
      (_, { metadata }) =>
        void (metadata[name] = true);
    class Base {
      @standard(Tag('base')) run() {}
    }
    @standard(Tag('outer'))
    @standard(type => class extends type {})
    class Child extends Base {
      @standard(Tag('child')) run() {}
    }
    expect([Base, Child].map(type => Object.keys(type[Symbol.metadata]))).toEqual([['base'], ['child', 'outer']]);
    expect([Base, Child].map(type => Object.getPrototypeOf(type[Symbol.metadata]))).toEqual([
      null,
      Base[Symbol.metadata],
    ]);
  });

  it('keeps the written order, and needs no class decorator to wrap', () => {
    const Adapted = standard.factory(Suffix);
    class Host {
      @Adapted(3) @standard(Suffix(2), Suffix(1)) run() {
        return 'a';
      }
      @standard(({ get }) => ({ get: Suffix('!')(get) })) accessor size = 'b';
      @standard(({ set }) => ({
        set(value) {
          set.call(this, `${value}?`);
        },
      }))
      accessor note = '';
    }
    const host = Object.assign(new Host(), { size: 'c', note: 'd' });
    expect([host.run(), host.size, host.note]).toEqual(['a123', 'c!', 'd?']);
  });

  it('runs initializers once per instance, methods first and then field by field', () => {
    @standard()
    class Host {
      @standard(Init('A'), Extra('extra 2')) @standard(Init('B'), Extra('extra 1')) field = '';
      @standard(Init('C'), Init('D')) accessor stored = '';
      @standard(Extra('method')) run() {}
    }
    class Child extends Host {}
    const host = new Child();
    host.run();
    new Proxy(host, {}).run();
    Object.create(Host.prototype).run();
    expect([host.field, host.stored]).toEqual(['AB', 'CD']);
    expect(log).toEqual(['method', 'init A', 'init B', 'extra 1', 'extra 2', 'init C', 'init D']);
  });

  it('runs them before a constructor, or a later field, uses an adapted member', () => {
    @standard()
    class Host {
      @standard(Init('A')) accessor first = '';
      between = this.first;
      @standard(Init('B')) accessor second = '';
      @standard(Init('C')) field = '';
      @standard(Suffix('')) peek() {
        return this.field;
      }
      seen;
      constructor(other?) {
        other?.peek();
        Host.prototype.peek();
        Host.prototype.peek.call({});
        this.seen = [this.between, this.peek(), this.second];
        this.second = 'written';
      }
    }
    expect(new Host(new Host())).toMatchObject({ seen: ['A', 'C', 'B'], second: 'written' });
    expect(log).toHaveLength(6);
  });

  it('is not thrown off by a constructor that fails', () => {
    @standard()
    class Host {
      @standard(Extra('extra')) run() {}
      constructor() {
        throw new Error('failed');
      }
    }
    expect(() => new Host()).toThrow('failed');
    log = [];
    Object.create(Host.prototype).run();
    expect(log).toEqual([]);
  });

  it('runs those of statics and of the class', () => {
    const Binds = (_, { name, addInitializer }) =>
      addInitializer(function (this) {
        this[name] = this[name].bind(this);
      });
    @standard(Extra('upper'), Extra('lower'))
    class Host {
      static initialized;
      @standard(Init('A'), Init('B')) static field = '';
      @standard(Init('C')) static accessor stored = '';
      @standard(Binds, Suffix('!')) static describe() {
        return this.field;
      }
    }
    expect(Host.stored).toBe('C');
    expect(Host.describe.call(null)).toBe('AB!');
    expect(Host.initialized).toBe(true);
    expect(log.slice(-2)).toEqual(['lower', 'upper']);
  });

  it('tells the halves of a pair apart when asked', () => {
    const Kind = (_, { kind }) => void log.push(kind);
    class Host {
      stored = '';
      @standard.getter(Kind, Suffix('!')) get first() {
        return this.stored;
      }
      set first(_) {}
      @standard.setter(
        Kind,
        set =>
          function (this, value) {
            set.call(this, `${value}?`);
          },
      )
      set second(value) {
        this.stored = value;
      }
      get second() {
        return '';
      }
    }
    expect([Object.assign(new Host(), { second: 'a' }).first, log]).toEqual(['a?!', ['getter', 'setter']]);
  });

  it('runs our own decorators, which join the native ones', () => {
    class Host {
      @AllowedFor('a') @standard(AllowedFor('b')) run() {}
    }
    expect(whitelistOf(Host, 'run')).toEqual(['a', 'b']);
  });

  it('leaves a class with initializers open to the decorators above it', () => {
    @AllowedFor('a')
    @standard()
    @legacy(Reflect.metadata('role', 'admin'))
    class Host {
      constructor(_first?) {}
      @Bound() @standard(Extra('extra')) covered() {}
      @AlwaysAllowed() exempt() {}
      @AllowedFor('b') replaced() {}
    }
    const host = new Host();
    expect(allows(host.covered)).toBe(false);
    expect(allows(() => host.exempt())).toBe(true);
    expect(whitelistOf(Host, 'replaced')).toEqual(['b']);
    expect(Host.name).toBe('Host');
    expect(Host.length).toBe(1);
    expect(host.constructor).toBe(Host);
    expect(Reflect.getOwnMetadata('role', Host)).toBe('admin');
    for (const key of ['covered', 'replaced'])
      expect(Reflect.hasOwnMetadata(AllowedFor.KEY, Host.prototype, key)).toBe(true);
  });
});

describe('bad input to standard()', () => {
  const onMethod = D => () => {
    class _Host {
      @D run() {}
    }
  };
  const onAccessor = D => () => {
    class _Host {
      @D accessor run = 1;
    }
  };
  const onClass = D => () => {
    @D
    class _Host {}
  };
  const returning = result => standard(() => result);
  it.each([
    [
      'a method replaced by an object',
      onMethod(returning({})),
      '@standard on',
      'run: a decorator returned an object, which does not fit a method',
    ],
    ['a factory on an accessor', onAccessor(returning(() => {})), 'If it is a factory'],
    ['null for an accessor', onAccessor(returning(null)), 'returned null'],
    ['a getter that is no function', onAccessor(returning({ get: 1 })), 'does not fit'],
    ['a setter that is no function', onAccessor(returning({ set: 1 })), 'does not fit'],
    ['an init that is no function', onAccessor(returning({ init: 1 })), 'does not fit'],
    ['a factory on a class', onClass(returning(() => {})), 'not a class'],
    ['null for a class', onClass(returning(null)), 'returned null'],
    ['an adapted factory', onMethod(standard(standard.factory(Suffix))), 'it got a factory'],
    ['no factory', () => standard.factory(null), 'standard.factory: the factory is null'],
    ['a getter adapter on a method', onMethod(standard.getter()), '@standard.getter on', 'not a getter'],
    ['a setter adapter on a class', onClass(standard.setter()), 'not a setter'],
    ['an initializer that is no function', onMethod(standard((_, context) => context.addInitializer(1))), 'unction'],
  ])('%s', (_, action, ...parts) => expectTypeError(action, ...parts));

  it('an initializer added too late', () => {
    let late;
    onMethod(standard((_, context) => void (late = context)))();
    expectTypeError(() => late.addInitializer(() => {}), 'after decoration');
  });
});

it('standard() rejects an object as the result for a method', () => {
  expectTypeError(() => {
    class _Host {
      @standard(() => ({ get() {}, set() {} })) run() {}
    }
  }, 'does not fit a method');
});

it("standard() keeps a decorator's writes to an accessor's value to itself", () => {
  @standard()
  class Host {
    @standard(value => void (value.get = () => 2)) accessor size = 1;
  }
  expect(new Host().size).toBe(1);
});

// What standard() does at a construction. With the flag off it passes straight through, so the compiler is the judge.
import { atParameter, designTypes, legacy, standard } from 'allowed-for/compat';
import { action, autorun, computed, observable } from 'mobx';

let log;
beforeEach(() => void (log = []));

const Extra = name => (_, context) => context.addInitializer(() => log.push(name));
const Tenfold = (_, { kind }) => (kind === 'field' ? first => first * 10 : { init: first => first * 10 });

describe("a parent's constructor that uses a member which the child overrides", () => {
  @standard()
  class Parent {
    constructor() {
      this.run();
      log.push('parent ends');
    }
    @standard(Extra('parent')) run() {
      log.push('runs');
    }
    @standard(() => {}) walk() {
      log.push('walks');
    }
  }

  it("has the parent's initializers first, and the child's after the parent's constructor", () => {
    @standard()
    class Child extends Parent {
      constructor() {
        super();
        this.walk();
      }
      @standard(Extra('child')) run() {
        log.push('override runs');
      }
    }
    new Child();
    expect(log).toEqual(['parent', 'override runs', 'parent ends', 'child', 'walks']);
  });

  it('has them also where the child has no initializers, and so no class decorator', () => {
    class Child extends Parent {
      @standard(() => {}) run() {
        log.push('override runs');
      }
    }
    new Child();
    expect(log).toEqual(['parent', 'override runs', 'parent ends']);
  });

  it("leaves MobX watching the child's computed", () => {
    @standard()
    class Cart {
      @standard(observable) accessor count = 1;
      @standard(computed) get total() {
        return this.count;
      }
      @standard(action) add() {
        this.count++;
      }
      constructor() {
        log.push(this.total);
      }
    }
    @standard()
    class TaxedCart extends Cart {
      @standard(computed) get total() {
        return this.count * 2;
      }
    }
    const cart = new TaxedCart();
    const stop = autorun(() => log.push(cart.total));
    cart.add();
    stop();
    expect(log).toEqual([1, 2, 4]);
  });
});

it('an initializer that uses a member does not start the initializers after it', () => {
  const Calls = (_, context) =>
    context.addInitializer(function (this) {
      this.walk();
      log.push('first');
    });
  @standard()
  class Host {
    constructor() {
      this.walk();
    }
    @standard(Calls) run() {}
    @standard(Extra('second')) walk() {}
  }
  new Host();
  expect(log).toEqual(['first', 'second']);
});

describe('a constructor that uses a member', () => {
  const Default = (_, { kind }) => {
    const init = first => (log.push(kind), first ?? 'default');
    return kind === 'field' ? init : { init };
  };

  it('has the fields initialised first, also where that member was declared before any initializer', () => {
    @standard()
    class Host {
      @standard(() => {}) run() {
        log.push('runs');
      }
      @standard(Default) field;
      @standard(Default) accessor stored = 1;
      constructor() {
        this.run();
      }
    }
    new Host();
    expect(log).toEqual(['field', 'accessor', 'runs']);
  });

  it('reads the default of an accessor field that has no value of its own', () => {
    @standard()
    class Host {
      @standard(Default) accessor stored;
      seen = this.stored;
    }
    expect(new Host().seen).toBe('default');
  });
});

it('the initializers of an accessor field keep their order across adapters', () => {
  const PlusOne = () => ({ init: first => first + 1 });
  @standard()
  class Host {
    @standard(Tenfold) @standard(PlusOne) accessor stored = 1;
  }
  expect(new Host().stored).toBe(11);
});

it('a member with an initializer can be called without `this`', () => {
  @standard()
  class Host {
    @standard(Extra('extra')) run() {
      return 'ran';
    }
  }
  expect(Host.prototype.run.call(undefined)).toBe('ran');
});

it('a static instance is initialised once, also within a collection', () => {
  @standard()
  class Host {
    @standard(Tenfold) field = 1;
    @standard(Tenfold) accessor stored = 2;
    static nothing = null;
    static shared = new Host();
    static list = [Host.shared, new Host()];
    static nested = { byName: new Map([['a', new Set([new Host()])]]) };
    static namespace = new Proxy({ [Symbol.toStringTag]: 'Module' }, { ownKeys: () => (log.push('listed'), []) });
    static get costly() {
      return log.push('read');
    }
  }
  const instances = [...Host.list, ...Host.nested.byName.get('a')];
  expect(instances.map(each => [each.field, each.stored, each instanceof Host])).toEqual(Array(3).fill([10, 20, true]));
  expect(log).toEqual([]);
});

describe.each([
  ['legacy', legacy],
  ['standard', standard],
])('a class decorator through %s()', (_, adapt) => {
  it('may return a plain function, as a singleton does', () => {
    function Singleton(Type) {
      let one;
      return function () {
        return (one ??= new Type());
      };
    }
    @adapt(Singleton)
    class Settings {
      size = 1;
    }
    expect([new Settings() === new Settings(), new Settings().size]).toEqual([true, 1]);
  });

  it('may return a bound class or a proxy, also to another adapter', () => {
    @adapt()
    @adapt(Type => new Proxy(Type, {}), Type => Type.bind(undefined, 2))
    class Sized {
      constructor(readonly size?) {}
    }
    expect(new Sized().size).toBe(2);
  });
});

it("a parameter decorator may return the class, as Angular's do", () => {
  const Returns = (target, key, index) => (log.push(index), key ? target.constructor : target);
  @legacy(atParameter(0, Returns))
  class _Host {
    @legacy(atParameter(1, Returns), designTypes({ params: [Object, Object] })) run() {}
  }
  legacy(Returns)(function Es5Class() {}, undefined, 2);
  expect(log).toEqual([1, 0, 2]);
});

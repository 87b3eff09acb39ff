// A class with a factory of Angular's is kept as it is. The matrix has such classes from Angular's own compiler, on
// three versions. These are the cases that an app does not show, on classes that are given a factory by hand.
import { standard } from 'allowed-for/compat';
import { expectTypeError } from '../support/outcomes';

let log;
beforeEach(() => void (log = []));

const Extra = name => (_, context) => context.addInitializer(() => log.push(name));
const Tenfold = () => ({ init: first => first * 10 });

@standard()
class Store {
  static written = this;
  static ɵfac = () => new this();
  static ɵprov = { factory: (given?) => given ?? new this() };
  @standard(Extra('store')) run() {}
  @standard(Tenfold) accessor size = 1;
}

it('is the same class, whose factories run the initializers once', () => {
  expect(Store).toBe(Store.written);
  const stores = [Store.ɵfac(), Store.ɵprov.factory()];
  expect(log).toEqual(['store', 'store']);
  expect([stores.map(store => store.size), log.length]).toEqual([[10, 10], 2]);
});

it('runs them for a factory that is assigned later, as by a hot reload', () => {
  @standard()
  class Card {
    static ɵfac: (...args) => any = () => new this();
    @standard(Extra('card')) run() {}
  }
  Card.ɵfac = title => Object.assign(new Card(), { title });
  expect([Card.ɵfac('new').title, log]).toEqual(['new', ['card']]);
});

it("lets a subclass assign a factory of its own, and keeps the parent's", () => {
  class Child extends Store {}
  const factory = () => new Child();
  Child.ɵfac = factory;
  const ordinary = { value: factory, writable: true, enumerable: true, configurable: true };
  expect(Object.getOwnPropertyDescriptor(Child, 'ɵfac')).toEqual(ordinary);
  expect([Store.ɵfac().constructor, log]).toEqual([Store, ['store']]);
});

it('leaves alone what a provider gives that is no instance', () => {
  expect([Store.ɵprov.factory({}), Store.ɵprov.factory(1), log]).toEqual([{}, 1, []]);
});

it('initialises an instance that is made with new only at its first use', () => {
  const store = new Store();
  expect(log).toEqual([]);
  expect([store.size, store.size, log]).toEqual([10, 10, ['store']]);
});

it('initialises that of a subclass at once if the subclass has @standard(), and the parent first', () => {
  @standard()
  class Plain extends Store {}
  @standard()
  class Compiled extends Store {
    static ɵfac = () => new this();
    @standard(Extra('child')) walk() {}
  }
  new Plain();
  Compiled.ɵfac();
  new Compiled().walk();
  expect(log).toEqual(['store', 'store', 'child', 'store', 'child']);
});

it("runs a child's initializers as soon as the parent uses a member, but after the parent's", () => {
  @standard()
  class Parent {
    static ɵfac = () => new this();
    @standard(Extra('parent')) run() {}
    early = [this.run(), log.push('used')];
    @standard(Tenfold) accessor size = 1;
  }
  @standard()
  class Child extends Parent {
    @standard(Extra('child')) walk() {}
  }
  expect([new Child().size, log]).toEqual([10, ['parent', 'child', 'used']]);
});

it("is not held up by a parent's accessor field that has no value, which is initialised at its own first use", () => {
  @standard()
  class Parent {
    static ɵfac = () => new this();
    @standard(() => ({ init: () => 'default' })) accessor selected;
  }
  @standard()
  class Child extends Parent {
    static ɵfac = () => new this();
    @standard(Tenfold) accessor size = 1;
  }
  const child = new Child();
  expect([child.size, child.selected]).toEqual([10, 'default']);
});

it('cannot have an initializer on a plain field', () => {
  expectTypeError(
    () => {
      @standard()
      class _Basket {
        static ɵfac = () => new this();
        @standard(Extra('extra')) limit = 1;
      }
    },
    '@standard on _Basket.limit:',
    '`accessor` field',
  );
});

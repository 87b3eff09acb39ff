// Real decorators that turn a method into a getter, which makes a function for each instance.
import { AllowedFor, AlwaysAllowed, canCall, DeniedFor, guardTable, InheritGuards } from 'allowed-for';
import { legacy, standard } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { beforeCall, decorateMember } from 'allowed-for/wrap';
import { boundClass, boundMethod } from 'autobind-decorator';
import { bind } from 'bind-decorator';
import { autobind } from 'core-decorators';
import { Bind, Debounce, Memoize, Once, Throttle } from 'lodash-decorators';
import { computed, observable } from 'mobx';
import { mode } from '../support/decorators';
import { agreedFor, allowedAs, allows, expectTypeError } from '../support/outcomes';

const ForA = AllowedFor('a');
const ALL = ['a', 'b', 'c'];
const MUST_DECORATE = ['cannot tell from an accessor', 'Decorate the method itself too'];

class Counter {
  genusType = 'a';
  runs = 0;
}

@ForA
class RuledBase extends Counter {
  other() {}
}

/** A class whose `run` has a decorator applied by hand, and so has no design types in either mode. */
function withoutTypes(Theirs, Parent: any = Counter): any {
  class Job extends Parent {
    run() {}
    other() {}
  }
  const { prototype } = Job;
  Object.defineProperty(prototype, 'run', Theirs(prototype, 'run', Object.getOwnPropertyDescriptor(prototype, 'run')));
  return Job;
}

// The timers that lodash leaves behind must not outlive the file.
afterAll(() => new Promise(resolve => setTimeout(resolve, 20)));

describe.each<[string, any]>([
  ["lodash's Memoize", Memoize()],
  ["lodash's Once", Once()],
  ["lodash's Debounce", Debounce(0, { leading: true })],
  ["lodash's Throttle", Throttle(0)],
  ["lodash's Bind", Bind()],
  ['autobind-decorator', boundMethod],
  ['bind-decorator', bind],
  ["core-decorators' autobind", autobind],
])('%s', (_, Theirs) => {
  @legacy()
  class Job extends Counter {
    @ForA @legacy(Theirs) run() {
      return ++this.runs;
    }
    @legacy(ForA, Theirs) adapted() {}
    @DeniedFor('c') @ForA @legacy(Theirs) @AllowedFor('b', 'c') joined() {}
    @ForA @legacy(Theirs) static make() {}
  }
  class Child extends Job {}

  it('is guarded by a guard above it, also after an allowed call', () => {
    for (const job of [new Job(), new Child()]) {
      expect(job.run()).toBe(1);
      expect(agreedFor(job, 'run', ['b', 'c'])).toEqual([]);
      expect([job.runs, Object.getOwnPropertyNames(job)]).toEqual([1, ['genusType', 'runs']]);
      expect(['run', 'adapted', 'joined'].map(name => agreedFor(job, name))).toEqual([['a'], ['a'], ['a', 'b']]);
    }
  });

  it('is guarded as a static', () => expect(agreedFor(class extends Job {}, 'make')).toEqual(['a']));

  it('gives each instance one bound function, which checks that instance', () => {
    const [job, other] = [new Job(), new Job()];
    const { run } = job;
    expect([run === job.run, run === other.run, run.name]).toEqual([true, false, 'run']);
    expect(allowedAs(job, () => run.call(other))).toEqual(['a']);
    expect([job.runs, other.runs]).toEqual([1, 0]);
  });

  it('is guarded through super, and leaves the override in its place', () => {
    class Heir extends Job {
      run() {
        return -super.run();
      }
    }
    const heir = new Heir();
    expect([heir.run(), heir.run() < 0]).toEqual([-1, true]);
    expect(allowedAs(heir, self => self.run())).toEqual(['a']);
  });

  it('can be spied on', () => {
    const job = new Job();
    const spy = jest.spyOn(job, 'run');
    expect(allowedAs(job, self => self.run())).toEqual(['a']);
    expect(spy).toHaveBeenCalledTimes(3);
    spy.mockRestore();
    expect(agreedFor(job, 'run')).toEqual(['a']);
  });

  it('is covered by a rule on the class if the compiler has said that it is a method, and is an error if not', () => {
    @ForA
    @legacy()
    class Ruled extends Counter {
      @legacy(Theirs) run() {}
      other() {}
    }
    if (mode === 'legacy') expect(agreedFor(new Ruled(), 'run')).toEqual(['a']);
    else expectTypeError(() => new Ruled().run, '@AllowedFor on Ruled.run:', ...MUST_DECORATE);
  });

  it.each<[string, () => any]>([
    ['a rule on the class', () => ForA(withoutTypes(Theirs))],
    ['a hook on the class', () => beforeCall(() => {})(withoutTypes(Theirs))],
    ['an inherited rule', () => InheritGuards()(withoutTypes(Theirs, RuledBase))],
  ])('is an error at each read under %s that cannot tell, also in a subclass', (_, define) => {
    const Type = define();
    for (const job of [new Type(), new (class extends Type {})()]) {
      for (const _read of [1, 2]) expectTypeError(() => job.run, 'on Job.run:', ...MUST_DECORATE);
    }
  });

  it("is under the class's rule once it has a guard of its own, and exempt once it is marked", () => {
    @ForA
    @legacy()
    class Ruled extends Counter {
      @DeniedFor('c') @legacy(Theirs) run() {}
      @legacy(AlwaysAllowed(), Theirs) exempt() {}
      @AlwaysAllowed() @legacy(Theirs) marked() {}
    }
    expect(['run', 'exempt', 'marked'].map(name => agreedFor(new Ruled(), name))).toEqual([['a'], ALL, ALL]);
  });

  it("keeps its parent's rules under @InheritGuards()", () => {
    @InheritGuards()
    @legacy()
    class Heir extends Job {
      @DeniedFor('c') @legacy(Theirs) run() {
        return 0;
      }
    }
    expect(agreedFor(new Heir(), 'run')).toEqual(['a']);
  });
});

it("lodash's decorators keep their state for each instance, and their own methods", () => {
  @legacy()
  class Search extends Counter {
    @ForA @legacy(Debounce(1)) send() {
      this.runs++;
    }
    @ForA @legacy(Memoize()) find(_id) {
      return ++this.runs;
    }
  }
  const [one, other]: any[] = [new Search(), new Search()];
  for (const search of [one, one, other]) search.send();
  other.send.cancel();
  for (const search of [one, other]) search.send.flush();
  expect([one.runs, other.runs]).toEqual([1, 0]);
  expect([one.find(7), one.find(7), other.find(7), one.find.cache.has(7)]).toEqual([2, 2, 1, true]);
});

it('a guard above one rejects on an async method, and a hook runs before its cache', async () => {
  const hook = jest.fn();
  @legacy()
  class Store extends Counter {
    @AllowedFor('b') @legacy(Once()) async save() {}
    @beforeCall(hook) @legacy(Once()) load() {}
  }
  const store = new Store();
  await expect(store.save()).rejects.toMatchObject({ member: 'save' });
  for (const _call of [1, 2]) store.load();
  expect(hook).toHaveBeenCalledTimes(2);
});

it('a rule on the class covers what a class autobind above it binds, and is an error below one', () => {
  const define = () =>
    class Job extends Counter {
      run() {}
    };
  const { run } = Object.assign(new (boundClass(ForA(define())) as any)(), { genusType: 'b' });
  expect(allows(run)).toBe(false);
  expectTypeError(() => ForA(boundClass(define())), 'no methods of its own', 'replace the class or its methods');
});

it('a rule on the class leaves real getters alone, and runs none at definition', () => {
  const [read, callback] = [jest.fn(), () => 'called'];
  @ForA
  @legacy()
  @standard()
  class Store extends Counter {
    @standard(observable) accessor onClose = callback;
    @standard(computed) get handler() {
      read();
      return callback;
    }
    @legacy(Memoize()) get lazy() {
      read();
      return 1;
    }
    get bound() {
      return callback.bind(this);
    }
    run() {}
  }
  class Compiled extends Counter {
    run() {}
  }
  // This is how a getter is compiled to ES5.
  const get = function () {
    read();
    return callback;
  };
  Object.defineProperty(Compiled.prototype, 'handler', { get, configurable: true });
  ForA(Compiled);
  expect([guardTable(Store).rows.length, guardTable(Compiled).unguarded, read.mock.calls]).toEqual([1, [], []]);

  const [store, compiled]: any[] = [new Store(), new Compiled()];
  const uses = [self => self.onClose(), self => self.handler(), self => self.lazy];
  expect([...uses.map(use => allowedAs(store, use)), allowedAs(compiled, uses[1])]).toEqual([ALL, ALL, ALL, ALL]);
  expect([canCall(store, 'handler'), store.bound()]).toEqual([true, 'called']);
});

describe('it is a TypeError', () => {
  const guardedAbove = Theirs => {
    const job = Object.assign(new Counter(), { run() {} });
    decorateMember(job, 'run', ForA, Theirs);
    return job;
  };

  it('if the getter plants a property that cannot be removed', () => {
    const Fixed = (_target, key, { value }) => ({
      configurable: true,
      get() {
        return Object.defineProperty(this, key, { value })[key];
      },
    });
    expectTypeError(() => Object.create(guardedAbove(Fixed)).run, 'Counter.run:', 'a fixed property');
  });

  it('to call the unbound method without `this`', () => {
    @legacy()
    class Job {
      @beforeCall(() => {}) @legacy(bind) run() {}
    }
    const { run } = Job.prototype;
    expectTypeError(run, 'run: another decorator has made this method a getter', 'without `this`');
  });

  it('to bind it again', () => {
    const job = { run() {} };
    expectTypeError(() => decorateMember(job, 'run', Bound(), bind), 'it already has a descriptor', 'another library');
  });
});

import {
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  canCall,
  DeniedFor,
  droppedGuards,
  guardTable,
  InheritGuards,
  policyFor,
  policyOf,
  rulesOf,
  whitelistOf,
  whyNot,
} from 'allowed-for';
import { legacy, standard } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { Foreign, Marked, Swapped } from '../support/decorators';
import { agreedFor, allowedAs, allows, expectTypeError, label, thrownBy } from '../support/outcomes';

const ALL = ['a', 'b', 'c'];

class Parent {
  genusType = 'a';
  runs = 0;
  @AllowedFor('a', 'b') run() {}
  plain() {}
}

describe('an override', () => {
  @InheritGuards()
  class Child extends Parent {
    run() {
      this.runs++;
    }
    plain() {}
  }

  it("keeps its parent's rules, which are checked before its body", () => {
    const child = new Child();
    expect(agreedFor(child, 'run')).toEqual(['a', 'b']);
    expect(child.runs).toBe(2);
    expect(thrownBy(() => child.run())).toMatchObject({ message: 'Child.run is not allowed', allowed: ['a', 'b'] });
  });

  it('shows them to inspection and in metadata', () => {
    expect(rulesOf(Child, 'run')).toEqual(rulesOf(Parent, 'run'));
    expect(droppedGuards(Child)).toEqual([]);
    expect(guardTable(Child)).toEqual({ ...guardTable(Parent), className: 'Child' });
    for (const place of [[Child.prototype.run], [Child.prototype, 'run']] as [any]) {
      expect(Reflect.getOwnMetadata(AllowedFor.KEY, ...place)).toEqual({ genusType: ['a', 'b'] });
    }
  });

  it('stays unguarded if its parent is', () => expect(agreedFor(new Child(), 'plain')).toEqual(ALL));

  it('can only be narrowed by rules of its own, or of its class on either side of the decorator', () => {
    @InheritGuards()
    class OnMethod extends Parent {
      @AllowedFor('b') @Foreign() @AllowedFor('c') run() {}
    }
    @AllowedFor('b', 'c')
    @InheritGuards()
    class Above extends Parent {
      run() {}
    }
    @InheritGuards()
    @AllowedFor('b', 'c')
    class Below extends Parent {
      run() {}
    }
    for (const Type of [OnMethod, Above, Below]) {
      expect(agreedFor(new Type(), 'run')).toEqual(['b']);
      expect(whitelistOf(Type, 'run')).toEqual(['b']);
      expect(ALL.filter(genusType => policyOf(Type).can({ genusType }, 'run'))).toEqual(['b']);
    }
    expect(rulesOf(OnMethod, 'run').map((rule: any) => rule.values)).toEqual([
      ['a', 'b'],
      ['b', 'c'],
    ]);
  });

  it('keeps every kind of rule, with its message, error and handler', () => {
    class Base {
      @DeniedFor('x', { field: 'plan', message: 'Upgrade first.' })
      @AllowedWhen((self: any) => self.isOpen, 'it is open', { error: () => new RangeError('Closed.') })
      @AllowedFor('a', { onRefused: () => 'handled' })
      run(): any {}
    }
    @InheritGuards()
    class Override extends Base {
      run() {
        return 'ran';
      }
    }
    const run = fields => Object.assign(new Override(), { plan: 'y', isOpen: true, genusType: 'a' }, fields).run();
    expect(() => run({ plan: 'x' })).toThrow('Upgrade first.');
    expect(() => run({ isOpen: false })).toThrow(RangeError);
    expect([run({ genusType: 'b' }), run({})]).toEqual(['handled', 'ran']);
  });

  it('shares one wrapper with its own guards, and keeps its name, length and metadata', () => {
    const reads = jest.fn(self => self.genusType);
    class Base {
      @AllowedFor('a', { field: 'one', read: reads }) run(_x, _y) {}
    }
    const depth = () => new Error().stack.split('\n').findIndex(line => line.includes('at depthOf'));
    const depthOf = object => object.run(1, 2);
    class ByHand {
      genusType = 'a';
      @AllowedFor('a') run() {
        return depth();
      }
    }
    @InheritGuards()
    class Heir extends Base {
      genusType = 'a';
      @AllowedFor('a') @Marked('route', '/run') run(_x, _y) {
        return depth();
      }
    }
    expect(depthOf(new ByHand())).toBeGreaterThan(0);
    expect(depthOf(new Heir())).toBe(depthOf(new ByHand()));
    expect(reads).toHaveBeenCalledTimes(1);
    expect([Heir.prototype.run.name, Heir.prototype.run.length]).toEqual(['run', 2]);
    expect(Reflect.getMetadata('route', Heir.prototype.run)).toBe('/run');
  });

  it('rejects if it is async, or if what it overrides is', async () => {
    class Base {
      @AllowedFor('a') async save() {}
      @AllowedFor('a', { async: true }) load() {
        return Promise.resolve();
      }
      @AllowedFor('a') count(): unknown {
        return 0;
      }
    }
    @InheritGuards()
    class Heir extends Base {
      save() {
        return Promise.resolve();
      }
      load() {
        return Promise.resolve();
      }
      async count() {}
    }
    @InheritGuards()
    class Next extends Heir {
      save() {
        return Promise.resolve();
      }
    }
    for (const result of [new Heir().save(), new Heir().load(), new Heir().count(), new Next().save()]) {
      await expect(result).rejects.toMatchObject({ code: 'ERR_CALL_NOT_ALLOWED' });
    }
    expect(allows(() => new Base().count())).toBe(false);
  });

  it("can opt out beneath someone else's wrapper, as a static that is the class's only member", () => {
    class Maker {
      @AllowedFor('a', 'b') static make() {}
    }
    @InheritGuards()
    class Heir extends Maker {
      @Foreign() @AlwaysAllowed() static make() {}
    }
    expect(agreedFor(Heir, 'make')).toEqual(ALL);
  });

  it('is covered under a symbol, and as a static', () => {
    const key = Symbol('go');
    class Base {
      @AllowedFor('a') [key]() {}
      @AllowedFor('b') static make() {}
      @AllowedFor('b') static open() {}
      @AllowedFor('b') static close() {}
    }
    @InheritGuards()
    class Heir extends Base {
      [key]() {}
      static make() {}
      @Foreign() @AlwaysAllowed() static open() {}
      @DeniedFor('b') static close() {}
    }
    expect(agreedFor(new Heir(), key)).toEqual(['a']);
    expect(['make', 'open', 'close'].map(name => agreedFor(Heir, name))).toEqual([['b'], ALL, []]);
    expect(droppedGuards(Heir, { static: true })).toEqual([]);
  });

  it('stays bound with @Bound(), on the method or on the class', () => {
    class Base {
      @AllowedFor('a') @Bound() run() {}
    }
    @InheritGuards()
    class OnMethod extends Base {
      @Bound() run() {}
    }
    @Bound()
    @InheritGuards()
    class OnClass extends Base {
      run() {}
    }
    for (const Type of [OnMethod, OnClass]) {
      const heir = new Type();
      const { run } = heir;
      expect(allowedAs(heir, () => run())).toEqual(['a']);
      expect(agreedFor(heir, 'run')).toEqual(['a']);
      expect(heir.run).toBe(run);
    }
  });

  it('changes no ancestor, sibling or further subclass', () => {
    const { run } = Parent.prototype;
    @InheritGuards()
    class Narrow extends Parent {
      @AllowedFor('a') run() {}
    }
    class Sibling extends Parent {
      run() {}
    }
    class Further extends Narrow {
      run() {}
    }
    expect(Parent.prototype.run).toBe(run);
    expect([Parent, Sibling, Further].map(Type => agreedFor(new Type(), 'run'))).toEqual([['a', 'b'], ALL, ALL]);
    expect(droppedGuards(Further)).not.toEqual([]);
  });
});

describe('an accessor', () => {
  class Base {
    @AllowedFor('a', { on: 'get' }) @AllowedFor('b', { on: 'set' }) accessor size = 1;
    @AllowedFor('b', { on: 'set' }) accessor title = '';
  }
  const sidesOf = (object, key) => [allowedAs(object, self => self[key]), allowedAs(object, self => (self[key] = 2))];

  it('keeps the rules of each side, as a pair or as an accessor field', () => {
    @InheritGuards()
    class Heir extends Base {
      get size() {
        return 2;
      }
      set size(_value) {}
      @DeniedFor('c', { on: 'get' }) accessor title = 'own';
    }
    expect(sidesOf(new Heir(), 'size')).toEqual([['a'], ['b']]);
    expect(sidesOf(new Heir(), 'title')).toEqual([['a', 'b'], ['b']]);
    expect(whitelistOf(Heir, 'size', { on: 'set' })).toEqual(['b']);
    expect(droppedGuards(Heir)).toEqual([]);
  });

  it('gains no side that it leaves out, and that side drops no guard', () => {
    @InheritGuards()
    class ReadOnly extends Base {
      get size() {
        return 2;
      }
      get title() {
        return '';
      }
    }
    expect(allowedAs(new ReadOnly(), self => self.size)).toEqual(['a']);
    expect(Object.getOwnPropertyDescriptor(ReadOnly.prototype, 'size').set).toBeUndefined();
    expect(droppedGuards(ReadOnly)).toEqual([]);

    @InheritGuards()
    class WritableAgain extends ReadOnly {
      accessor size = 3;
    }
    expect(sidesOf(new WritableAgain(), 'size')).toEqual([['a'], ['b']]);
  });
});

describe('a rule on an ancestor class', () => {
  @AllowedFor('a')
  abstract class Base {
    abstract send(): void;
    close() {}
    @AlwaysAllowed() describe() {}
  }

  it('covers the other methods as if it were written on this class', () => {
    @InheritGuards()
    class Heir extends Base {
      send() {}
      @AllowedFor('b') replaced() {}
      @DeniedFor('a') narrowed() {}
      @AlwaysAllowed() exempt() {}
      get size() {
        return 1;
      }
      static make() {}
    }
    const outcomes = ['send', 'replaced', 'narrowed', 'exempt'].map(name => agreedFor(new Heir(), name));
    expect(outcomes).toEqual([['a'], ['b'], [], ALL]);
    expect([allowedAs(new Heir(), self => self.size), agreedFor(Heir, 'make')]).toEqual([ALL, ALL]);
    expect(whyNot(new Heir(), 'send').cause.message).toContain('@AlwaysAllowed()');
    expect(Heir.prototype.constructor).toBe(Heir);
  });

  it('is only narrowed on an override of a method that it covers', () => {
    @InheritGuards()
    class Heir extends Base {
      send() {}
      @AllowedFor('a', 'b') close() {}
    }
    expect(agreedFor(new Heir(), 'close')).toEqual(['a']);
  });

  it("gives way to a nearer class's whitelist on the other methods, and is narrowed by a denial", () => {
    @InheritGuards()
    @AllowedFor('b')
    class Nearer extends Base {
      send() {}
    }
    @InheritGuards()
    @DeniedFor('a')
    class Narrowed extends Nearer {
      other() {}
    }
    expect([agreedFor(new Nearer(), 'send'), agreedFor(new Narrowed(), 'other')]).toEqual([['b'], ['b']]);
  });

  it("does not open a new method that this class's whitelist refuses, on either side of the decorator", () => {
    @AllowedFor('a', 'b')
    class Wide {
      run() {}
    }
    @InheritGuards()
    @AllowedFor('b')
    class Above extends Wide {
      added() {}
    }
    @AllowedFor('b')
    @InheritGuards()
    class Below extends Wide {
      added() {}
    }
    expect([Above, Below].map(Type => agreedFor(new Type(), 'added'))).toEqual([['b'], ['b']]);
  });

  it("stays replaced by an overridden method's whitelist, and is listed once where that method has it", () => {
    @AllowedFor('a')
    @AllowedFor('b')
    @DeniedFor('x', { field: 'plan' })
    class Door {
      plan = 'y';
      @AllowedFor('c') open() {}
      close() {}
    }
    @InheritGuards()
    class Heir extends Door {
      open() {}
      close() {}
    }
    expect(agreedFor(new Heir(), 'open')).toEqual(['c']);
    for (const member of ['open', 'close']) expect(rulesOf(Heir, member)).toEqual(rulesOf(Door, member));
  });

  it('reaches them from a class whose only method is exempt, and is checked farthest first', () => {
    @AllowedFor('a', { field: 'status' })
    @DeniedFor('x', { field: 'plan' })
    abstract class Exempt {
      @AlwaysAllowed() toString() {}
    }
    @DeniedFor('y', { field: 'tier' })
    class Middle extends Exempt {
      own() {}
    }
    @InheritGuards()
    class Heir extends Middle {
      send() {}
    }
    @InheritGuards()
    class Direct extends Exempt {
      status() {
        return 'a';
      }
    }
    expect(rulesOf(Heir, 'send').map((rule: any) => rule.field)).toEqual(['status', 'plan', 'tier']);
    expect(rulesOf(Direct, 'status').map((rule: any) => rule.field)).toEqual(['plan']);
  });

  it('leaves out the override of a method that was opted out, however far up', () => {
    @InheritGuards()
    class Heir extends Base {
      send() {}
      describe() {}
    }
    @InheritGuards()
    class Next extends Heir {
      describe() {}
    }
    expect([Heir, Next].map(Type => agreedFor(new Type(), 'describe'))).toEqual([ALL, ALL]);
  });
});

describe('several generations', () => {
  it('each narrow the one before, and no rule is listed twice', () => {
    @InheritGuards()
    class Second extends Parent {
      @AllowedFor('b', 'c') run() {}
    }
    @InheritGuards()
    class Empty extends Second {}
    @InheritGuards()
    class AlsoEmpty extends Empty {}
    @InheritGuards()
    class Third extends AlsoEmpty {
      run() {}
    }
    expect(agreedFor(new Third(), 'run')).toEqual(['b']);
    expect(rulesOf(Third, 'run')).toEqual(rulesOf(Second, 'run'));
  });

  it('get back a rule that one of them dropped or replaced', () => {
    class Base {
      @AllowedFor('a', 'b') @DeniedFor('x', { field: 'plan' }) @AllowedWhen(() => true, 'it holds') run() {}
    }
    class Careless extends Base {
      @AllowedFor('b', 'c') run() {}
    }
    @InheritGuards()
    class Heir extends Careless {
      plan = 'y';
      run() {}
    }
    expect(rulesOf(Heir, 'run')).toEqual([...rulesOf(Base, 'run'), ...rulesOf(Careless, 'run')]);
    expect(agreedFor(new Heir(), 'run')).toEqual(['b']);
    expect(droppedGuards(Heir)).toEqual([]);
  });

  it('may have a class with nothing to cover, or with only a static', () => {
    class Base {
      @AllowedFor('a') static make() {}
    }
    class Middle extends Base {}
    @InheritGuards()
    class Empty extends Base {}
    @InheritGuards()
    class Unrelated extends Middle {
      other() {}
    }
    @InheritGuards()
    class OnlyStatic extends Middle {
      static make() {}
    }
    expect([Empty, Unrelated, OnlyStatic].map(Type => agreedFor(Type, 'make'))).toEqual([['a'], ['a'], ['a']]);
  });

  it('stop at @AlwaysAllowed(), and go on from a rule that is written after it', () => {
    @InheritGuards()
    class Open extends Parent {
      @AlwaysAllowed() run() {}
    }
    @InheritGuards()
    class Closed extends Open {
      @AllowedFor('c') run() {}
    }
    @InheritGuards()
    class Heir extends Closed {
      run() {}
    }
    expect([Open, Closed, Heir].map(Type => agreedFor(new Type(), 'run'))).toEqual([ALL, ['c'], ['c']]);
    expect(droppedGuards(Heir)).toEqual([]);
  });
});

describe.each<[string, any]>([
  ['has', InheritGuards()],
  ['lacks', () => undefined],
])('a class in between that %s the decorator', (_, Mark) => {
  it('passes on the rules of the method that it overrides', () => {
    class Order {
      genusType = 'a';
      @AllowedFor('a') ship() {}
    }
    @Mark
    class Rush extends Order {
      @DeniedFor('c') ship() {
        super.ship();
      }
    }
    @InheritGuards()
    class Drone extends Rush {
      ship() {}
    }
    expect(agreedFor(new Drone(), 'ship')).toEqual(['a']);
  });

  it("passes on a class's rule for a guarded method that it adds", () => {
    @AllowedFor('a')
    class Order {
      genusType = 'a';
      plan = 'pro';
      ship() {}
    }
    @Mark
    class Rush extends Order {
      @AllowedFor('pro', { field: 'plan' }) pack() {}
    }
    @InheritGuards()
    class Drone extends Rush {
      pack() {}
    }
    expect(agreedFor(new Drone(), 'pack')).toEqual(['a']);
  });
});

describe("the rules of a policy's decorator", () => {
  const orders = policyFor<any>('Order', { missing: () => new RangeError('No order.') })({
    ship: { when: { status: 'paid' } },
  });
  class Base {
    @AllowedBy(orders, 'ship') ship() {}
    @AllowedBy(orders, 'ship', { arg: 1 }) @DeniedFor('c') send(_to, _row) {}
  }
  class Careless extends Base {
    send(_to, _row) {}
  }

  it('are kept on `this`, and still name the policy', () => {
    @InheritGuards()
    class Heir extends Base {
      status = 'draft';
      @AllowedFor('draft', { field: 'status' }) ship() {}
    }
    expect(thrownBy(() => new Heir().ship())).toMatchObject({ className: 'Order', member: 'ship' });
  });

  it.each([Base, Careless])('are kept on an argument, beside rules on `this` (%p)', Ancestor => {
    @InheritGuards()
    class Heir extends Ancestor {
      genusType = 'a';
      @AllowedFor('a') send(_to, _row) {}
    }
    expect(['draft', 'paid'].map(status => allows(() => new Heir().send('', { status })))).toEqual([false, true]);
    expect(() => new Heir().send('', null)).toThrow('No order.');
    expect(allowedAs(new Heir(), self => self.send('', { status: 'paid' }))).toEqual(['a']);
    expect(rulesOf(Heir, 'send')).toMatchObject([{ arg: 1 }, { kind: 'deny' }, { kind: 'allow' }]);
  });

  it('still ask for the record after a nearer class has rules of its own', () => {
    const open = policyFor<any>('Order', { missing: () => new RangeError('No order.') })({
      send: { when: row => row.total > 0 },
    });
    class Top {
      @AllowedBy(open, 'send', { arg: 0 }) send(_row) {}
    }
    class Middle extends Top {
      @DeniedFor('c') send(_row) {}
    }
    @InheritGuards()
    class Heir extends Middle {
      genusType = 'a';
      send(_row) {}
    }
    expect(() => new Heir().send(null)).toThrow('No order.');
  });
});

it('works inside an adapter, and on either side of one', () => {
  const Noted = () => undefined;
  @legacy(InheritGuards())
  class InLegacy extends Parent {
    @legacy(Noted, DeniedFor('a')) run() {}
  }
  @legacy()
  @InheritGuards()
  class BelowLegacy extends Parent {
    @legacy(Noted, DeniedFor('a')) run() {}
  }
  @InheritGuards()
  @legacy()
  class AboveLegacy extends Parent {
    @legacy(Noted, DeniedFor('a')) run() {}
  }
  @standard(InheritGuards())
  class InStandard extends Parent {
    @standard(Noted, DeniedFor('a')) run() {}
  }
  @standard()
  @InheritGuards()
  class BelowStandard extends Parent {
    @standard((_value, context) => context.addInitializer(Noted), DeniedFor('a')) run() {}
  }
  @InheritGuards()
  @standard()
  class AboveStandard extends Parent {
    @standard((_value, context) => context.addInitializer(Noted), DeniedFor('a')) run() {}
  }
  @InheritGuards()
  class Empty extends BelowStandard {}
  for (const Type of [InLegacy, BelowLegacy, AboveLegacy, InStandard, BelowStandard, AboveStandard, Empty]) {
    expect([Type.name, agreedFor(new Type(), 'run'), droppedGuards(Type)]).toEqual([Type.name, ['b'], []]);
  }
});

it("does not take a class for the ancestor of the shim's own subclass", () => {
  const Initialised = standard((_value, context) => context.addInitializer(() => {}));
  @AllowedFor('a', 'b')
  class Base {
    own() {}
    @AllowedFor('a') static make() {}
  }
  @InheritGuards()
  @standard()
  class Heir extends Base {
    @Initialised @DeniedFor('a') send() {}
    static make() {}
  }
  @InheritGuards()
  @standard()
  class OnlyField extends Heir {
    @Initialised size = 1;
  }
  expect([agreedFor(new OnlyField(), 'send'), agreedFor(Heir, 'make')]).toEqual([['b'], ['a']]);
  expect(rulesOf(Heir, 'send')).toHaveLength(2);
});

describe('misuse is a TypeError that changes nothing', () => {
  const inherit = (type): any => InheritGuards()(type);

  it('on a member or a function, with arguments, or without parentheses', () => {
    const Misplaced: any = InheritGuards();
    const heir = () =>
      class Heir extends Parent {
        run() {}
      };
    const define = () => {
      class Heir extends Parent {
        @Misplaced run() {}
      }
      return Heir;
    };
    expectTypeError(define, label('Heir', 'run'), 'Move it to the class');
    expectTypeError(() => inherit(function go() {}), '@InheritGuards on go: it stands on a class');
    expectTypeError(() => (InheritGuards as any)('run')(heir()), 'on Heir: it takes no arguments');
    expectTypeError(() => (InheritGuards as any)(heir()), 'without parentheses');
  });

  it('with no guarded ancestor', () => {
    class Unguarded {
      @AlwaysAllowed() run() {}
    }
    class Heir extends Unguarded {
      @AllowedFor('a') run() {}
    }
    for (const type of [Unguarded, Heir]) expectTypeError(() => inherit(type), `on ${type.name}: no ancestor`);
  });

  it('above a decorator that swaps in a subclass, though not below it', () => {
    const above = () => {
      @InheritGuards()
      @Swapped
      class Heir extends Parent {
        run() {}
      }
      return Heir;
    };
    expectTypeError(above, 'on Heir:', 'below other decorators that replace the class');

    @Swapped
    @InheritGuards()
    class Below extends Parent {
      run() {}
    }
    expect(agreedFor(new Below(), 'run')).toEqual(['a', 'b']);
  });

  class Base {
    @AllowedFor('a') first() {}
    @AllowedFor('a') run() {}
    @AllowedFor('a') get size() {
      return 1;
    }
  }
  it("where a getter overrides a guarded getter that has itself dropped a method's rules", () => {
    class Middle extends Base {
      @AllowedFor('a') get run(): any {
        return () => {};
      }
    }
    class Heir extends Middle {
      get run(): any {
        return () => {};
      }
    }
    expectTypeError(() => inherit(Heir), 'on Heir.run: it overrides a guarded method');
  });

  it.each([
    ['run', { get: () => () => {}, configurable: true }, 'overrides a guarded method with another kind'],
    ['run', { value: 1, configurable: true }, 'overrides a guarded method with another kind'],
    ['size', { value() {}, configurable: true }, 'overrides a guarded accessor with another kind'],
    ['run', { value() {} }, 'frozen or not configurable'],
  ])('where %s is %p', (key, property, problem) => {
    class Heir extends Base {
      first() {}
    }
    Object.defineProperty(Heir.prototype, key, property);
    const before = Object.getOwnPropertyDescriptors(Heir.prototype);
    expectTypeError(() => inherit(Heir), `@InheritGuards on Heir.${key}:`, problem);
    expect(Object.getOwnPropertyDescriptors(Heir.prototype)).toEqual(before);
    expect(canCall(new Heir(), 'first')).toBe(true);
  });
});

import { AllowedFor, whitelistOf } from 'allowed-for';
import { atParameter, designTypes, legacy } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { createMetadata } from 'allowed-for/wrap';
import { Foreign, Marked } from '../support/decorators';
import { allows, expectTypeError } from '../support/outcomes';

const Suffix = suffix => (_target, _key, descriptor) => {
  const method = descriptor.value;
  return {
    ...descriptor,
    value(...args) {
      return method.apply(this, args) + suffix;
    },
  };
};
const Appends =
  (name, item) =>
  (_target, _key, { value }) => {
    Reflect.defineMetadata(name, [...(Reflect.getMetadata(name, value) ?? []), item], value);
    value[name] = item;
  };
const NativeSuffix = suffix =>
  Foreign(
    fn =>
      function (this) {
        return fn.call(this) + suffix;
      },
  );
const Factory = () => () => {};

/** A class with one method, decorated as in `@A @B`. */
function define(...decorators) {
  const [A, B = () => {}, C = () => {}, D = () => {}] = decorators;
  @legacy()
  class Host {
    genusType = 'a';
    @A @B @C @D run() {
      return this.genusType;
    }
  }
  return Host as any;
}

describe('legacy()', () => {
  it('keeps the written order between adapted and native decorators', () => {
    const Host = define(legacy(Suffix(5), Suffix(4)), NativeSuffix(3), legacy(Suffix(2)), NativeSuffix(1));
    expect(new Host().run()).toBe('a12345');
  });

  it('lets a guard above a cache be checked first', () => {
    const Cache = (_target, _key, descriptor) => void (descriptor.value = () => 'cached');
    const Host = define(AllowedFor('a'), legacy(Cache));
    expect(new Host().run()).toBe('cached');
    expect(allows(() => Object.assign(new Host(), { genusType: 'b' }).run())).toBe(false);
  });

  it('carries metadata and properties outward through a guard', () => {
    const { run } = define(
      AllowedFor('a'),
      legacy(Appends('guards', 2)),
      AllowedFor('b'),
      legacy(Appends('guards', 1)),
    ).prototype;
    expect([Reflect.getOwnMetadata('guards', run), run.guards, run.name]).toEqual([[1, 2], 2, 'run']);
    expect(Reflect.getOwnMetadata(AllowedFor.KEY, run)).toEqual({ genusType: ['a', 'b'] });
  });

  it.each([
    ['directly', () => {}],
    ['through a guard', AllowedFor('a')],
  ])('lets the upper decorator have the last word on metadata, %s', (_, between) => {
    const valueOf = (...stack) => Reflect.getOwnMetadata('role', define(...stack).prototype.run, undefined);
    expect(valueOf(Marked('role', 'upper'), between, legacy(Appends('role', 'lower')))).toBe('upper');
    expect(valueOf(between, legacy(Appends('role', 'upper')), Marked('role', ['lower']))).toEqual(['lower', 'upper']);
    expect(valueOf(Marked('role', undefined), between, legacy(Appends('role', 'lower')))).toBeUndefined();
  });

  it('keeps what a native decorator above wrote on a replaced method, and no more', () => {
    const Tag = createMetadata<number>('tag');
    const Host = define(Tag(1), legacy(Suffix('!')), Marked('lost', 2));
    expect([Reflect.getOwnMetadataKeys(Host.prototype.run), Tag.read(Host, 'run')]).toEqual([['tag'], 1]);
  });

  it('lets a native decorator above hold on to the method', () => {
    let held;
    define(
      Foreign(fn => (held = fn)),
      legacy(Suffix('!')),
    );
    expect(held.call({ genusType: 'held' })).toBe('held!');
  });

  it('runs our own decorators, which join the native ones', () => {
    const Host = define(AllowedFor('b'), legacy(AllowedFor('a')));
    expect([new Host().run(), whitelistOf(Host, 'run').toSorted()]).toEqual(['a', ['a', 'b']]);
  });

  it('works below @Bound()', () => {
    const { run } = new (define(Bound(), legacy(Appends('role', 1), Suffix('!'))))();
    expect([run(), Reflect.getOwnMetadata('role', run)]).toEqual(['a!', [1]]);
  });

  it("applies a class's members in source order, then its statics, then its own decorators", () => {
    const log = [];
    const Note = (_target, key = 'class') => void log.push(key);
    const Reused = legacy(Note);
    @legacy(Note)
    @legacy()
    class _Host {
      @legacy(Note) static a = 1;
      @legacy(Note) b = 1;
      @legacy(Note) @legacy(Note) c() {}
      @legacy(Note) static c() {}
      @Reused d() {}
      @legacy(Note) e = 1;
      @legacy(Note) accessor f = 1;
      @legacy(Note) g = 1;
      @legacy(Note) h = 1;
    }
    expect(log.join(' ')).toBe('b c c d e f g h a c class');
  });

  it('gives a getter both halves, and a field no descriptor', () => {
    const Doubled = (_target, _key, { get, set }) => ({
      get() {
        return get.call(this) * 2;
      },
      set(value) {
        set.call(this, value + 1);
      },
    });
    const given = [];
    @legacy()
    class Host {
      stored = 1;
      @legacy(Doubled) get size() {
        return this.stored;
      }
      set size(value) {
        this.stored = value;
      }
      @legacy(() => void given.push('upper')) @legacy((...args) => (given.push(args), { value: 'shared' })) field;
    }
    expect(Object.assign(new Host(), { size: 2 }).size).toBe(6);
    expect([given, Host.prototype.field]).toEqual([[[Host.prototype, 'field', undefined], 'upper'], 'shared']);
  });

  it('lets a decorator replace the class, with a subclass or with a function that shares its prototype', () => {
    const Sharing = type => Object.assign(function Shared() {}, { prototype: type.prototype });
    @legacy(type => class Sub extends type {})
    class First {}
    @legacy(Sharing)
    class Second {}
    expect([First.name, Second.name]).toEqual(['Sub', 'Shared']);
  });

  it('adapts a factory once', () => {
    expect(new (define(legacy.factory(Suffix)('!')))().run()).toBe('a!');
  });
});

describe('atParameter and designTypes', () => {
  it("take effect in the compiler's order, however they are listed", () => {
    const log = [];
    const Note = name => (target, key, third) =>
      void log.push([
        name,
        typeof third === 'number' ? third : key,
        Reflect.getOwnMetadata('design:paramtypes', target, key),
      ]);
    const types = designTypes({ type: Function, params: [Date, Date], returns: undefined });
    @legacy(atParameter(0, Note('constructor')), designTypes({ params: [Map] }))
    class Host {
      @legacy(types, atParameter(1, Note('d'), Note('e')), Note('a'), atParameter(0, Note('c')), Note('b')) run() {}
    }
    expect(log).toEqual([
      ['e', 1, [Date, Date]],
      ['d', 1, [Date, Date]],
      ['c', 0, [Date, Date]],
      ['b', 'run', [Date, Date]],
      ['a', 'run', [Date, Date]],
      ['constructor', 0, [Map]],
    ]);
    expect(Reflect.getOwnMetadataKeys(Host.prototype, 'run')).toEqual([
      'design:returntype',
      'design:paramtypes',
      'design:type',
    ]);
    expect([Reflect.getOwnMetadata('design:type', Host.prototype, 'run'), Reflect.getOwnMetadataKeys(Host)]).toEqual([
      Function,
      ['design:paramtypes'],
    ]);
  });

  it.each([
    [atParameter(-1, () => {}), 'atParameter on Host.run: the index is -1'],
    [atParameter(0.5, () => {}), 'counting from 0'],
    [atParameter(0), 'no decorators'],
    [atParameter(0, undefined), 'a decorator is undefined'],
    [atParameter(0, Factory), 'If it is a factory'],
    [designTypes({ param: [] } as any), "designTypes on Host.run: the option 'param' is unknown"],
    [designTypes({ params: {} } as any), 'Pass an array'],
    [designTypes({ type: 'string' }), "'type' is 'string'"],
  ])('name what is wrong (%#)', (step, problem) => expectTypeError(() => define(legacy(step)), problem));

  it('say so if reflect-metadata is not loaded', () => {
    const { defineMetadata } = Reflect;
    Reflect.defineMetadata = undefined;
    try {
      expectTypeError(() => designTypes({})({}, 'run'), "Import 'reflect-metadata'");
    } finally {
      Reflect.defineMetadata = defineMetadata;
    }
  });
});

describe('bad input to legacy()', () => {
  const Adapted = legacy.factory(Factory);
  it.each([
    ['no function', () => define(legacy(undefined)), '@legacy on', 'run: a decorator is undefined'],
    ['a class', () => define(legacy(() => {}, Date)), 'a decorator is a class'],
    ['a factory on a member', () => define(legacy(Factory)), 'on Host.run:', 'If it is a factory'],
    [
      'a factory on a class',
      () => {
        @legacy(Factory)
        class _Host {}
      },
      'on _Host:',
      'not a class',
    ],
    ['an object for a replacement', () => legacy(() => ({}))(class Host {}), 'returned an object, not a class'],
    ['an adapted factory', () => define(legacy(() => {}, Adapted)), 'it got a factory'],
    ['an adapted factory without parentheses', () => define(Adapted), 'Write @Factory(...)'],
    ['no parentheses', () => define(legacy), 'Write @legacy(...)'],
    ['no factory', () => legacy.factory(undefined), 'legacy.factory: the factory is undefined'],
    ['no target', () => legacy()(undefined, 'run'), 'undefined, which is no class'],
    ['an object for a class', () => legacy()({}), 'an object, which is no class'],
  ])('%s', (_, action, ...parts) => expectTypeError(action, ...parts));
});

it("an adapted guard replaces its class's whitelist, whichever of the two is applied first", () => {
  @legacy()
  @AllowedFor('a', { onRefused: () => 'handled' })
  class Host {
    @legacy(AllowedFor('b')) run() {}
  }
  const runs = genusType => allows(() => Object.assign(new Host(), { genusType }).run());
  expect([['a', 'b'].filter(runs), whitelistOf(Host, 'run')]).toEqual([['b'], ['b']]);
});

it('an adapted factory may take a class as its argument', () => {
  const Typed = legacy.factory(type => Reflect.metadata('type', type));
  @legacy()
  class Host {
    @Typed(Date) created;
  }
  expect(Reflect.getMetadata('type', Host.prototype, 'created')).toBe(Date);
});

it('legacy decorators find the member as written on their target, in each layer', () => {
  const seen = [];
  const Looks = (target, key) => void seen.push(target[key].call());
  @legacy()
  class _Host {
    @legacy(Looks) @legacy(Suffix('!'), Looks) run() {
      return 'ran';
    }
  }
  expect(seen).toEqual(['ran', 'ran']);
});

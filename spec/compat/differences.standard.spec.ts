// The list "With the flag off" in docs/compat.md. Some are in spec/project/compiled-differences.spec.ts.
import { AllowedFor, AlwaysAllowed } from 'allowed-for';
import { atParameter, designTypes, legacy } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { Swapped } from '../support/decorators';
import { deferredChecksOf, expectTypeError } from '../support/outcomes';

const Noop = () => {};
const ToGetter = () => ({ get: () => 1, configurable: true });
const ToNumber = () => ({ value: 1, configurable: true });
const Throws = () => {
  throw new Error('bad option');
};

describe('legacy() with the flag off', () => {
  it('needs an adapted decorator on the class', () => {
    class Dto {
      @legacy(Noop) name;
    }
    class Service {
      @legacy(Noop) run() {}
    }
    expectTypeError(() => new Dto(), '@legacy on Dto.name:', 'Add @legacy() to the class');
    expectTypeError(() => new Service(), 'on Service.run:');
    expectTypeError(() => Service.prototype.run.call(undefined), 'on run:', 'never ran');
    expectTypeError(
      () => {
        class _Host {
          @legacy(Noop) run() {}
          @legacy(Noop) static make() {}
        }
      },
      'on _Host.make:',
      'Add @legacy()',
    );
  });

  it('says so in the next microtask if nothing was used, and only then', () => {
    const checks = deferredChecksOf(() => {
      class Base {
        @legacy(Noop) name;
        @legacy(Noop) age;
      }
      @legacy()
      class _Cat extends Base {
        @legacy(Noop) lives;
      }
      class Used {
        @legacy(Noop) name;
      }
      expect(() => new Used()).toThrow(TypeError);
    });
    expect(checks).toHaveLength(3);
    expectTypeError(checks[0], '@legacy on name:', 'Add @legacy() to the class');
    for (const check of checks.slice(1)) expect(check).not.toThrow();
  });

  it.each([
    ['a member', legacy(undefined), legacy()],
    ["a member's decorator", legacy(Throws), legacy()],
    ['the class', Noop, legacy(undefined)],
  ])('adds no rejection to its own error about %s', (_, OnMember: any, OnClass: any) => {
    const [check] = deferredChecksOf(() =>
      expect(() => {
        @OnClass
        class _Host {
          @legacy(Noop) run() {}
          @OnMember walk() {}
        }
      }).toThrow(/bad option|a decorator is undefined/),
    );
    expect(check).not.toThrow();
  });

  it.each([
    ['no types', []],
    ['no params', [designTypes({ returns: String })]],
    ['too few', [designTypes({ params: [String] })]],
    ['an undefined one', [designTypes({ params: [String, undefined] })]],
  ])("needs the type of a method's decorated parameter, and has %s", (_, types) => {
    const composed = (target, key) => atParameter(1, Noop)(target, key);
    const onMethod = () => {
      @legacy()
      class _Host {
        @legacy(atParameter(1, Noop), ...types) run(_id, _body) {}
      }
    };
    const onStatic = () => {
      @legacy()
      class _Host {
        @legacy(composed, ...types) static run(_id, _body) {}
      }
    };
    for (const define of [onMethod, onStatic])
      expectTypeError(define, 'atParameter on _Host.run: parameter 1 has no type', 'Add designTypes({ params })');
  });

  it('takes that type from any of its adapters, and needs none for a constructor', () => {
    const parameters = [];
    const Noted = (_target, key, index) => void parameters.push([key, index]);
    @legacy(atParameter(0, Noted))
    class _Host {
      @legacy(designTypes({ params: [String] })) @legacy(atParameter(0, Noted)) run(_id) {}
    }
    expect(parameters).toEqual([
      ['run', 0],
      [undefined, 0],
    ]);
  });

  it("is not satisfied by a subclass's or a parent's decorator", () => {
    class Forgetful {
      @legacy(Noop) run() {}
    }
    @legacy()
    class Child extends Forgetful {}
    @legacy()
    class Careful {
      @legacy(Noop) run() {}
    }
    class Heir extends Careful {
      @legacy(Noop) walk() {}
    }
    for (const type of [Child, Heir]) expectTypeError(() => new type(), 'never ran');
  });

  it('emits no types by itself, and needs its steps inside legacy()', () => {
    @legacy(Noop)
    class Service {
      constructor(_clock: Date) {}
    }
    expect(Reflect.getMetadataKeys(Service)).toEqual([]);
    expectTypeError(
      () => {
        class _Host {
          @(atParameter(0, Noop) as any) run() {}
        }
      },
      'atParameter on run:',
      'Write @legacy(atParameter(...))',
    );
  });

  it('cannot reach a #private member', () => {
    expectTypeError(
      () => {
        @legacy()
        class _Host {
          @legacy(Noop) #run() {}
          run() {
            this.#run();
          }
        }
      },
      '@legacy on #run:',
      '`private`',
    );
  });

  it('runs before static fields are initialised, and so cannot redefine one', () => {
    const seen = [];
    const Reads = type => void seen.push(type.table);
    @legacy(Reads)
    class _Entity {
      @legacy(Reads) static table = 'cats';
      @legacy(Reads) static name = 'own already';
    }
    expect(seen).toEqual([undefined, undefined, undefined]);
    for (const Redefines of [ToGetter, (type, key) => void Object.defineProperty(type, key, ToGetter())]) {
      expectTypeError(
        () => {
          @legacy()
          class _Host {
            @legacy(Redefines) static table = 'cats';
          }
        },
        'on _Host.table:',
        'static accessor',
      );
    }
  });

  it('builds a static instance from the decorated class', () => {
    @legacy()
    class Host {
      @legacy(ToGetter) size() {}
      sizeAtFirst = this.size;
      static shared = new Host();
    }
    expect(Host.shared.sizeAtFirst).toBe(1);
  });

  it('gives an adapted decorator both halves of a pair, and a native one only its own', () => {
    const given = [];
    @legacy()
    class _Host {
      @((_, { kind }) => void given.push(kind))
      @legacy((_target, _key, { get, set }) => void given.push(typeof get, typeof set))
      get size() {
        return 1;
      }
      set size(_) {}
    }
    expect(given).toEqual(['getter', 'function', 'function']);
  });

  it('runs after the native decorators of the same member', () => {
    const log = [];
    @legacy()
    class _Host {
      @((..._) => void log.push('native')) @legacy(() => void log.push('adapted')) run() {}
    }
    expect(log).toEqual(['native', 'adapted']);
  });

  it.each([AllowedFor('a'), Bound()])(
    'cannot change the kind of a member beneath a native wrapper (%#)',
    (Native: any) => {
      expectTypeError(
        () => {
          @legacy()
          class _Host {
            @Native @legacy(ToNumber) run() {}
          }
        },
        'on _Host.run:',
        'Move it to the top',
      );
    },
  );

  it('may make a method a getter there, which has to give a function', () => {
    @legacy()
    class Host {
      @AllowedFor('a') @legacy(ToGetter) run() {}
    }
    expectTypeError(() => new Host().run, 'Host.run: another decorator has made this method a getter', 'a number');
  });

  it('can change it at the top, though not for a native decorator that kept the method', () => {
    let kept;
    @legacy()
    class Host {
      @(fn => void (kept = fn)) @legacy(ToNumber) run() {}
    }
    expect(new Host().run).toBe(1);
    expectTypeError(kept, 'changed the kind');
  });

  it('cannot find the members once a native decorator has replaced the class', () => {
    expectTypeError(
      () => {
        @legacy()
        @Swapped
        class _Host {
          @legacy(Noop) run() {}
        }
      },
      'has replaced its class',
      'below that one',
    );
  });

  it('runs after a native class decorator below it, too late for @AlwaysAllowed()', () => {
    const define = (Top, Bottom) => {
      @Top
      @Bottom
      class Host {
        @legacy(AlwaysAllowed()) run() {
          return 'ran';
        }
      }
      return new Host();
    };
    expectTypeError(() => define(legacy(), AllowedFor('a')), 'Host.run:', 'it has a rule and @AlwaysAllowed()');
    expect(define(AllowedFor('a'), legacy()).run()).toBe('ran');
  });

  it('orders a field among methods by when its legacy(...) was evaluated', () => {
    const log = [];
    const Note = (_, key) => void log.push(key);
    const Reused = legacy(Note);
    @legacy()
    class _Host {
      @legacy(Note) method() {}
      @Reused field;
    }
    expect(log).toEqual(['field', 'method']);
  });

  it('needs context.metadata for members', () => {
    const { metadata } = Symbol;
    Reflect.deleteProperty(Symbol, 'metadata');
    try {
      @legacy(Reflect.metadata('role', 1))
      class Plain {}
      expect(Reflect.getMetadata('role', Plain)).toBe(1);
      expectTypeError(() => {
        @legacy()
        class _Host {
          @legacy(Noop) run() {}
        }
      }, 'TypeScript 5.2');
    } finally {
      Object.assign(Symbol, { metadata });
    }
  });
});

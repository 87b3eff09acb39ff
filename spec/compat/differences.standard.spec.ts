// The rows of "With the flag off" in docs/compat.md. Some are in spec/project/compiled-differences.spec.ts.
import { AllowedFor, AlwaysAllowed } from 'allowed-for';
import { atParameter, legacy } from 'allowed-for/compat';
import { Bound } from 'allowed-for/descriptors';
import { Swapped } from '../support/decorators';
import { expectTypeError } from '../support/outcomes';

const Noop = () => {};
const ToGetter = () => ({ get: () => 1, configurable: true });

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
            @Native @legacy(ToGetter) run() {}
          }
        },
        'on _Host.run:',
        'Move it to the top',
      );
    },
  );

  it('can change it at the top, though not for a native decorator that kept the method', () => {
    let kept;
    @legacy()
    class Host {
      @(fn => void (kept = fn)) @legacy(ToGetter) run() {}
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

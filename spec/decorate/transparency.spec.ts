// Every decorator of ours against every kind of target.
import { AllowedFor, AllowedWhen, DeniedFor } from 'allowed-for';
import { legacy, standard } from 'allowed-for/compat';
import {
  afterCall,
  beforeCall,
  bracketCall,
  chooseDecorator,
  decorateMember,
  fromClass,
  wrapMethod,
} from 'allowed-for/wrap';
import { Subject } from 'rxjs';
import { Foreign, mode } from '../support/decorators';
import { thrownBy } from '../support/outcomes';

let hooks = 0;
const count = () => ++hooks > 0;
const Counted = beforeCall(() => void count());
const counting = method =>
  function (this, ...args) {
    count();
    return method.apply(this, args);
  };

const DECORATORS: Record<string, any> = {
  AllowedFor: AllowedFor(true, { field: 'count', read: count }),
  DeniedFor: DeniedFor(false, { field: 'count', read: count }),
  AllowedWhen: AllowedWhen(count, 'always'),
  wrapMethod: wrapMethod(counting),
  'wrapMethod with a named function': wrapMethod(method =>
    Object.defineProperty(counting(method), 'name', { value: 'named' }),
  ),
  beforeCall: Counted,
  afterCall: afterCall(count),
  bracketCall: bracketCall(() => undefined, count),
  chooseDecorator: chooseDecorator(() => Counted),
  fromClass: fromClass(
    class {
      call(method, self, ...args) {
        return counting(method).apply(self, args);
      }
    },
  )(),
};
const WAITING = ['afterCall', 'bracketCall'];

const symbol = Symbol('key');
const viaPrototype = (type, key, part = 'value') => ({
  fn: Object.getOwnPropertyDescriptor(type.prototype, key)[part],
  self: new type(),
  flags: Object.getOwnPropertyDescriptor(type.prototype, key),
});

/** Each puts `body` in one kind of place, under `D`. */
const TARGETS: Record<string, (D: any, body: any) => any> = {
  function: (D, body) => ({ fn: D(body), self: {} }),
  method(D, body) {
    class Host {
      @D @Foreign(() => body) run() {}
    }
    return viaPrototype(Host, 'run');
  },
  'symbol-keyed method'(D, body) {
    class Host {
      @D @Foreign(() => body) [symbol]() {}
    }
    return viaPrototype(Host, symbol);
  },
  'static method'(D, body) {
    class Host {
      @D @Foreign(() => body) static run() {}
    }
    return { fn: Host.run, self: Host, flags: Object.getOwnPropertyDescriptor(Host, 'run') };
  },
  'method of a decorated class'(D, body) {
    @D
    class Host {
      @Foreign(() => body) run() {}
    }
    return viaPrototype(Host, 'run');
  },
  'method under legacy()'(D, body) {
    @legacy()
    class Host {
      @legacy(D) @Foreign(() => body) run() {}
    }
    return viaPrototype(Host, 'run');
  },
  'method under standard()'(D, body) {
    class Host {
      @standard(D) @Foreign(() => body) run() {}
    }
    return viaPrototype(Host, 'run');
  },
  'method decorated at run time'(D, body) {
    class Host {
      @Foreign(() => body) run() {}
    }
    decorateMember(Host.prototype, 'run', D);
    return viaPrototype(Host, 'run');
  },
};

describe.each(Object.entries(DECORATORS))('%s', (name, D) => {
  beforeEach(() => void (hooks = 0));

  describe.each(Object.entries(TARGETS))('on a %s', (_, place) => {
    it('keeps name, length, own properties, metadata and flags', () => {
      const body = Object.assign({ named(_a, _b, _c, _d) {} }.named, { extra: {}, [symbol]: 1 });
      Reflect.defineMetadata('role', 'admin', body);
      const { fn, flags } = place(D, body);
      expect(fn).not.toBe(body);
      expect(Object.getOwnPropertyDescriptors(fn)).toMatchObject(Object.getOwnPropertyDescriptors(body));
      expect(Reflect.getOwnMetadata('role', fn)).toBe('admin');
      if (flags) expect(flags).toEqual({ value: fn, writable: true, enumerable: false, configurable: true });
    });

    it.each([function () {}, async function () {}, function* () {}, async function* () {}])(
      'keeps the kind of %p',
      body => {
        expect(place(D, body).fn.constructor.name).toBe(body.constructor.name);
      },
    );

    it('passes `this` and the exact arguments, and stays synchronous', () => {
      const { fn, self } = place(D, function (this, ...args) {
        return { self: this, args };
      });
      const result = fn.call(self, 1, undefined);
      expect([result.self === self, result.args, hooks]).toStrictEqual([true, [1, undefined], 1]);
    });

    it('passes on the very error thrown or rejected with', async () => {
      const error = new Error();
      const sync = place(D, () => {
        throw error;
      });
      expect(thrownBy(() => sync.fn.call(sync.self))).toBe(error);
      const later = place(D, async () => {
        throw error;
      });
      await expect(later.fn.call(later.self)).rejects.toBe(error);
    });

    it('returns a lazy builder or an Observable itself, not started', () => {
      const start = jest.fn();
      const results = [
        { then: start },
        { then: start, [Symbol.toStringTag]: 'Promise' },
        Object.assign(new Subject(), { subscribe: start }),
        (function* () {})(),
      ];
      for (const result of results) {
        const { fn, self } = place(D, () => result);
        expect(fn.call(self) === result).toBe(true);
      }
      expect(start).not.toHaveBeenCalled();
    });

    it('derives a promise or generator only if it has to wait, and then waits', async () => {
      const waits = WAITING.includes(name);
      const promise = Promise.resolve('value');
      const promising = place(D, () => promise);
      const result = promising.fn.call(promising.self);
      expect([result === promise, hooks]).toEqual([!waits, waits ? 0 : 1]);
      expect([await result, hooks]).toEqual(['value', 1]);

      const yielding = place(D, function* () {
        yield 1;
      });
      const generator = yielding.fn.call(yielding.self);
      expect([generator.next().value, hooks]).toEqual([1, waits ? 1 : 2]);
      expect([[...generator], hooks]).toEqual([[], 2]);
    });
  });

  it('leaves a getter or a setter just that', () => {
    class Host {
      stored;
      @D get size() {
        return this.stored;
      }
      @D set limit(value) {
        this.stored = value;
      }
    }
    const host = Object.assign(new Host(), { limit: symbol });
    expect([host.size, hooks]).toEqual([symbol, 2]);
    const { size, limit } = Object.getOwnPropertyDescriptors(Host.prototype);
    expect(size).toEqual({ get: expect.any(Function), set: undefined, enumerable: false, configurable: true });
    expect([size.get.name, limit.set.name, limit.set.length, limit.get]).toEqual([
      'get size',
      'set limit',
      1,
      undefined,
    ]);
  });

  it('keeps unusual flags', () => {
    const host = Object.defineProperty({}, 'run', {
      value() {},
      writable: false,
      enumerable: true,
      configurable: true,
    });
    decorateMember(host, 'run', D);
    expect(Object.getOwnPropertyDescriptor(host, 'run')).toMatchObject({ writable: false, enumerable: true });
  });

  it(mode === 'legacy' ? 'rejects an arrow-function field' : 'wraps an arrow-function field', () => {
    const define = () => {
      class Host {
        @D run = (a, _b) => [this, a];
      }
      return new Host();
    };
    if (mode === 'legacy') return expect(define).toThrow('cannot reach a field');
    const host = define();
    const { run } = host;
    expect([run(1, 2), run.length, hooks]).toEqual([[host, 1], 2, 1]);
  });
});

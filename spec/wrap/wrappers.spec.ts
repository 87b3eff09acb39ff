import { AllowedFor, whitelistOf } from 'allowed-for';
import { afterCall, beforeCall, chooseDecorator, fromClass, wrapMethod } from 'allowed-for/wrap';
import { subject } from '../support/decorators';
import { allows, expectTypeError, label, runsFor } from '../support/outcomes';

describe('wrapMethod', () => {
  it('runs once per function of a member, and is told which', () => {
    const seen = [];
    const Seen = wrapMethod((method, member) => (seen.push(Object.values(member).join()), method));
    class Host {
      @Seen run() {}
      @Seen static make() {}
      @Seen get size() {
        return 1;
      }
      @Seen set limit(_) {}
      @Seen accessor both = 1;
    }
    new Host().run();
    const plain = () => {};
    expect(Seen(plain)).toBe(plain);
    Seen(
      class {
        covered() {}
      },
    );
    expect(seen.sort()).toEqual([
      'both,false,getter',
      'both,false,setter',
      'covered,false,method',
      'limit,false,setter',
      'make,true,method',
      'plain,false,function',
      'run,false,method',
      'size,false,getter',
    ]);
  });

  it('renames a function written inline, but not one that is in use elsewhere', () => {
    function noop() {}
    const [anonymous, frozen] = [() => {}, Object.freeze(() => {})];
    const names = wrapper =>
      [function a() {}, function b() {}].map(fn => wrapMethod(() => wrapper)(fn)).map(fn => fn.name);
    expect([names(noop), noop.name]).toEqual([['a', 'b'], 'noop']);
    expect([names(anonymous), anonymous.name]).toEqual([['a', 'b'], 'a']);
    expect(names(frozen)).toEqual(['a', 'b']);
  });

  it("keeps the wrapper's own properties, such as a debouncer's `cancel`", () => {
    const cancel = () => {};
    const wrappers = [() => {}, function debounced() {}].map(wrapper => Object.assign(wrapper, { cancel }));
    expect(wrappers.map(wrapper => wrapMethod(() => wrapper)(() => {})['cancel'])).toEqual([cancel, cancel]);
  });

  it('leaves the guards around it joined and inspectable', () => {
    const make = subject(
      AllowedFor('a'),
      beforeCall(() => {}),
      AllowedFor('b'),
    );
    expect([runsFor(make, ['a', 'b', 'c']), whitelistOf(make(), 'run')]).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ]);
    expect(whitelistOf({ fn: afterCall(() => {})(AllowedFor('a')(() => {})) }, 'fn')).toEqual(['a']);
  });

  it('leaves a class as it was if the factory fails for one method', () => {
    class Host {
      first() {}
      last() {}
    }
    const { first } = Host.prototype;
    const Partial = wrapMethod((_, { name }) => (name === 'first' ? () => {} : undefined));
    expectTypeError(() => Partial(Host), 'wrapMethod on Host.last:', 'the factory returned undefined');
    expect(Host.prototype.first).toBe(first);
  });

  it('needs a factory', () => expectTypeError(() => wrapMethod(undefined), 'wrapMethod: the factory is undefined'));
});

describe('chooseDecorator', () => {
  it('applies each choice once per member, and none for undefined', () => {
    const built = [];
    const Tagging = tag => wrapMethod((_, member) => (built.push([tag, member.kind]), () => tag));
    const choices = { a: Tagging('a'), b: Tagging('b') };
    const host = subject(chooseDecorator((self: any, key: string) => choices[key ?? self.key]))({ key: 'b' });
    expect(['a', 'b', 'a', 'c', undefined].map(key => host.run(key))).toEqual(['a', 'b', 'a', 'ran', 'b']);
    expect(built).toEqual([
      ['a', 'method'],
      ['b', 'method'],
    ]);
  });

  it('takes a guard, which narrows the one below', () => {
    const Chosen = chooseDecorator(() => AllowedFor('b', 'c'));
    const fn = Chosen(AllowedFor('a', 'b')(() => {}));
    expect(['a', 'b', 'c'].filter(genusType => allows(() => fn.call({ genusType })))).toEqual(['b']);
  });

  it.each([null, false, () => {}, beforeCall, Promise.resolve()])(
    'does not run the body for the choice %p',
    (choice: any) => {
      const host = subject(chooseDecorator(() => choice))();
      expectTypeError(() => host.run(), `chooseDecorator ${label('Subject', 'run')}`, 'Return a decorator');
      expect(host.runs).toBe(0);
    },
  );

  it('rejects on an async method', () =>
    expect(chooseDecorator((() => Promise.reject(new Error())) as any)(async () => {})()).rejects.toBeInstanceOf(
      TypeError,
    ));

  it('needs a chooser', () => expectTypeError(() => chooseDecorator(null), 'chooseDecorator: the chooser is null'));
});

describe('fromClass', () => {
  class Limit {
    calls = 0;
    constructor(
      public most,
      public error,
    ) {}
    call(method, self, ...args) {
      if (++this.calls > this.most) throw this.error;
      return method.apply(self, args);
    }
  }
  const Limited = fromClass(Limit);
  const error = new Error('too many');

  it('makes one instance per member', () => {
    const Once = Limited(1, error);
    class Host {
      @Once first() {
        return 1;
      }
      @Once accessor both = 2;
    }
    expect([new Host().first(), new Host().both]).toEqual([1, 2]);
    expect(() => new Host().first()).toThrow(error);
    expect(() => (new Host().both = 3)).toThrow(error);
  });

  it('rejects on an async method', () => expect(Limited(0, error)(async () => {})()).rejects.toBe(error));

  it.each([
    [Limit],
    [Limit, 'key'],
    [Limit, 'key', {}],
    [Limit, {}, undefined],
    [{}, 'key', undefined],
    [Limit, 'key', 1],
  ])("takes arguments that only resemble a decorator's (%#)", (...params: any[]) => {
    let got;
    fromClass(
      class {
        constructor(...args) {
          got = args;
        }
        call() {}
      },
    )(...params)(() => {});
    expect(got).toEqual(params);
  });

  it('names what is wrong', () => {
    for (const type of [undefined, () => {}])
      expectTypeError(() => fromClass(type as any), 'fromClass:', 'Pass a class');
    expectTypeError(
      () => subject(fromClass(class Empty {} as any)()),
      `@Empty ${label('Subject', 'run')}`,
      'Add call(',
    );
    expectTypeError(() => subject(Limited), 'Write @Limit(...)');
  });
});

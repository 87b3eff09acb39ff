import { AllowedFor } from 'allowed-for';
import { afterCall, beforeCall, bracketCall } from 'allowed-for/wrap';
import { runInNewContext } from 'node:vm';
import { expectTypeError, label, thrownBy } from '../support/outcomes';

const failure = new Error('failure');
const fail = () => {
  throw failure;
};
let log;
beforeEach(() => void (log = []));
const note = entry => () => void log.push(entry);
const slowly = (entry, result?) => () => new Promise(resolve => setTimeout(() => resolve((log.push(entry), result))));
const self = { id: 1 };

describe('beforeCall', () => {
  it('gets the instance and the arguments, and stops the call only by throwing', () => {
    const hook = jest.fn(() => 0);
    expect(beforeCall(hook)((..._) => 'ran').call(self, 1, 2)).toBe('ran');
    expect(hook.mock.calls).toEqual([[self, 1, 2]]);
    expect(beforeCall(() => null)(() => 'ran')()).toBe('ran');
    expect([thrownBy(beforeCall(fail)(note('body'))), log]).toEqual([failure, []]);
  });

  it.each([false, true])('takes %p from its hook for a check that would not stop the call', async (answer: any) => {
    const problem = 'its hook returned a boolean, which would not stop the call. Throw to stop it.';
    expectTypeError(beforeCall(() => answer)(note('body')), problem, 'braces');
    for (const hook of [() => answer, async () => answer]) {
      await expect(beforeCall(hook)(async () => note('body')())()).rejects.toThrow(problem);
      await expect(beforeCall(hook, { async: true })(note('body'))()).rejects.toThrow(TypeError);
    }
    expect(log).toEqual([]);
  });

  it('is awaited on an async method, or when told to', async () => {
    const body = function (this, ...args) {
      return log.push([this, ...args]);
    };
    await beforeCall(slowly('hook'))(async function (this, a) {
      body.call(this, a);
    }).call(self, 1);
    await beforeCall(slowly('hook'), { async: true })(body).call(self, 2);
    expect(log).toEqual(['hook', [self, 1], 'hook', [self, 2]]);
  });

  it('starts an async body at once if the hook has nothing to wait for', () => {
    beforeCall(note('hook'))(async () => log.push('body'))();
    expect(log).toEqual(['hook', 'body']);
  });

  it.each([fail, async () => fail()])('rejects on an async method when the hook fails (%#)', async hook => {
    await expect(beforeCall(hook)(async () => log.push('body'))()).rejects.toBe(failure);
    expect(log).toEqual([]);
  });

  it('does not run a synchronous body behind a promise', () => {
    for (const options of [undefined, { async: false }]) {
      expectTypeError(
        beforeCall(
          async () => fail(),
          options,
        )(function save() {
          log.push('body');
        }),
        'beforeCall on save:',
        '{ async: true }',
      );
    }
    expect(log).toEqual([]);
  });

  it('does not run any body behind another thenable', async () => {
    const call = beforeCall(() => ({ then: note('then') }))(async () => log.push('body'));
    await expect(call()).rejects.toThrow('thenable that is no promise');
    expect(log).toEqual([]);
  });
});

describe('afterCall', () => {
  const Noted = afterCall((...args) => log.push(args));

  it('gets the instance, the result and the arguments, and cannot change the result', async () => {
    expect(Noted(_ => 'now').call(self, 1)).toBe('now');
    expect(await Noted(async _ => 'later').call(self, 2)).toBe('later');
    expect(log).toEqual([
      [self, 'now', 1],
      [self, 'later', 2],
    ]);
  });

  it('does not run after a failure', async () => {
    expect(Noted(fail)).toThrow(failure);
    await expect(Noted(async () => fail())()).rejects.toBe(failure);
    expect(() =>
      Noted(function* () {
        yield fail();
      })().next(),
    ).toThrow(failure);
    expect(log).toEqual([]);
  });

  it("gets a generator's return value", () => {
    expect([
      ...Noted(function* () {
        yield 1;
        return 'end';
      }).call(self),
    ]).toEqual([1]);
    expect(log).toEqual([[self, 'end']]);
  });

  it("waits for another realm's promise", async () => {
    await Noted(() => runInNewContext('Promise.resolve("foreign")')).call(self);
    expect(log).toEqual([[self, 'foreign']]);
  });

  it('has its own promise awaited where the call can wait', async () => {
    expect([await afterCall(slowly('a'))(async () => 1)(), log]).toEqual([1, ['a']]);
    expect([await afterCall(slowly('b'))(() => Promise.resolve(2))(), log]).toEqual([2, ['a', 'b']]);
    expect([await afterCall(slowly('c'), { async: true })(() => 3)(), log]).toEqual([3, ['a', 'b', 'c']]);
    expect(afterCall(async () => {})(() => 4)()).toBe(4);
    await expect(afterCall(fail, { async: true })(() => 5)()).rejects.toBe(failure);
  });
});

describe('bracketCall', () => {
  const Bracketed = bracketCall(
    () => (log.push('setup'), 'resource'),
    (_, resource) => log.push(`close ${resource}`),
  );
  const WHOLE = ['setup', 'body', 'close resource'];

  it('gives the setup the arguments, and the teardown the resource', () => {
    bracketCall(
      (...args) => args,
      (...args) => log.push(args),
    )(_ => {}).call(self, 1);
    expect(log).toEqual([[self, [self, 1]]]);
  });

  it.each([
    ['returns', note('body'), fn => fn()],
    ['throws', () => (note('body')(), fail()), thrownBy],
    ['resolves', slowly('body'), fn => fn()],
    ['rejects', () => slowly('body')().then(fail), fn => expect(fn()).rejects.toBe(failure)],
    [
      'yields to its end',
      function* () {
        yield;
        log.push('body');
      },
      fn => {
        const run = fn();
        Array.from(run);
        run.next();
      },
    ],
    [
      'is closed',
      function* () {
        try {
          yield;
        } finally {
          log.push('body');
        }
      },
      fn => {
        const [_] = fn();
      },
    ],
    [
      'is thrown into',
      function* () {
        log.push('body');
        yield;
      },
      fn => {
        const run = fn();
        run.next();
        thrownBy(() => run.throw(failure));
        run.return();
      },
    ],
    [
      'yields asynchronously',
      async function* () {
        yield;
        await slowly('body')();
      },
      async fn => {
        for await (const _ of fn()) expect(log).toEqual(['setup']);
      },
    ],
    [
      'fails asynchronously',
      async function* () {
        yield slowly('body')().then(fail);
      },
      fn => expect(fn().next()).rejects.toBe(failure),
    ],
  ])('tears down once when the body %s', async (_, body: any, drive) => {
    await drive(Bracketed(body));
    expect(log).toEqual(WHOLE);
  });

  it('tears down a generator that is closed before its first step', () => {
    expect(
      Bracketed(function* (): any {
        yield;
      })().return('early'),
    ).toEqual({ value: 'early', done: true });
    expect(log).toEqual(['setup', 'close resource']);
  });

  it('passes values and errors into a generator, which may carry on', () => {
    const run = Bracketed(function* (): any {
      try {
        yield yield;
      } catch {
        yield 'caught';
      }
    })();
    run.next();
    expect([run.next('sent').value, run.throw(failure).value, log, String(run)]).toEqual([
      'sent',
      'caught',
      ['setup'],
      '[object Generator]',
    ]);
  });

  it.each([[[]], [undefined]])("tears down at once if a guard put %p in a generator's place", fallback => {
    expect(Bracketed(AllowedFor('a', { onRefused: () => fallback })(function* () {})).call(self)).toBe(fallback);
    expect(log).toEqual(['setup', 'close resource']);
  });

  it('does not tear down what was not set up', async () => {
    expect(bracketCall(fail, note('teardown'))(note('body'))).toThrow(failure);
    await expect(bracketCall(fail, note('teardown'))(async () => log.push('body'))()).rejects.toBe(failure);
    expect(log).toEqual([]);
  });

  it('awaits both hooks on an async method, whichever way it ends', async () => {
    const Slow = bracketCall(slowly('setup', 'resource'), (_, resource) => slowly(`close ${resource}`)());
    expect([await Slow(async () => log.push('body'))(), log.splice(0)]).toEqual([2, WHOLE]);
    await expect(Slow(async () => (log.push('body'), fail()))()).rejects.toBe(failure);
    expect(log).toEqual(WHOLE);
  });

  it('releases a resource that a synchronous method could not wait for', async () => {
    const call = bracketCall(
      async () => 'resource',
      (_, resource) => log.push(resource),
    )(note('body'));
    expectTypeError(call, 'bracketCall on', 'Make the method async');
    await slowly('later')();
    expect(log).toEqual(['resource', 'later']);
  });
});

describe('bad input', () => {
  const ok = () => {};
  it.each([
    [beforeCall, [undefined], 'beforeCall: the hook is undefined. Pass a function'],
    [afterCall, ['hook'], "afterCall: the hook is 'hook'"],
    [bracketCall, [null, ok], 'bracketCall: the setup is null'],
    [bracketCall, [ok], 'bracketCall: the teardown is undefined'],
    [beforeCall, [ok, { await: true }], "beforeCall: the option 'await' is unknown"],
    [afterCall, [ok, true], 'afterCall: the options are true'],
    [bracketCall, [ok, ok, { async: 'yes' }], "bracketCall: the option 'async' is 'yes'"],
  ])('%# is a TypeError', (make: any, args, message) => expectTypeError(() => make(...args), message));

  it('{ async: true } does not fit a setter or a generator', () => {
    const Awaited = afterCall(ok, { async: true });
    expectTypeError(
      () => {
        class _Box {
          @Awaited set size(_) {}
        }
      },
      `afterCall ${label('_Box', 'size')}`,
      'Remove { async: true }',
    );
    expectTypeError(() => Awaited(function* () {}), 'generator');
  });
});

describe('what counts as a promise', () => {
  it('includes a subclass with a tag of its own', async () => {
    class Cancellable extends Promise<unknown> {}
    Object.defineProperty(Cancellable.prototype, Symbol.toStringTag, { value: 'Cancellable' });
    const result = afterCall(note('after'))(() => Cancellable.resolve().then(note('body')))();
    await result;
    expect(log).toEqual(['body', 'after']);
  });

  it('leaves out a lazy query, whatever its class or its tag', () => {
    class Query {
      static resolve() {}
      then = fail;
    }
    const tagged = Object.assign(Object.create(null), { then: fail, [Symbol.toStringTag]: 'Promise' });
    for (const query of [new Query(), tagged]) expect(afterCall(note('after'))(() => query)()).toBe(query);
    expect(log).toEqual(['after', 'after']);
  });
});

it("a synchronous generator's steps stay synchronous under a teardown that returns a promise", () => {
  const generator = bracketCall(note('setup'), async () => log.push('teardown'))(function* () {
    yield 1;
  })();
  expect([generator.next(), generator.next(), log]).toEqual([
    { value: 1, done: false },
    { value: undefined, done: true },
    ['setup', 'teardown'],
  ]);
});

import {
  AllowedFor,
  AllowedWhen,
  assertAllowed,
  assertCanCall,
  CallNotAllowedError,
  canCall,
  DeniedFor,
  whyNot,
} from 'allowed-for';
import { of, throwError } from 'rxjs';
import { subject } from '../support/decorators';
import { expectTypeError, factsOf, thrownBy } from '../support/outcomes';

const refusalBy = (guard, genusType) => thrownBy(() => subject(guard)({ genusType }).run());

describe('a refusal', () => {
  const common = { code: 'ERR_CALL_NOT_ALLOWED', className: 'Subject', member: 'run' };

  it.each([
    [
      AllowedFor('a', 'b'),
      { reason: 'value', field: 'genusType', actual: 'x', allowed: ['a', 'b'] },
      "genusType is 'x', expected 'a' or 'b'",
    ],
    [
      DeniedFor('x'),
      { reason: 'value', field: 'genusType', actual: 'x', denied: ['x'] },
      "genusType is 'x', expected a value other than 'x'",
    ],
    [
      AllowedWhen(() => false, 'it is paid'),
      { reason: 'condition', description: 'it is paid' },
      'expected that it is paid',
    ],
  ])('has exactly its facts as fields (%#)', (guard, facts, explanation) => {
    const error = refusalBy(guard, 'x');
    expect(factsOf(error)).toStrictEqual({ ...common, ...facts });
    expect([String(error), error.cause.message]).toEqual([
      'CallNotAllowedError: Subject.run is not allowed',
      explanation,
    ]);
    expect(error).toBeInstanceOf(Error);
  });

  it('cannot be used to change the guard', () => {
    expect(Object.isFrozen(refusalBy(AllowedFor('a'), 'x').allowed)).toBe(true);
  });

  it('names the class of the receiver, or its nearest named ancestor', () => {
    const Subject = subject(AllowedFor('a'))().constructor;
    class Child extends Subject {}
    expect(thrownBy(() => new Child().run()).className).toBe('Child');
    expect(thrownBy(() => new (class extends Child {})().run()).className).toBe('Child');
    expect(thrownBy(() => Subject.prototype.run.call(Object.create(null))).className).toBe('Object');
  });

  it.each([
    [1n, '1n'],
    [Symbol('s'), 'Symbol(s)'],
    [undefined, 'undefined'],
    ['a\nb\u001b[2J\u202e', "'a\ufffdb\ufffd[2J\ufffd'"],
    ['x'.repeat(100), `'${'x'.repeat(100)}'`],
    ['x'.repeat(1e6), `'${'x'.repeat(100)}...'`],
  ])('shows an odd value safely and briefly (%#)', (value, shown) => {
    expect(refusalBy(AllowedFor('a'), value).cause.message).toBe(`genusType is ${shown}, expected 'a'`);
  });

  it('shows only the start of a long list', () => {
    const upTo = length => AllowedFor(Array.from({ length }, (_, index) => index));
    expect(refusalBy(upTo(8), 'x').cause.message).toMatch(/expected 0 or 1 .* or 7$/);
    expect(refusalBy(upTo(100_000), 'x').cause.message).toMatch(/expected 0 or 1 .* or 7 or \.\.\.$/);
  });

  it.each([
    ['a call', record => record.run()],
    ['whyNot', record => whyNot(record, 'run')],
    ['assertCanCall', record => assertCanCall(record, 'run')],
    ['assertAllowed', record => assertAllowed(record, ['a'])],
  ])('from %s has a stack that starts at the caller', (_, ask) => {
    Object.defineProperty(ask, 'name', { value: 'theCaller' });
    const error = thrownBy(() => {
      throw ask(subject(AllowedFor('a'))());
    });
    expect(error.stack.split('\n')[1]).toMatch(/^ +at theCaller /);
  });

  it('leaves Error.stackTraceLimit alone', () => {
    const property = Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit');
    const set = jest.fn();
    Object.defineProperty(Error, 'stackTraceLimit', { get: () => property.value, set });
    try {
      expect(refusalBy(AllowedFor('a'), 'x')).toBeInstanceOf(CallNotAllowedError);
    } finally {
      Object.defineProperty(Error, 'stackTraceLimit', property);
    }
    expect(set).not.toHaveBeenCalled();
  });

  it('says so if the rule is on the class, and how to exempt a hook', () => {
    @AllowedFor('a')
    class Service {
      onModuleInit() {}
      @DeniedFor('a') own() {}
    }
    const advice =
      /, expected 'a'\. The rule is on the class\. .* @AlwaysAllowed\(\), or put the rule below the decorator that added it\.$/;
    expect(thrownBy(() => new Service().onModuleInit()).cause.message).toMatch(advice);
    expect(whyNot(new Service(), 'onModuleInit').cause.message).toMatch(advice);
    expect(whyNot(Object.assign(new Service(), { genusType: 'a' }), 'own').cause.message).not.toContain('class');
  });

  it('is told from other errors, and from subclasses, by instanceof', () => {
    class Special extends CallNotAllowedError {}
    const special = new Special({ reason: 'condition', className: 'A', member: 'b', description: 'c' });
    expect(special).toBeInstanceOf(CallNotAllowedError);
    expect(special).toBeInstanceOf(Special);
    expect(refusalBy(AllowedFor('a'), 'x')).not.toBeInstanceOf(Special);
    for (const other of [new Error(), null, 'text', { code: common.code }])
      expect(other instanceof CallNotAllowedError).toBe(false);
  });
});

describe('how a refusal arrives', () => {
  const failure = new Error('from the handler');
  const fail = () => {
    throw failure;
  };

  class Job {
    genusType: any = 'x';
    @AllowedFor('a') async native(...args) {
      return [this, ...args];
    }
    @AllowedFor('a', { async: true }) lowered() {
      return Promise.resolve();
    }
    @DeniedFor('x') @AllowedFor('x', { async: true }) stacked() {
      return Promise.resolve();
    }
    @AllowedFor('a') promising() {
      return Promise.resolve();
    }
    @AllowedFor('a') *generator() {
      yield 1;
    }
    @AllowedFor('a') async *asyncGenerator() {
      yield 1;
    }
    @AllowedFor('a', { onRefused: (error, self) => [error, self] }) fallback(): any {}
    @AllowedFor('a', { onRefused: () => 'instead' }) async asyncFallback() {}
    @AllowedFor('a', { onRefused: fail }) failing() {}
    @AllowedFor('a', { onRefused: fail }) async asyncFailing() {}
    @AllowedFor('a', { onRefused: error => throwError(() => error) }) observable() {
      return of(1);
    }
    @AllowedFor('a', { async: true }) set value(_) {}
  }

  it.each(['native', 'lowered', 'stacked'])('is a rejection from the %s async method', member =>
    expect(new Job()[member]()).rejects.toBeInstanceOf(CallNotAllowedError),
  );

  it('does not keep an allowed async call from its body', async () => {
    const job = Object.assign(new Job(), { genusType: 'a' });
    expect(await job.native(1, 2)).toEqual([job, 1, 2]);
  });

  it.each(['promising', 'generator', 'asyncGenerator'])('is thrown at the call of the %s method', member => {
    expect(() => new Job()[member]()).toThrow(CallNotAllowedError);
  });

  it('is thrown by a setter, whose promise nobody could see', () => {
    expect(() => (new Job().value = 1)).toThrow(CallNotAllowedError);
  });

  it('is replaced by what onRefused returns or throws', async () => {
    const job = new Job();
    expect(job.fallback()).toEqual([expect.any(CallNotAllowedError), job]);
    expect(thrownBy(() => job.failing())).toBe(failure);
    await expect(job.asyncFallback()).resolves.toBe('instead');
    await expect(job.asyncFailing()).rejects.toBe(failure);
    expect(await new Promise(error => job.observable().subscribe({ error }))).toBeInstanceOf(CallNotAllowedError);
  });

  it('is a rejection for a mistake too', () =>
    expect(Object.assign(new Job(), { genusType: {} }).asyncFallback()).rejects.toBeInstanceOf(TypeError));
});

describe('a mistake', () => {
  const onRefused = () => 'handled';
  const when = predicate => AllowedWhen(predicate, 'it holds', { onRefused });

  it.each([
    ['a relation', AllowedFor('a', { onRefused }), { id: 1 }, 'Use { read }'],
    ['a relation under a denial', DeniedFor('a', { onRefused }), { id: 1 }, 'Use { read }'],
    ['a promise', DeniedFor('a', { onRefused }), Promise.resolve('a'), 'Use { read }'],
    ['a function that gives a function', DeniedFor('a', { onRefused }), () => () => 'a', 'Use { read }'],
    ['a class', AllowedFor('a', { onRefused }), class Relation {}, 'genusType is a class'],
    [
      'a reader that gives an object',
      AllowedFor('a', { field: 'genusType', read: () => ({}) }),
      'a',
      'reader of genusType returned an object',
    ],
    [
      'an async reader that fails',
      AllowedFor('a', { field: 'genusType', read: () => Promise.reject(new Error()) }),
      'a',
      'a reader cannot be async',
    ],
    ['an async predicate', when(async () => true), 'a', 'cannot be async'],
    ['an async predicate that fails', when(() => Promise.reject(new Error())), 'a', 'cannot be async'],
    ['an uncalled signal', when(() => () => true), 'a', 'must call its signals'],
    ['a truthy value', when(() => 1), 'a', 'true or false'],
    ['a falsy value', when(() => undefined), 'a', 'true or false'],
  ])('is a TypeError that bypasses onRefused: %s', (_, guard, genusType, cure) => {
    const record = subject(guard)({ genusType });
    for (const action of [() => record.run(), () => canCall(record, 'run'), () => whyNot(record, 'run')]) {
      expectTypeError(action, 'Subject.run:', cure);
    }
    expect(record.runs).toBe(0);
  });

  it("lets a reader's or predicate's own error through", () => {
    const failure = new Error();
    const fail = () => {
      throw failure;
    };
    expect(refusalBy(AllowedFor('a', { field: 'genusType', read: fail, onRefused }), 'a')).toBe(failure);
    expect(refusalBy(when(fail), 'a')).toBe(failure);
    expect(refusalBy(AllowedFor('a', { onRefused }), fail)).toBe(failure);
  });

  it.each([undefined, null])('names the class, the method and @Bound() when `this` is %p', self => {
    const { run } = subject(when(() => true))();
    expectTypeError(() => run.call(self), 'Subject.run:', '@Bound()');
    for (const guard of [
      AllowedFor('a'),
      DeniedFor('a', { field: 'plan' }),
      AllowedFor('a', { field: 'genusType', read: () => 'a' }),
    ]) {
      expectTypeError(
        () =>
          subject(
            guard,
            when(() => true),
          )().run.call(self),
        'Subject.run:',
        '@Bound()',
      );
      expectTypeError(() => subject(guard)().run.call(self), 'Subject.run:', '@Bound()');
    }
  });
});

describe('a guarded function that has no name', () => {
  const store = { status: 'sent', send: AllowedFor('draft', { field: 'status' })(() => {}) };

  it('is refused in whole sentences', () => {
    expect(thrownBy(() => store.send())).toMatchObject({
      message: 'A call on Object is not allowed',
      publicMessage: 'The call is not allowed',
    });
  });

  it('is named as such when it has no `this`', () => {
    expect(thrownBy(store.send).message).toMatch(/^An anonymous function: it was called without `this`/);
  });
});

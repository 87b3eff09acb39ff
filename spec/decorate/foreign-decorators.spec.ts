// Habits of other libraries' decorators that must not undo ours.
import { AllowedFor, CallNotAllowedError, DeniedFor } from 'allowed-for';
import { legacy, standard } from 'allowed-for/compat';
import { afterCall, beforeCall, bracketCall, chooseDecorator, decorateMember, fromClass } from 'allowed-for/wrap';
import { observable } from 'mobx';
import { Foreign, mode, subject } from '../support/decorators';
import { allowedAs, runsFor } from '../support/outcomes';

const ForA = AllowedFor('a');

describe('a decorator above that takes the member from the class, not from the descriptor', () => {
  const FromClass = (target, key) => Object.getOwnPropertyDescriptor(target, key);
  const Idle = () => undefined;

  @legacy()
  class Host {
    static genusType;
    @legacy(FromClass) @ForA overNative() {}
    @legacy(FromClass, ForA) overAdapted() {}
    @legacy(FromClass) @ForA @legacy(Idle) betweenAdapted() {}
    @legacy(FromClass) @ForA static make() {}
    @legacy(FromClass) @ForA set size(_) {}
  }

  it.each(['overNative', 'overAdapted', 'betweenAdapted'])('keeps the guard of the method %s', member => {
    expect(allowedAs(new Host(), host => host[member]())).toEqual(['a']);
  });

  it('keeps the guard of a static and of a setter', () => {
    expect(allowedAs(Host, type => type.make())).toEqual(['a']);
    expect(allowedAs(new Host(), host => (host.size = 1))).toEqual(['a']);
  });

  it('keeps a hook', () => {
    const hook = jest.fn();
    @legacy()
    class Hooked {
      @legacy(FromClass, beforeCall(hook)) run() {}
    }
    new Hooked().run();
    expect(hook).toHaveBeenCalledTimes(1);
  });

  it('keeps a guard that is added at run time, and can be undone', () => {
    const record = subject()();
    const undo = decorateMember(record, 'run', (target, key) => ({ value: target[key] }), ForA);
    expect(allowedAs(record, () => record.run())).toEqual(['a']);
    undo();
    expect(allowedAs(record, () => record.run())).toEqual(['a', 'b', 'c']);
  });
});

it('a decorator below may make the member read-only and not configurable', () => {
  const Sealed = (_target, _key, descriptor) => ({ ...descriptor, writable: false, configurable: false });
  @legacy()
  class Host {
    @legacy(ForA, DeniedFor('b'), Sealed) run() {}
  }
  expect(allowedAs(new Host(), host => host.run())).toEqual(['a']);
  expect(Object.getOwnPropertyDescriptor(Host.prototype, 'run')).toMatchObject({
    writable: false,
    configurable: false,
  });
});

it("a guard below MobX's `observable` does not refuse the field's initialisation", () => {
  @standard()
  class Store {
    genusType = 'b';
    @standard(observable) @AllowedFor('a', { on: 'both' }) accessor size = 1;
  }
  expect(new Store().size).toBe(1);
});

describe('a plain wrapper around an async method', () => {
  const failure = new Error('from the hook');
  const fail = () => {
    throw failure;
  };
  const callUnder = Above => {
    class Job {
      @Above @Foreign() async run() {}
    }
    return () => new Job().run();
  };

  it.each([
    ['a guard', ForA, expect.any(CallNotAllowedError)],
    ['beforeCall', beforeCall(fail), failure],
    ['bracketCall', bracketCall(fail, () => {}), failure],
    ['chooseDecorator', chooseDecorator(fail), failure],
    ['a chosen hook', chooseDecorator(() => beforeCall(async () => fail())), undefined],
    [
      'fromClass',
      fromClass(
        class {
          call = fail;
        },
      )(),
      failure,
    ],
  ])(`${mode === 'legacy' ? 'does not hide' : 'hides'} that from %s above it`, async (_, Above, error) => {
    const call = callUnder(Above);
    if (mode === 'legacy') await expect(call()).rejects.toEqual(error ?? failure);
    else expect(call).toThrow(error ? Error : 'cannot be awaited');
  });

  it.each([
    ['a whitelist that it joins', AllowedFor('b', { async: true })],
    ['another rule', DeniedFor('b', { async: true })],
  ])('lets a guard above it take { async: true } from %s below', (_, Below) =>
    expect(subject(ForA, Foreign(), Below)().run()).rejects.toBeInstanceOf(CallNotAllowedError),
  );
});

it('whitelists join across several foreign wrappers', () => {
  class Host {
    @ForA @Foreign() @AllowedFor('b') @Foreign() @AllowedFor('c') run() {}
  }
  const make = fields => Object.assign(new Host(), fields);
  expect(runsFor(make, ['a', 'b', 'c', 'd'])).toEqual(['a', 'b', 'c']);
});

it.each([
  [
    'bracketCall',
    log =>
      bracketCall(
        () => {},
        () => log.push('end'),
      ),
  ],
  ['afterCall', log => afterCall(() => log.push('end'))],
])(
  `%s above a plain wrapper ${mode === 'legacy' ? 'waits' : 'cannot wait'} for a generator, and below it does`,
  (_, hookFor) => {
    const log = [];
    class Feed {
      @hookFor(log) @Foreign() *above() {
        yield log.push('body');
      }
      @Foreign() @hookFor(log) *below() {
        yield log.push('body');
      }
    }
    Array.from(new Feed().above());
    expect(log.splice(0)).toEqual(mode === 'legacy' ? ['body', 'end'] : ['end', 'body']);
    Array.from(new Feed().below());
    expect(log).toEqual(['body', 'end']);
  },
);

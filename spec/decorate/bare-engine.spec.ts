// A browser may have neither reflect-metadata nor V8's means to trim a stack.
import { AllowedFor, CallNotAllowedError, whitelistOf, whyNot } from 'allowed-for';
import { legacy } from 'allowed-for/compat';
import { createMetadata, decorateMember } from 'allowed-for/wrap';
import { subject } from '../support/decorators';
import { runsFor, thrownBy } from '../support/outcomes';

function without(holder, pattern, action) {
  const removed = Object.entries(Object.getOwnPropertyDescriptors(holder)).filter(([name]) => pattern.test(name));
  expect(removed).not.toEqual([]);
  for (const [name] of removed) delete holder[name];
  try {
    return action();
  } finally {
    Object.defineProperties(holder, Object.fromEntries(removed));
  }
}

describe('without reflect-metadata', () => {
  it('guards, tags and decorates at run time', () => {
    const Cost = createMetadata<number>('cost');
    const seen = without(Reflect, /metadata|decorate/i, () => {
      const make = subject(Cost(1), AllowedFor('a', 'b'));
      const { prototype } = make().constructor;
      const view = () => [runsFor(make, ['a', 'b', 'c']), whitelistOf(prototype, 'run'), Cost.read(prototype, 'run')];
      const undo = decorateMember(prototype, 'run', AllowedFor('b'));
      const narrowed = view();
      undo();
      return [narrowed, view()];
    });
    expect(seen).toEqual([
      [['b'], ['b'], 1],
      [['a', 'b'], ['a', 'b'], 1],
    ]);
  });

  it('runs a legacy decorator beneath a guard', () => {
    const Labelled = (_target, _key, { value }) => void (value.label = 'cool');
    const Host = without(Reflect, /metadata|decorate/i, () => {
      @legacy()
      class Host {
        @AllowedFor('a') @legacy(Labelled) run() {}
      }
      return Host;
    });
    expect([Host.prototype.run.label, whitelistOf(Host, 'run')]).toEqual(['cool', ['a']]);
  });
});

it('without Error.captureStackTrace, a refusal keeps the stack that it was made with', () => {
  const record = subject(AllowedFor('a'))();
  const errors = without(Error, /^captureStackTrace$/, function theCaller() {
    return [thrownBy(() => record.run()), whyNot(record, 'run')];
  });
  for (const error of errors) {
    expect(error).toBeInstanceOf(CallNotAllowedError);
    expect(error.stack).toContain('theCaller');
  }
});

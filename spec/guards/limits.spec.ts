// What the two pages of limits in docs/ say that a guard cannot do, each with the cure that they give.
import { AllowedFor, AlwaysAllowed, DeniedFor, whitelistOf } from 'allowed-for';
import { beforeCall, chooseDecorator, decorateMember, wrapMethod } from 'allowed-for/wrap';
import { Mixin } from 'ts-mixer';
import { Foreign, subject } from '../support/decorators';
import { agreedFor, allowedAs, expectTypeError, predictedFor } from '../support/outcomes';

const ALL = ['a', 'b', 'c'];

describe('a guarded getter that stores its result under its own name', () => {
  class Report {
    genusType = 'a';
    stored;
    @AllowedFor('a') get fixed() {
      return Object.defineProperty(this, 'fixed', { value: 1 }).fixed;
    }
    @AllowedFor('a') get configurable() {
      return Object.defineProperty(this, 'configurable', { value: 1, configurable: true }).configurable;
    }
    @AllowedFor('a') get cured() {
      return (this.stored ??= 1);
    }
  }

  it('is a TypeError at the first read, and unguarded from then on if it cannot be deleted', () => {
    const report = new Report();
    expectTypeError(() => report.fixed, 'Report.fixed: its getter replaces itself', 'another field');
    expect(allowedAs(report, self => self.fixed)).toEqual(ALL);
  });

  it('is a TypeError at each allowed read if it can', () => {
    const report = new Report();
    for (const _read of [1, 2]) expectTypeError(() => report.configurable, 'replaces itself');
    expect(allowedAs(report, self => self.configurable, ['b'])).toEqual([]);
  });

  it('is cured by another field', () => expect(allowedAs(new Report(), self => self.cured)).toEqual(['a']));
});

it('{ async: true } on a class makes a synchronous method refuse with a promise, which is truthy', async () => {
  @AllowedFor('a', { async: true })
  class Account {
    mayWrite(): boolean {
      return true;
    }
  }
  const answer = new Account().mayWrite();
  await expect(answer).rejects.toMatchObject({ code: 'ERR_CALL_NOT_ALLOWED' });

  @AllowedFor('a')
  class Cured {
    mayWrite(): boolean {
      return true;
    }
    @AllowedFor('a', { async: true }) save() {
      return Promise.resolve();
    }
  }
  expect(allowedAs(new Cured(), self => self.mayWrite())).toEqual(['a']);
  await expect(new Cured().save()).rejects.toMatchObject({ code: 'ERR_CALL_NOT_ALLOWED' });
});

describe('inspection misses a guard that is still enforced', () => {
  it("beneath someone else's wrapper that ts-mixer has copied, but not on top of it", () => {
    class Source {
      @Foreign() @AllowedFor('a') hidden() {}
      @AllowedFor('a') @Foreign() cured() {}
    }
    const mixed = new (Mixin(Source, class {}))();
    expect(allowedAs(mixed, self => self.hidden())).toEqual(['a']);
    expect(predictedFor(mixed, 'hidden')).toEqual(ALL);
    expect(agreedFor(mixed, 'cured')).toEqual(['a']);
  });

  it.each([
    ['a wrapMethod factory', wrapMethod(method => DeniedFor('b')(method))],
    ["someone else's decorator between two guards", Foreign(DeniedFor('b'))],
  ])('where %s puts it on the function, but not where it stands on the member', (_, OnFunction) => {
    const record = subject(AllowedFor('a', 'b'), OnFunction, AllowedFor('c'))();
    expect(allowedAs(record, self => self.run())).toEqual(['a', 'c']);
    expect(predictedFor(record, 'run')).toEqual(ALL);
    expect(agreedFor(subject(AllowedFor('a', 'b'), DeniedFor('b'), AllowedFor('c'))(), 'run')).toEqual(['a', 'c']);
  });

  it('where chooseDecorator picks it', () => {
    const ForA = AllowedFor('a');
    const record = subject(chooseDecorator(() => ForA))();
    expect(allowedAs(record, self => self.run())).toEqual(['a']);
    expect(predictedFor(record, 'run')).toEqual(ALL);
  });
});

describe('an accessor that Object.defineProperty makes', () => {
  const sidesOf = record => ({
    get: allowedAs(record, self => self.note),
    set: allowedAs(record, self => (self.note = '')),
  });

  it('from guarded functions refuses on both sides, which inspection does not see', () => {
    const record = Object.defineProperty({}, 'note', {
      get: AllowedFor('a')(() => ''),
      set: AllowedFor('b')(() => {}),
    });
    expect(sidesOf(record)).toEqual({ get: ['a'], set: ['b'] });
    for (const on of ['get', 'set']) expect(predictedFor(record, 'note', ALL, { on })).toEqual(ALL);
  });

  it('is seen on both sides once decorateMember guards it', () => {
    const record = Object.defineProperty({}, 'note', { get: () => '', set: () => {}, configurable: true });
    decorateMember(record, 'note', AllowedFor('a', { on: 'get' }), AllowedFor('b', { on: 'set' }));
    expect(sidesOf(record)).toEqual({ get: ['a'], set: ['b'] });
    for (const on of ['get', 'set']) expect(predictedFor(record, 'note', ALL, { on })).toEqual(sidesOf(record)[on]);
  });
});

it('inspection takes an undecorated function over a guarded method for a spy that calls through', () => {
  const record = subject(AllowedFor('a'))();
  record.constructor.prototype.run = () => {};
  expect(allowedAs(record, self => self.run())).toEqual(ALL);
  expect(predictedFor(record, 'run')).toEqual(['a']);

  record.constructor.prototype.run = subject(AlwaysAllowed())().run;
  expect(agreedFor(record, 'run')).toEqual(ALL);
});

it.each([
  ['ours', beforeCall(() => {})],
  ["someone else's", fn => Foreign()(fn, {})],
])('whitelists on a plain function do not join across a wrapper of %s', (whose, wrap: any) => {
  const apart = { go: AllowedFor('a', 'b')(wrap(AllowedFor('b', 'c')(() => {}))) };
  const cured = { go: wrap(AllowedFor('a', 'b')(AllowedFor('b', 'c')(() => {}))) };
  expect(allowedAs(apart, self => self.go())).toEqual(['b']);
  expect(allowedAs(cured, self => self.go())).toEqual(ALL);
  if (whose === 'ours') expect(whitelistOf(apart, 'go')).toEqual(['b']);
});

it("the result of a class's onRefused need not be of a method's type", () => {
  @AllowedFor('a', { onRefused: () => ({ isFailure: true }) })
  class Card {
    genusType = 'b';
    charge(): boolean {
      return true;
    }
    @AllowedFor('a', { onRefused: () => false }) cured(): boolean {
      return true;
    }
  }
  expect(new Card().charge()).toBeTruthy();
  expect(new Card().cured()).toBe(false);
});

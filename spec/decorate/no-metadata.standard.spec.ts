// tsc gives no context.metadata where Symbol.metadata is missing, just as tsc 5.0 does everywhere.
import { AllowedFor, InheritGuards, rulesOf, whitelistOf } from 'allowed-for';
import { Foreign, subject } from '../support/decorators';
import { verifyOnlyA } from '../support/mismatches';
import { allowedAs, runsFor } from '../support/outcomes';

const { metadata } = Symbol;
beforeAll(() => void Reflect.deleteProperty(Symbol, 'metadata'));
afterAll(() => void Object.assign(Symbol, { metadata }));

const published = type => Reflect.getOwnMetadata(AllowedFor.KEY, type.prototype, 'run');

describe('without context.metadata', () => {
  it('had the registered symbol installed on import', () => expect(metadata).toBe(Symbol.for('Symbol.metadata')));

  it('joins adjacent whitelists, and inspects them before any instance exists', () => {
    class Job {
      @AllowedFor('a') @AllowedFor('b') run() {}
    }
    expect(Object.getOwnPropertySymbols(Job)).toEqual([]);
    expect([whitelistOf(Job, 'run'), published(Job)]).toEqual([['a', 'b'], { genusType: ['a', 'b'] }]);
  });

  it('publishes by the first construction, of a subclass too', () => {
    class Job {
      @AllowedFor('a') run() {}
    }
    class Child extends Job {
      run() {}
    }
    new Child();
    expect([published(Job), published(Child)]).toEqual([{ genusType: ['a'] }, undefined]);
  });

  it('cannot inherit a guard that a foreign wrapper hides, but can one on top, and verifyGuards tells', async () => {
    const heirOf = Parent => {
      @InheritGuards()
      class Heir extends Parent {
        run() {}
      }
      return Heir;
    };
    class Hidden {
      @Foreign() @AllowedFor('a') run() {}
      @AllowedFor('a', 'b') other() {}
    }
    class OnTop {
      @AllowedFor('a') @Foreign() run() {}
    }
    const [Missing, Cured] = [Hidden, OnTop].map(heirOf);
    expect(allowedAs(new Missing(), self => self.run())).toEqual(['a', 'b', 'c']);
    expect(allowedAs(new Cured(), self => self.run())).toEqual(['a']);
    const mismatches = await verifyOnlyA(fields => Object.assign(new Missing(), fields));
    expect(mismatches).toContainEqual(["'b'", 'run', 'refused', 'not refused: the call returned']);
  });

  it('makes both guards hold across a foreign wrapper', () => {
    const make = subject(AllowedFor('a', 'b'), Foreign(), AllowedFor('b', 'c'));
    expect(runsFor(make, ['a', 'b', 'c'])).toEqual(['b']);
    expect(rulesOf(make(), 'run').map((rule: any) => rule.values)).toEqual([
      ['a', 'b'],
      ['b', 'c'],
    ]);
  });

  it("does not take another member's function for its own", () => {
    const borrowed = subject(AllowedFor('a'));
    const { run } = borrowed();
    const plain = AllowedFor('a')(function other() {});
    for (const fn of [run, plain])
      expect(
        runsFor(
          subject(
            AllowedFor('b'),
            Foreign(() => fn),
          ),
          ['a', 'b'],
        ),
      ).toEqual([]);
    expect(runsFor(borrowed, ['a', 'b'])).toEqual(['a']);
  });

  it("lets a method's whitelist replace the class's", () => {
    @AllowedFor('a')
    class Job {
      @AllowedFor('b') run() {}
    }
    expect(whitelistOf(Job, 'run')).toEqual(['b']);
  });

  it('keeps apart two members that a decorator gave one function', () => {
    let kept;
    class Job {
      @Foreign(fn => (kept = fn)) @AllowedFor('a') run() {}
      @AllowedFor('b') @Foreign(() => kept) walk() {}
    }
    expect([whitelistOf(Job, 'run'), whitelistOf(Job, 'walk')]).toEqual([['a'], []]);
  });

  it("records a field's guard for the class, not for its first instance", () => {
    class Job {
      @AllowedFor('a') run = () => {};
    }
    new Job();
    expect(whitelistOf(Job, 'run')).toEqual(['a']);
  });
});

import { AllowedFor, allowedActions, AllowedWhen, canCall, guardTable, rulesOf, whitelistOf } from 'allowed-for';
import { beforeCall } from 'allowed-for/wrap';
import { Cached, mode } from '../support/decorators';
import { agreedFor, allowedAs, allows, expectTypeError, thrownBy } from '../support/outcomes';

describe('with experimentalDecorators off', () => {
  it('is the mode that this project compiles in', () => expect(mode).toBe('standard'));

  it('guards a #private method, apart from a public member of that name', () => {
    class Vault {
      genusType = 'b';
      @AllowedFor('a') @AllowedFor('c') #open() {
        return 'open';
      }
      @AllowedFor('b') '#open'() {
        return this.#open();
      }
    }
    expect(thrownBy(() => new Vault()['#open']())).toMatchObject({ member: '#open', allowed: ['a', 'c'] });
    expect(whitelistOf(Vault, '#open')).toEqual(['b']);
  });

  it('does not list a #private method', () => {
    class Vault {
      genusType = 'a';
      @AllowedFor('a') #open() {}
      open() {
        this.#open();
      }
    }
    expect([allowedActions(new Vault()), guardTable(Vault).rows]).toEqual([[], []]);
  });

  describe('an arrow-function field', () => {
    const define = () => {
      class Base {
        save(_id) {}
      }
      return class Panel extends Base {
        genusType = 'a';
        @AllowedFor('a') @AllowedFor('b') save = id => [this, id];
        @AllowedFor('a') load = async () => {};
      };
    };

    it('checks its own instance, even as a callback', async () => {
      const Panel = define();
      const [panel, other] = [new Panel(), new Panel()];
      const { save, load } = panel;
      expect(save.call(other, 1)[0]).toBe(panel);
      panel.genusType = 'c';
      expect(allows(save)).toBe(false);
      expect(allows(other.save)).toBe(true);
      expect(canCall(panel, 'save')).toBe(false);
      await expect(load()).rejects.toMatchObject({ member: 'load' });
    });

    it('can be inspected before any instance exists, and leaves the method that it hides alone', () => {
      const Panel = define();
      expect(guardTable(Panel).rows.map(row => row.member)).toEqual(['save', 'load']);
      expect(whitelistOf(Panel, 'save')).toEqual(['a', 'b']);
      expect(rulesOf(Object.getPrototypeOf(Panel), 'save')).toEqual([]);
    });

    it('has to hold a function', () => {
      class Panel {
        @(AllowedFor('a') as any) title = 'text';
      }
      expectTypeError(() => new Panel(), 'on title:', 'Use an accessor');
    });
  });

  it('guards both sides of an accessor field by default', () => {
    class Box {
      @AllowedFor('a') accessor size = 1;
    }
    expect(allows(() => new Box().size)).toBe(false);
    expect(allows(() => (new Box().size = 2))).toBe(false);
  });

  it('guards each half of a pair by itself', () => {
    class Box {
      @AllowedFor('a') get size() {
        return 1;
      }
      @AllowedFor('b') set size(_) {}
    }
    expect([whitelistOf(Box, 'size', { on: 'get' }), whitelistOf(Box, 'size', { on: 'set' })]).toEqual([['a'], ['b']]);
  });

  it('rejects a side that the decorator does not reach', () => {
    expectTypeError(
      () => {
        class _Box {
          @AllowedFor('a', { on: 'both' }) get size() {
            return 1;
          }
          set size(_) {}
        }
      },
      'on size:',
      'guard each side',
    );
  });

  it('can be inspected by a class decorator, before the class has its metadata', () => {
    let seen;
    const Inspect = type => void (seen = whitelistOf(type, 'run'));
    @Inspect
    class Job {
      @AllowedFor('a') run() {}
    }
    expect([seen, whitelistOf(Job, 'run')]).toEqual([['a'], ['a']]);
  });
});

describe("a guard above someone else's decorator on an arrow-function field", () => {
  const hook = jest.fn();
  class Panel {
    @AllowedFor('a') @Cached load = () => 'loaded';
    @AllowedFor('a') @AllowedFor('b') @Cached joined = () => 'loaded';
    @AllowedFor('a') @beforeCall(hook) @Cached hooked = () => 'loaded';
    @AllowedFor('a') @Cached #secret = () => 'loaded';
    secret = () => this.#secret();
    @AllowedFor('a') @Cached static load = () => 'loaded';
  }

  it('is asked before a cache, though initializers wrap from the top down', () => {
    expect(agreedFor(new Panel(), 'load')).toEqual(['a']);
    expect(agreedFor(new Panel(), 'joined')).toEqual(['a', 'b']);
    expect(agreedFor(Panel, 'load')).toEqual(['a']);
    expect(allowedAs(new Panel(), self => self.secret())).toEqual(['a']);
  });

  it('does not make a hook between them run twice', () => {
    Object.assign(new Panel(), { genusType: 'a' }).hooked();
    expect(hook).toHaveBeenCalledTimes(1);
  });
});

it('a guard on an arrow-function field with no other decorator asks its predicate once', () => {
  const predicate = jest.fn(() => true);
  class Panel {
    @AllowedWhen(predicate, 'it holds') load = () => {};
  }
  new Panel().load();
  expect(predicate).toHaveBeenCalledTimes(1);
});

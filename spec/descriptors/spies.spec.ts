import { AllowedFor } from 'allowed-for';
import { Bound, defineDescriptors, memberMethod } from 'allowed-for/descriptors';
import { applyMixins, mode } from '../support/decorators';
import { agreedFor, expectTypeError } from '../support/outcomes';

function define() {
  class Panel {
    genusType = 'a';
    @Bound() @AllowedFor('a') who(): any {
      return this;
    }
    @Bound() static who(): any {
      return this;
    }
  }
  return Panel;
}

const detached = object => object.who.call(undefined);

/** Replaces a method by assignment, and gives the means to assign it back. */
function stub(holder) {
  const original = holder.who;
  holder.who = () => 'stubbed';
  return () => (holder.who = original);
}

describe('a @Bound() method that is assigned over on its prototype', () => {
  it.each([
    ['after', Panel => new Panel()],
    ['before', () => {}],
  ])('%s the first construction is bound and guarded again once it is assigned back', (_, prepare) => {
    const Panel = define();
    prepare(Panel);
    const restore = stub(Panel.prototype);
    const panel = new Panel();
    expect(panel.who()).toBe('stubbed');
    restore();
    expect(detached(panel)).toBe(panel);
    expect(agreedFor(new Panel(), 'who')).toEqual(['a']);
  });

  it('is bound again after two stubs are taken off', () => {
    const Panel = define();
    const panel = new Panel();
    const [outer, inner] = [stub(Panel.prototype), stub(Panel.prototype)];
    inner();
    expect(panel.who()).toBe('stubbed');
    outer();
    expect(detached(panel)).toBe(panel);
  });

  it('can be given a value that is no function', () => {
    const Panel: any = define();
    new Panel();
    Panel.prototype.who = 1;
    expect(new Panel().who).toBe(1);
  });
});

it('a @Bound() static is bound to each class again once it is assigned back', () => {
  const Panel = define();
  class Child extends Panel {}
  stub(Panel)();
  expect(detached(Child)).toBe(Child);
});

it('a memberMethod gets its instance again once it is assigned back', () => {
  const Host = defineDescriptors(class {}, { who: memberMethod(self => self) });
  stub(Host.prototype)();
  const host = new Host();
  expect(detached(host)).toBe(host);
});

describe('a @Bound() method that a mixin copies', () => {
  function mixed(prepare): any {
    const Panel = define();
    prepare(Panel);
    class Host {
      genusType = 'a';
    }
    applyMixins(Host, Panel);
    return new Host();
  }

  it('is bound once its own class has been constructed', () => {
    const host = mixed(Panel => new Panel());
    expect(detached(host)).toBe(host);
  });

  it(`is ${mode === 'legacy' ? 'bound' : 'unbound, with a message that says why,'} before that`, () => {
    const host = mixed(() => {});
    if (mode === 'legacy') expect(detached(host)).toBe(host);
    else expectTypeError(() => detached(host), 'It has @Bound()', 'construct the source class first');
  });
});

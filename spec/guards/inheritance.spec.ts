import { AllowedFor, AllowedWhen, AlwaysAllowed, canCall, DeniedFor, droppedGuards, whitelistOf } from 'allowed-for';
import { allows } from '../support/outcomes';

class Parent {
  constructor(public genusType = 'b') {}
  @AllowedFor('a') run() {}
}

describe('inheritance', () => {
  it('keeps the guard of an inherited method', () => {
    class Child extends Parent {}
    expect(allows(() => new Child().run())).toBe(false);
    expect(whitelistOf(Child, 'run')).toEqual(['a']);
  });

  it("gives an override only its own rules, and checks the parent's at super", () => {
    class Child extends Parent {
      @AllowedFor('a', 'b') run() {
        super.run();
      }
    }
    class Sibling extends Parent {
      @AllowedFor('c') run() {}
    }
    expect(canCall(new Child(), 'run')).toBe(true);
    expect(allows(() => new Child().run())).toBe(false);
    expect([Parent, Child, Sibling].map(type => whitelistOf(type, 'run'))).toEqual([['a'], ['a', 'b'], ['c']]);
  });

  it("does not claim the parent's whitelist for an undecorated override", () => {
    class Child extends Parent {
      run() {}
    }
    for (const target of [Child, Child.prototype, new Child(), class extends Child {}]) {
      expect(whitelistOf(target, 'run')).toBeUndefined();
    }
    const literal = Object.create(Object.assign(Object.create(Parent.prototype), { run() {} }));
    expect(whitelistOf(literal, 'run')).toBeUndefined();
  });

  it('nor for an undecorated static override', () => {
    class Base {
      @AllowedFor('a') static make() {}
    }
    class Child extends Base {
      static make() {}
    }
    expect(canCall(Child, 'make')).toBe(true);
    expect(droppedGuards(Child, { static: true })).toMatchObject([{ member: 'make' }]);
  });
});

describe('droppedGuards', () => {
  const always = () => true;
  class Base {
    @AllowedFor('a') @DeniedFor('x', { field: 'plan' }) @AllowedWhen(always, 'it holds') run() {}
    @AllowedFor('a', { on: 'both' }) accessor size = 1;
  }
  const dropped = type => droppedGuards(type).map(({ rule }: any) => rule.field ?? rule.description);

  it('lists each rule that an override lacks', () => {
    class Child extends Base {
      run() {}
    }
    expect(droppedGuards(Child)).toEqual([
      { member: 'run', rule: { kind: 'allow', field: 'genusType', values: ['a'] } },
      { member: 'run', rule: { kind: 'deny', field: 'plan', values: ['x'] } },
      { member: 'run', rule: { kind: 'when', description: 'it holds' } },
    ]);
    expect(droppedGuards(class extends Child {})).toEqual(droppedGuards(Child));
    expect([dropped(Base), dropped(class extends Base {})]).toEqual([[], []]);
  });

  it('takes a rule on the same field, or with the same description, for a counterpart', () => {
    class Same extends Base {
      @DeniedFor('z') @AllowedWhen(always, 'it holds') run() {}
    }
    class Other extends Base {
      @AllowedFor('z', { field: 'plan' }) @AllowedWhen(always, 'another') run() {}
    }
    expect([dropped(Same), dropped(Other)]).toEqual([['plan'], ['genusType', 'it holds']]);
  });

  it('looks at each side of an accessor, and lists a rule once', () => {
    class Half extends Base {
      @AllowedFor('a', { on: 'get' }) accessor size = 2;
    }
    class None extends Base {
      accessor size = 2;
    }
    expect([dropped(Half), dropped(None)]).toEqual([['genusType'], ['genusType']]);
  });

  it('accepts @AlwaysAllowed(), also further down', () => {
    class Open extends Base {
      @AlwaysAllowed() run() {}
    }
    class Closed extends Open {
      @AllowedFor('a', { field: 'stage' }) run() {}
    }
    expect([
      dropped(Open),
      dropped(
        class extends Open {
          run() {}
        },
      ),
    ]).toEqual([[], []]);
    expect(
      dropped(
        class extends Closed {
          run() {}
        },
      ),
    ).toEqual(['stage']);
  });
});

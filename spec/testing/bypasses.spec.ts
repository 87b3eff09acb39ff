// What `verifyGuards` makes of the bypasses in the manual. Those of one mode are in ../guards/limits.*.spec.ts.
import { AllowedFor } from 'allowed-for';
import { Cached, Foreign, subject } from '../support/decorators';
import { mismatchesOf, verifyOnlyA } from '../support/mismatches';

const ALLOWED = [["'b'", 'run', 'refused', 'allowed']];
const RAN = [["'b'", 'run', 'refused', 'not refused: the call returned']];
const verifyClass = Type => verifyOnlyA(fields => Object.assign(new Type(), fields));

class Parent {
  @AllowedFor('a') run() {}
}
class Unguarded {
  run() {}
}

describe('it catches', () => {
  it('a misspelt field, which refuses the calls that are listed', async () => {
    expect(await verifyOnlyA(subject(AllowedFor('a', { field: 'genusTpye' })))).toEqual([
      ["'a'", 'run', 'allowed', 'refused'],
    ]);
  });

  it('a cache above the guard, once the factory has filled it', async () => {
    const filled = make => fields => {
      const record = make({ genusType: 'a' });
      record.run();
      return Object.assign(record, fields);
    };
    expect(await verifyOnlyA(filled(subject(Cached, AllowedFor('a'))))).toEqual(RAN);
    expect(await verifyOnlyA(filled(subject(AllowedFor('a'), Cached)))).toEqual([]);
    expect(await verifyOnlyA(subject(Cached, AllowedFor('a')))).toEqual([]);
  });

  it('a decorator below the guard that binds the raw function, but not one that keeps it for an event', async () => {
    let raw;
    const make = subject(
      AllowedFor('a'),
      Foreign(fn => (raw = fn)),
    );
    const autobound = fields => {
      const record = make(fields);
      return Object.assign(record, { run: raw.bind(record) });
    };
    expect([await verifyOnlyA(autobound), await verifyOnlyA(make)]).toEqual([RAN, []]);
  });

  it('an override with no guard, as a method or as an arrow-function field', async () => {
    class AsMethod extends Parent {
      run() {}
    }
    class AsField extends Parent {
      run = () => {};
    }
    expect([await verifyClass(AsMethod), await verifyClass(AsField)]).toEqual([ALLOWED, RAN]);
  });

  it('a listed method that a rule on the class does not cover', async () => {
    @AllowedFor('a')
    class Inheriting extends Unguarded {
      other() {}
    }
    @AllowedFor('a')
    class WithField {
      run = () => {};
      other() {}
    }
    class Autobound {
      other() {}
    }
    Object.defineProperty(Autobound.prototype, 'run', { get: () => () => {} });
    AllowedFor('a')(Autobound);
    @AllowedFor('a')
    @((type =>
      class extends type {
        other() {}
      }) as any)
    class Replaced {
      run() {}
    }

    for (const Type of [Inheriting, WithField, Autobound, Replaced]) {
      const lists = { a: ['run', 'other'], b: [] };
      expect(await mismatchesOf(genusType => Object.assign(new Type(), { genusType }), lists)).toEqual(ALLOWED);
    }
  });

  it('an undecorated mixin over a guarded method', async () => {
    const make = subject(AllowedFor('a'));
    make().constructor.prototype.run = Unguarded.prototype.run;
    expect(await verifyOnlyA(make)).toEqual(RAN);
  });
});

it('it does not catch a synchronous method that is refused with a promise', async () => {
  expect(await verifyOnlyA(subject(AllowedFor('a', { async: true })))).toEqual([]);
});

it('it does not see what a field does before it calls super', async () => {
  let runs = 0;
  class Eager extends Parent {
    run = () => (runs++, super.run());
  }
  expect([await verifyClass(Eager), runs]).toEqual([[], 1]);
});

it('it takes a call that a decorator above the guard puts off for one that got through', async () => {
  const queue = [];
  const Queued = Foreign(fn => () => queue.push(fn));
  expect(await verifyOnlyA(subject(Queued, AllowedFor('a')))).toEqual(RAN);
  expect(await verifyOnlyA(subject(AllowedFor('a'), Queued))).toEqual([]);
});

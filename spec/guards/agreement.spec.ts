// Wherever a guarded function ends up, inspection says what the call does.
import {
  allowedActions,
  AllowedFor,
  AlwaysAllowed,
  canCall,
  DeniedFor,
  droppedGuards,
  guardTable,
  rulesOf,
  whitelistOf,
  whyNot,
} from 'allowed-for';
import { legacy } from 'allowed-for/compat';
import {
  Bound,
  classMethod,
  computedMember,
  defineDescriptors,
  memberMethod,
  staticMethod,
} from 'allowed-for/descriptors';
import { createMetadata, decorateMember } from 'allowed-for/wrap';
import autobind from 'autobind-decorator';
import { applyMixins, Foreign, subject } from '../support/decorators';
import { agreedFor, allows, expectTypeError, thrownBy } from '../support/outcomes';

describe('a guarded function in defineDescriptors', () => {
  const define = (descriptorFor): any =>
    defineDescriptors(class Host {}, { go: descriptorFor(AllowedFor('b')(() => {})) });

  it.each([
    ['memberMethod', memberMethod],
    ['staticMethod', staticMethod],
  ])('is asked about the instance as a %s', (_, descriptorFor) => {
    const Host = define(descriptorFor);
    expect(agreedFor(new Host(), 'go')).toEqual(['b']);
    expect(whitelistOf(Host, 'go')).toEqual(['b']);
  });

  it('is asked about the class as a classMethod, on an instance too', () => {
    const Host = define(classMethod);
    expect(agreedFor(Host, 'go')).toEqual(['b']);
    Host.genusType = 'b';
    expect(agreedFor(new Host(), 'go')).toEqual(['a', 'b', 'c']);
    expect(allowedActions(new Host())).toEqual(['go']);
    Host.genusType = 'a';
    expect(agreedFor(new Host(), 'go')).toEqual([]);
  });

  it('is asked about the class as a staticMethod that is called there', () => {
    expect(agreedFor(define(staticMethod), 'go')).toEqual(['b']);
  });
});

describe('a mixin', () => {
  function classes() {
    class Target {
      @AllowedFor('a') go() {}
    }
    class Source {
      @AllowedFor('b') go() {}
    }
    return { Target, Source };
  }

  it.each([
    ['before', (..._types) => {}],
    ['after', (...types: any[]) => types.forEach(Type => new Type())],
  ])('that overwrites a guarded method %s the first construction puts its own rule in force', (_, prepare) => {
    const { Target, Source } = classes();
    prepare(Target, Source);
    Target.prototype.go = Source.prototype.go;
    expect(whitelistOf(Target, 'go')).toEqual(['b']);
    expect(agreedFor(new Target(), 'go')).toEqual(['b']);
    expect(agreedFor(new Source(), 'go')).toEqual(['b']);
  });

  it('is told from a spy, which still shows the guard beneath it', () => {
    const { Target } = classes();
    jest.spyOn(Target.prototype, 'go');
    expect(agreedFor(new Target(), 'go')).toEqual(['a']);
  });

  it('that also copies `constructor` does not hide an unguarded override', () => {
    const { Target: Parent } = classes();
    class Careless {
      go() {}
    }
    class Child extends Parent {}
    applyMixins(Child, Careless);
    expect(agreedFor(new Child(), 'go')).toEqual(['a', 'b', 'c']);
    expect(rulesOf(Child, 'go')).toEqual([]);
    expect(droppedGuards(Child).map(({ member }) => member)).toEqual(['go']);
  });

  it('that also copies `constructor` does not move a rule to a subclass that is constructed first', () => {
    class Target {
      @Foreign() @AllowedFor('a') go() {}
    }
    applyMixins(Target, class {});
    class Child extends Target {
      go() {}
    }
    expect(agreedFor(new Child(), 'go')).toEqual(['a', 'b', 'c']);
    expect(agreedFor(new Target(), 'go')).toEqual(['a']);
  });

  it("that also copies `constructor` leaves both classes' own rules where they are", () => {
    class Target {
      @Foreign() @AllowedFor('a') own() {}
    }
    class Source {
      @AllowedFor('b') mixed() {}
    }
    applyMixins(Target, Source);
    expect(guardTable(Target).rows.map(row => row.member)).toEqual(['own', 'mixed']);
    expect(guardTable(Source).rows.map(row => row.member)).toEqual(['mixed']);
    expect(agreedFor(new Target(), 'own')).toEqual(['a']);
    expect(agreedFor(new Target(), 'mixed')).toEqual(['b']);
  });
});

it.each([
  ['an undecorated', () => undefined, ['a', 'b', 'c']],
  ['a guarded', AllowedFor('a', 'b'), ['a', 'b']],
])('a guard over @Bound() on %s method of another class shows only where it was written', (_, Lent, lenderAllows) => {
  class Lender {
    @Lent go() {}
  }
  class Borrower {
    @AllowedFor('a') @Bound() @Foreign(() => Lender.prototype.go) go() {}
  }
  expect(agreedFor(new Borrower(), 'go')).toEqual(['a']);
  expect(agreedFor(new Lender(), 'go')).toEqual(lenderAllows);
});

describe('a legacy call with no descriptor, on an inherited guarded method', () => {
  function Sub(): any {
    return class Sub extends subject(AllowedFor('a'))().constructor {};
  }

  it('changes nothing if it fails', () => {
    const Type = Sub();
    expectTypeError(() => AllowedFor('c')(Type.prototype, 'run', undefined), 'Sub.run');
    expect(agreedFor(new Type(), 'run')).toEqual(['a']);
  });

  it('hides no guard if it is a tag', () => {
    const [Type, Cost] = [Sub(), createMetadata<number>('cost')];
    Cost(1)(Type.prototype, 'run', undefined);
    expect(agreedFor(new Type(), 'run')).toEqual(['a']);
    expect({ whitelist: whitelistOf(Type, 'run'), cost: Cost.read(Type, 'run') }).toEqual({
      whitelist: ['a'],
      cost: 1,
    });
    decorateMember(Type.prototype, 'run', DeniedFor('c'));
    expect(agreedFor(new Type(), 'run')).toEqual(['a']);
  });

  it('is taken for a field once an instance has one, which overrides the method', () => {
    const Type = Sub();
    createMetadata('tag')()(Type.prototype, 'run', undefined);
    expect(agreedFor(Object.assign(new Type(), { run() {} }), 'run')).toEqual(['a', 'b', 'c']);
  });
});

describe('a guard inside legacy(...) beside a native one', () => {
  const [First, Second] = [AllowedFor('a'), AllowedFor('b', { field: 'st' })];
  @legacy()
  class Host {
    @First @legacy(Second) nativeOnTop() {}
    @legacy(First) @Second adaptedOnTop() {}
    @legacy(First, Second) bothAdapted() {}
  }

  it.each(['nativeOnTop', 'adaptedOnTop', 'bothAdapted'])('keeps its written place in %s', member => {
    const host = new Host();
    expect(thrownBy(() => host[member]()).field).toBe('genusType');
    expect(whyNot(host, member).field).toBe('genusType');
    expect(rulesOf(Host, member).map((rule: any) => rule.field)).toEqual(['genusType', 'st']);
    expect(allows(() => Object.assign(host, { genusType: 'a' })[member]())).toBe(false);
  });

  it.each(['nativeOnTop', 'adaptedOnTop', 'bothAdapted'])('is published with it for %s', member => {
    const whitelists = { genusType: ['a'], st: ['b'] };
    expect(Reflect.getOwnMetadata(AllowedFor.KEY, Host.prototype[member])).toEqual(whitelists);
    expect(Reflect.getOwnMetadata(AllowedFor.KEY, Host.prototype, member)).toEqual(whitelists);
  });

  it('is listed once, between the denials above and below it', () => {
    @legacy()
    class Denying {
      @DeniedFor('a') @legacy(DeniedFor('b')) @DeniedFor('c') run() {}
    }
    expect(rulesOf(Denying, 'run').flatMap((rule: any) => rule.values)).toEqual(['a', 'b', 'c']);
    expect(agreedFor(new Denying(), 'run', ['a', 'b', 'c', 'd'])).toEqual(['d']);
  });
});

it('a question about one member does not fail over another that could not be bound', () => {
  class Panel {
    @Bound() x() {}
    @AllowedFor('a') y() {}
  }
  Object.freeze(Panel.prototype);
  expect(rulesOf(Panel, 'y')).toEqual([{ kind: 'allow', field: 'genusType', values: ['a'] }]);
});

describe("a guard table's unguarded methods", () => {
  it('include one that an autobind decorator has made a getter, and no getter is run to find out', () => {
    const ran = jest.fn();
    @legacy()
    class Panel {
      @legacy(AlwaysAllowed(), autobind) bound() {}
      @AllowedFor('a') get title() {
        return ran();
      }
      get size() {
        return ran();
      }
    }
    defineDescriptors(Panel, { area: computedMember(ran) });
    expect(guardTable(Panel).unguarded).toEqual(['bound']);
    expect(guardTable(Object.create(Panel.prototype)).unguarded).toEqual(['bound']);
    expect(ran).not.toHaveBeenCalled();
  });

  it.each([
    ['design:returntype', ['hidden']],
    ['design:type', []],
  ])('take a getter that has %s as the compiler gives that to members', (key, unguarded) => {
    class Panel {
      @AlwaysAllowed() get written() {
        return 1;
      }
    }
    Object.defineProperty(Panel.prototype, 'hidden', { get: () => 1 });
    Reflect.defineMetadata(key, Function, Panel.prototype, 'hidden');
    expect(guardTable(Panel).unguarded).toEqual(unguarded);
  });
});

it('an undo that would take a later class rule with it is refused', () => {
  class Job {
    go() {}
  }
  const undo = decorateMember(Job.prototype, 'go', AllowedFor('a', 'b'));
  DeniedFor('b')(Job);
  expectTypeError(undo, 'Job.go', 'Decorate the class first');
  expect(agreedFor(new Job(), 'go')).toEqual(['a']);
});

it('a whitelist that decorateMember added does not replace a later one on the class', () => {
  class Job {
    go() {}
  }
  decorateMember(Job.prototype, 'go', AllowedFor('a', 'b'));
  AllowedFor('b', 'c')(Job);
  expect(agreedFor(new Job(), 'go')).not.toContain('c');
  expect(canCall(Object.assign(new Job(), { genusType: 'b' }), 'go')).toBe(true);
});

it('whitelists that were added one over another have only their common values as the whitelist', () => {
  const record = subject(AllowedFor('a', 'b'))();
  decorateMember(record, 'run', AllowedFor('a', 'c'));
  decorateMember(record, 'run', AllowedFor('a', 'b', 'c'));
  expect([whitelistOf(record, 'run'), agreedFor(record, 'run')]).toEqual([['a'], ['a']]);
});

it("a guard that someone else's decorator puts on the function is seen above or below the member's own", () => {
  const [Own, OnFunction] = [AllowedFor('a', 'b'), Foreign(DeniedFor('b'))];
  expect(agreedFor(subject(Own, OnFunction)(), 'run')).toEqual(['a']);
  expect(agreedFor(subject(OnFunction, Own)(), 'run')).toEqual(['a']);
});

// Each case makes objects, and gives those that must be collected while what it put in `kept` lives on.
import { MODES } from '../support/compile';
import { node, writeProgram } from '../support/run';

const PROGRAM = `
  import { AllowedFor, AllowedWhen, allowedActions, guardTable, policyFor, policyOf, whyNot } from 'allowed-for';
  import { legacy, standard } from 'allowed-for/compat';
  import { Bound, classMethod, defineDescriptors, memberMethod } from 'allowed-for/descriptors';
  import { afterCall, beforeCall, chooseDecorator, createMetadata, decorateMember } from 'allowed-for/wrap';

  const kept = [];
  const ForB = AllowedFor('typeB');
  const Always = AllowedWhen(() => true, 'always');
  const Before = beforeCall(() => {});
  const Chosen = chooseDecorator(() => ForB);
  const policy = policyFor('Thing')({ run: { when: { genusType: 'typeB' }, message: () => 'Not now.' } });
  const Tag = createMetadata('tag');
  const Initializes = (_, context) => context.addInitializer(() => {});

  function define(Base = class {}) {
    @legacy()
    @standard()
    @Always
    class Thing extends Base {
      genusType = 'typeB';
      @ForB @Before @Tag(1) run() {}
      @ForB @Bound() bound() {}
      @Chosen @afterCall(() => {}) chosen() {}
      @ForB @legacy(Reflect.metadata('role', 1)) adapted() {}
      @standard(Initializes) initialized() {}
      callsRun() { this.run(); }
    }
    return defineDescriptors(Thing, { own: memberMethod(() => {}), make: classMethod(() => {}) });
  }

  function use(Type) {
    const thing = new Type();
    for (const name of ['run', 'bound', 'chosen', 'adapted', 'initialized', 'own', 'make']) thing[name]();
    allowedActions(thing);
    guardTable(Type);
    return thing;
  }

  const Lasting = define();

  function refused(getError) {
    const thing = Object.assign(use(Lasting), { genusType: 'typeA' });
    try {
      kept.push(getError(thing));
    } catch (error) {
      kept.push(error);
    }
    return [thing];
  }

  const cases = {
    'a class'() {
      const Type = define();
      return [Type, Type.prototype, use(Type)];
    },
    'a subclass of a lasting class'() {
      const Type = define(Lasting);
      return [Type, use(Type)];
    },
    'an instance of a lasting class': () => [use(Lasting)],
    'an instance decorated at run time'() {
      const thing = use(Lasting);
      decorateMember(thing, 'run', ForB, Before);
      thing.run();
      return [thing];
    },
    'a class whose policy is kept'() {
      const Type = define();
      kept.push(policyOf(Type));
      return [Type];
    },
    'a record whose refusal by a policy is kept'() {
      const record = { genusType: 'typeA' };
      policy.explain(record);
      kept.push(policy.whyNot(record, 'run'));
      return [record];
    },
    'a guarded function': () => [ForB(Before(function () {}))],
    'an instance whose refusal is kept': () => refused(thing => thing.run()),
    'an instance whose whyNot is kept': () => refused(thing => whyNot(thing, 'run')),
    'an instance that refused its own call, once the stack has been read'() {
      const watched = refused(thing => thing.callsRun());
      kept.at(-1).stack;
      return watched;
    },
    'the control, which is kept': () => [kept[kept.push(use(Lasting)) - 1]],
  };

  async function main() {
    const watched = Object.entries(cases).map(([name, make]) => [name, make().map(object => new WeakRef(object))]);
    // An engine may hold on to a class for a few collections after its last use.
    for (let round = 0; round < 8; round++) {
      await new Promise(resolve => setTimeout(resolve));
      gc();
    }
    const alive = watched.filter(([, refs]) => refs.some(ref => ref.deref())).map(([name]) => name);
    console.log(JSON.stringify({ alive, errors: kept.map(error => error.code).filter(Boolean) }));
  }
  main();`;

it.each(MODES)('decorated classes and instances are garbage-collected in %s mode', mode => {
  expect(JSON.parse(node('--expose-gc', writeProgram(`garbage-${mode}.cjs`, PROGRAM, mode)))).toEqual({
    alive: ['the control, which is kept'],
    errors: Array(4).fill('ERR_CALL_NOT_ALLOWED'),
  });
});

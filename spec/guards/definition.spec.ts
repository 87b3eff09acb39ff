import { AllowedFor, AllowedWhen, AlwaysAllowed, assertAllowed, DeniedFor, rulesOf } from 'allowed-for';
import { Foreign, subject } from '../support/decorators';
import { expectTypeError, label, runsFor } from '../support/outcomes';

const [Allowed, Denied, When, Always]: any[] = [AllowedFor, DeniedFor, AllowedWhen, AlwaysAllowed];
const yes = () => true;

describe('a wrong definition is a TypeError that names the member and the cure', () => {
  it.each([
    ['no values', [Allowed()], '@AllowedFor', 'Pass one or more'],
    ['an empty array', [Denied([])], '@DeniedFor', 'Pass one or more'],
    ['only options', [Allowed({ field: 'a' })], 'Pass one or more'],
    ['undefined', [Allowed('a', undefined)], 'circular import'],
    ['a hole in an array', [Allowed(new Array(1))], 'circular import'],
    ['an object', [Allowed({}, 'a')], 'an object', 'Pass a primitive'],
    ['an instance in place of options', [Allowed('a', new Date())], 'Pass a primitive'],
    ['an array among values', [Allowed(['a'], 'b')], 'an array stands among the values'],
    ['an enum', [Allowed({ A: 'a', B: 'b' })], "an object that holds 'A' and 'B'", 'If it is an enum'],
    ['a large enum', [Allowed({ A: 1, B: 2, C: 3, D: 4 }, { field: 'a' })], "'A', 'B', 'C' and others"],
    ['a Set', [Allowed(new Set('a'))], 'a Set', '[...values]'],
    ['options before the values', [Allowed({ field: 'a' }, 'b')], 'the values first and the options last'],
    [
      'a comparison as the side',
      [Allowed(1, { on: 'gte' })],
      "'on' is 'gte'",
      "'get', 'set' or 'both'",
      '@AllowedWhen',
    ],
    ['undefined after an array and a value', [Allowed(['a'], 'b', undefined)], 'an array stands among'],
    ['a function', [Allowed(yes)], 'a function', '@AllowedWhen'],
    ['an unknown option', [Allowed('a', { feild: 'b' })], "'feild' is unknown", "'field', 'read'"],
    ['an option named like a member of Object', [Allowed('a', { toString: 'b' })], "'toString' is unknown"],
    ['an undefined field', [Allowed('a', { field: undefined })], "'field' is undefined", 'Pass a string'],
    ['an undefined reader', [Allowed('a', { read: undefined })], "'read' is undefined", 'Pass a function'],
    ['a handler that is no function', [Allowed('a', { onRefused: 'skip' })], "'onRefused' is 'skip'"],
    ['async that is no boolean', [Allowed('a', { async: 1 })], "'async' is 1"],
    ['a side on a method', [Allowed('a', { on: 'get' })], "cannot reach 'get'", 'Remove { on }'],
    ['a side that names the method', [Allowed('a', { on: 'value' })], "the option 'on' is 'value'"],
    ['no predicate', [When(true, 'a')], '@AllowedWhen', 'Pass a function'],
    ['no description', [When(yes)], 'Say in words'],
    ['a description that is no string', [When(yes, { async: true })], 'Say in words'],
    ['an empty description', [When(yes, '')], 'Say in words'],
    ['a field on a condition', [When(yes, 'a', { field: 'b' })], "'field' is unknown"],
    ['options that are no object', [When(yes, 'a', null)], 'Pass an object literal'],
    [
      'two readers for one field',
      [Allowed('a', { field: 'genusType', read: yes }), Allowed('b')],
      "'genusType' has two readers",
    ],
    [
      'a reader with no field',
      [Allowed('a', { read: yes })],
      'it has { read } but no { field }',
      "{ field: 'status', read }",
    ],
    ['such a reader over a preset', [Denied.with({ async: true })('a', { read: yes })], '{ read } but no { field }'],
    ['@AlwaysAllowed() above a rule', [Always(), Allowed('a')], '@AlwaysAllowed on', 'Remove one'],
    ['@AlwaysAllowed() below a rule', [When(yes, 'a'), Foreign(), Always()], 'Remove one'],
    ['@AlwaysAllowed() with arguments', [Always('a')], 'takes no arguments'],
    ['@AllowedFor without parentheses', [Allowed], 'Write @AllowedFor(...)'],
    ['a preset without parentheses', [Denied.with({})], 'Write @DeniedFor(...)'],
    ['@AllowedWhen without parentheses', [When], 'Write @AllowedWhen(...)'],
    ['@AlwaysAllowed without parentheses', [Always], 'Write @AlwaysAllowed(...)'],
  ])('%s', (_, decorators, ...parts) => {
    expectTypeError(() => subject(...decorators), label('Subject', 'run'), ...parts);
  });

  it('a reader with no field, on a class, in a preset or in assertAllowed', () => {
    const problem = 'it has { read } but no { field }';
    expectTypeError(() => Allowed('a', { read: yes })(subject()().constructor), `on Subject.run: ${problem}`);
    expectTypeError(() => Denied.with({ read: yes }), `@DeniedFor.with: ${problem}`);
    expectTypeError(() => Allowed.with({ loose: true }).with({ read: yes }), `@AllowedFor.with: ${problem}`);
    expectTypeError(() => assertAllowed({}, ['a'], { read: yes } as any), problem);
  });

  it('on a static or a class, without parentheses', () => {
    expectTypeError(
      () => {
        class _Job {
          @Allowed static run() {}
        }
      },
      label('_Job', 'run'),
      'factory',
    );
    expectTypeError(
      () => {
        @Allowed
        class _Job {
          run() {}
        }
      },
      'on _Job:',
      'factory',
    );
  });

  it('in a preset', () => {
    expectTypeError(() => Allowed.with({ feild: 'a' }), '@AllowedFor.with', "'feild' is unknown");
    expectTypeError(() => Allowed.with(), 'Pass an object literal');
  });

  it('on something that is no function', () => {
    expectTypeError(() => Allowed('a')(undefined), 'on undefined:', 'Pass a function');
    expectTypeError(() => Allowed('a')({}), 'on an object:', 'Pass a function');
  });

  it('@AlwaysAllowed() on a class or a function', () => {
    expectTypeError(
      () =>
        Always()(
          class Job {
            run() {}
          },
        ),
      'on Job:',
      'Move it to a method',
    );
    expectTypeError(() => Always()(yes), 'on yes:', 'Move it to a method');
  });
});

describe('a wrong definition on a class changes nothing', () => {
  it.each([
    ['a frozen method', (type, key) => Object.defineProperty(type.prototype, key, { configurable: false }), 'frozen'],
    ['a second reader', type => Allowed('a', { field: 'other', read: yes })(type), 'two readers'],
  ])('%s', (_, spoil, problem) => {
    class Job {
      @AllowedFor('a', { field: 'other' }) first() {}
      last() {}
    }
    spoil(Job, 'last');
    const state = () => [Object.getOwnPropertyDescriptors(Job.prototype), rulesOf(Job, 'first'), rulesOf(Job, 'last')];
    const before = state();
    const guard = problem === 'frozen' ? Allowed('b') : Allowed('b', { field: 'other' });
    expectTypeError(() => guard(Job), 'on Job.last:', problem);
    expect(state()).toEqual(before);
  });
});

it('options that are undefined may follow an array of values', () => {
  expect(runsFor(subject(AllowedFor(['a'], undefined)), ['a', 'b'])).toEqual(['a']);
});

it('a class rule above a decorator that returns a `function` subclass is a TypeError at definition', () => {
  const Logged: any = Parent => {
    function Doc() {
      return Reflect.construct(Parent, [], new.target);
    }
    Doc.prototype = Object.create(Parent.prototype);
    return Doc;
  };
  expectTypeError(
    () => {
      @AllowedFor('a')
      @Logged
      class _Doc {
        edit() {}
      }
    },
    'on Doc:',
    'below other decorators that replace the class',
  );
});

import { AllowedFor, AllowedWhen, DeniedFor, rulesOf, whitelistOf } from 'allowed-for';
import { Cached, Foreign, subject } from '../support/decorators';
import { runsFor, thrownBy } from '../support/outcomes';

const ABC = ['a', 'b', 'c'];

describe.each([
  ['adjacent', () => undefined],
  ["across someone else's decorator", Foreign()],
])('guards that are %s', (_, between) => {
  const stack = (top, bottom) => subject(top, between, bottom);

  it('join their whitelists on one field', () => {
    const make = stack(AllowedFor('a'), AllowedFor('b', 'a'));
    expect(runsFor(make, ABC)).toEqual(['a', 'b']);
    expect(rulesOf(make(), 'run')).toEqual([{ kind: 'allow', field: 'genusType', values: ['a', 'b'] }]);
    expect(runsFor(stack(AllowedFor('a'), AllowedFor('b')), ABC)).toEqual(['a', 'b']);
  });

  it('must all hold otherwise', () => {
    expect(runsFor(stack(DeniedFor('a'), DeniedFor('b')), ABC)).toEqual(['c']);
    expect(runsFor(stack(DeniedFor('a'), AllowedFor('a', 'b')), ABC)).toEqual(['b']);
    expect(runsFor(stack(AllowedFor('a', 'b'), DeniedFor('a')), ABC)).toEqual(['b']);
    const make = stack(AllowedFor('a'), AllowedFor('pro', { field: 'plan' }));
    expect(runsFor(fields => make({ plan: 'pro', ...fields }), ABC)).toEqual(['a']);
    expect(runsFor(fields => make({ plan: 'free', ...fields }), ABC)).toEqual([]);
  });

  it("are checked from the top down, with the refusing rule's handler", () => {
    const make = stack(DeniedFor('a', { onRefused: () => 'top' }), AllowedFor('c', { onRefused: () => 'bottom' }));
    expect(ABC.map(genusType => make({ genusType }).run())).toEqual(['top', 'bottom', 'ran']);
  });

  it('use the topmost handler of those that joined', () => {
    const handled = name => AllowedFor(name, { onRefused: () => name });
    expect(stack(handled('top'), handled('bottom'))().run()).toBe('top');
    expect(stack(AllowedFor('top'), handled('bottom'))().run()).toBe('bottom');
  });

  it('ask each predicate once', () => {
    const predicate = jest.fn(() => true);
    stack(AllowedWhen(predicate, 'top'), AllowedWhen(predicate, 'bottom'))().run();
    expect(predicate).toHaveBeenCalledTimes(2);
  });
});

describe('stacked guards', () => {
  it('read a field once for all their adjacent whitelists', () => {
    const genusType = jest.fn(() => 'a');
    subject(AllowedFor('a'), AllowedFor('b'), AllowedFor('c'))({ genusType }).run();
    expect(genusType).toHaveBeenCalledTimes(1);
  });

  it('are all checked, however many there are', () => {
    let run = () => 'ran';
    for (let value = 0; value < 300; value++) run = DeniedFor(value)(run);
    expect(runsFor(fields => ({ run, ...fields }), [0, 150, 299, 300])).toEqual([300]);
  });

  it('put a joined whitelist where its topmost part stands', () => {
    const make = subject(
      AllowedFor('a'),
      AllowedWhen(() => false, 'never'),
      AllowedFor('b'),
    );
    expect(rulesOf(make(), 'run').map(rule => rule.kind)).toEqual(['allow', 'when']);
    expect(['b', 'c'].map(genusType => thrownBy(() => make({ genusType }).run()).reason)).toEqual([
      'condition',
      'value',
    ]);
  });

  it('let a decorator between them run before the lower one is checked', () => {
    const Loads = Foreign(
      fn =>
        function (this) {
          return fn.call(Object.assign(this, { loaded: true }));
        },
    );
    const make = subject(
      AllowedFor('a'),
      Loads,
      AllowedWhen((self: any) => self.loaded === true, 'it is loaded'),
    );
    expect(runsFor(make, ABC)).toEqual(['a']);
  });

  it('check again below a decorator that changes the field', () => {
    const Changes = Foreign(
      fn =>
        function (this) {
          return fn.call(Object.assign(this, { genusType: 'c' }));
        },
    );
    expect(runsFor(subject(AllowedFor('a'), Changes, AllowedFor('b')), ABC)).toEqual([]);
  });

  it('are inspected beneath a foreign wrapper', () => {
    expect(whitelistOf(subject(Foreign(), AllowedFor('a'))(), 'run')).toEqual(['a']);
  });

  it('cannot stop a cache above them from answering first', () => {
    const record = subject(Cached, AllowedFor('a'))({ genusType: 'a' });
    record.run();
    expect(Object.assign(record, { genusType: 'b' }).run()).toBe('ran');
    expect(record.runs).toBe(1);
  });
});

import { AllowedFor } from 'allowed-for';
import { classMethod, computedMember, defineDescriptors, memberMethod, staticMethod } from 'allowed-for/descriptors';
import { allows, expectTypeError } from '../support/outcomes';

const echo = (first, ...rest) => [first, ...rest];
const define = members =>
  defineDescriptors(
    class Bar {
      items = [1];
    },
    members,
  ) as any;

describe('defineDescriptors', () => {
  it('computes a member at each read, and gives the descriptor on the class', () => {
    const size = computedMember((self: any, ...rest) => self.items.length + rest.length);
    const Bar = define({ size });
    const bar = new Bar();
    bar.items.push(2);
    expect(bar.size).toBe(2);
    expect(Bar.size).toBe(size);
    expect(Bar.prototype.size).toBe(size);
    expect(Object.keys(bar)).toEqual(['items']);
    expect(() => (bar.size = 1)).toThrow('only a getter');
  });

  it('takes a custom descriptor under any key, and returns the class', () => {
    const key = Symbol('key');
    class Bar {
      stored;
    }
    const descriptor = { get: (self, owner) => [self.stored, owner], set: (self, value) => void (self.stored = value) };
    expect(defineDescriptors(Bar, { [key]: descriptor })).toBe(Bar);
    class Child extends Bar {}
    expect(Object.assign(new Child(), { [key]: 1 })[key]).toEqual([1, Child]);
  });

  it('binds one function as a static, a class method and a member method', () => {
    const Bar = define({ parse: staticMethod(echo), create: classMethod(echo), greet: memberMethod(echo) });
    class Child extends Bar {}
    const child = new Child();
    const { parse, create, greet } = child;
    expect(parse).toBe(echo);
    expect(Child.parse).toBe(echo);
    expect(Child.greet).toBe(echo);
    expect([create(1), Child.create(1), Bar.create(1), greet(1)]).toEqual([
      [Child, 1],
      [Child, 1],
      [Bar, 1],
      [child, 1],
    ]);
    expect(child.greet).toBe(greet);
    expect(Child.create).toBe(create);
    expect(greet.name).toBe('echo');
    expect(greet.length).toBe(0);
  });

  it('counts only the arguments that a caller passes in `length`', () => {
    const bar = new (define({ two: memberMethod((_self, _a, _b) => {}), none: memberMethod(() => {}) }))();
    expect([bar.two.length, bar.none.length]).toEqual([2, 0]);
  });

  it('lets a method be replaced or spied on', () => {
    const Bar = define({ create: classMethod(echo) });
    const bar = Object.assign(new Bar(), { create: 1 });
    jest.spyOn(Bar, 'create').mockReturnValue(2);
    jest.spyOn(Bar.prototype, 'create').mockReturnValue(3);
    expect([bar.create, Bar.create(), new Bar().create()]).toEqual([1, 2, 3]);
  });

  it('lets a guarded function check the instance', () => {
    const bar = new (define({ greet: memberMethod(AllowedFor('a')(echo)) }))();
    expect(allows(bar.greet)).toBe(false);
    expect(allows(Object.assign(bar, { genusType: 'a' }).greet)).toBe(true);
  });

  it.each([
    [
      'something that is no descriptor',
      type => [type, { good: staticMethod(echo), bad: echo }],
      'on Bar.bad: the descriptor is a function',
    ],
    [
      'a name on the prototype',
      type => [type, { good: staticMethod(echo), run: staticMethod(echo) }],
      'on Bar.run: the class already has',
    ],
    ['a name on the class', type => [type, { name: staticMethod(echo) }], 'on Bar.name: the class already has'],
    ['a frozen class', type => [Object.freeze(type), { good: staticMethod(echo) }], 'on Bar.good: the class is frozen'],
    ['no class', () => [undefined, {}], 'defineDescriptors: it was given undefined'],
    ['an arrow function', () => [echo, {}], 'Pass a class'],
    ['no members', type => [type], 'the members are undefined'],
  ])('rejects %s, and adds nothing', (_, argumentsFor, problem) => {
    class Bar {
      run() {}
    }
    expectTypeError(() => (defineDescriptors as any)(...argumentsFor(Bar)), problem);
    expect('good' in Bar).toBe(false);
    expect('good' in Bar.prototype).toBe(false);
  });

  it.each([computedMember, staticMethod, classMethod, memberMethod])('%p needs a function', (make: any) => {
    expectTypeError(() => make('text'), `${make.name}: the argument is 'text'`);
  });
});

import { Reflector } from '@nestjs/core';
import { AllowedFor } from 'allowed-for';
import { createMetadata, decorateMember } from 'allowed-for/wrap';
import { Foreign, subject } from '../support/decorators';
import { expectTypeError, label } from '../support/outcomes';

const Cost = createMetadata<number | undefined>('cost');
const Other = createMetadata<unknown>(Symbol('other'));

describe('createMetadata', () => {
  class Base {
    @Cost(0) field = 1;
    @Foreign() @Cost(1) wrapped() {}
    @Cost(2) overridden() {}
    @Cost(3) static wrapped() {}
    @Other(Object) unrelated() {}
  }
  class Child extends Base {
    @Cost(4) @Cost(5) get stacked() {
      return 1;
    }
    @Cost(undefined) blank() {}
    overridden() {}
  }

  it('reads values before any instance exists, inherited ones too', () => {
    expect(['field', 'wrapped', 'stacked', 'overridden', 'unrelated'].map(key => Cost.read(Child, key))).toEqual([
      0,
      1,
      4,
      undefined,
      undefined,
    ]);
    expect([Cost.read(Child, 'wrapped', { static: true }), Other.read(Base, 'unrelated')]).toEqual([3, Object]);
  });

  it('lists the tagged members, and leaves the parent its own', () => {
    expect(Cost.members(Child)).toEqual(['stacked', 'blank', 'wrapped', 'field']);
    expect([Cost.members(Base), Cost.members(Base, { static: true })]).toEqual([
      ['wrapped', 'overridden', 'field'],
      ['wrapped'],
    ]);
  });

  it("publishes where Nest's Reflector and Reflect look", () => {
    const record = subject(AllowedFor('a'), Cost(7))();
    expect([new Reflector().get(Cost, record.run), Reflect.getMetadata('cost', record, 'run')]).toEqual([7, 7]);
  });

  it('is still read beneath a decoration made at run time', () => {
    const record = subject(Cost(7))();
    decorateMember(record, 'run', Other(1));
    expect([Cost.read(record, 'run'), Other.read(record, 'run')]).toEqual([7, 1]);
  });

  it('names what is wrong', () => {
    for (const key of ['', 1, undefined])
      expectTypeError(() => createMetadata(key as any), 'createMetadata: the key is');
    expectTypeError(() => subject(Cost), `@cost ${label('Subject', 'run')}`, 'factory');
    expectTypeError(() => (Cost(1) as any)(Base), 'on Base:', 'Move it to a member');
    expectTypeError(() => (Cost(1) as any)(() => {}), 'Move it to a member');
    expectTypeError(() => Cost.read(undefined, 'run'), '@cost.read: the target');
    expectTypeError(() => Cost.members(undefined), '@cost.members: the target');
  });
});

it('reads nothing from a member that has a guard and no tag', () => {
  expect(Cost.read(subject(AllowedFor('a'))(), 'run')).toBeUndefined();
});

it('is an error on a field without its parentheses', () => {
  expectTypeError(
    () => {
      class _Host {
        @(Cost as any) field;
      }
    },
    label('_Host', 'field'),
    'it is a factory',
  );
});

it('a tag on a field adds no property to the prototype', () => {
  const Column = createMetadata('column');
  class Row {
    @Column() id = 1;
  }
  expect([Column.members(Row), Reflect.ownKeys(Row.prototype)]).toEqual([['id'], ['constructor']]);
});

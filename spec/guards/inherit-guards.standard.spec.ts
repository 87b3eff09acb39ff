import { AllowedFor, AlwaysAllowed, droppedGuards, InheritGuards } from 'allowed-for';
import { agreedFor, expectTypeError } from '../support/outcomes';

class Parent {
  @AllowedFor('a') run() {}
}

it('a decorated field cannot keep the rules of what it overrides, unless it opts out', () => {
  const define = () => {
    @InheritGuards()
    class Heir extends Parent {
      @AllowedFor('a', 'b') run = () => {};
    }
    return Heir;
  };
  expectTypeError(define, '@InheritGuards on Heir.run: it is a field');

  @InheritGuards()
  class Open extends Parent {
    @AlwaysAllowed() run = () => {};
    @AllowedFor('b') other = () => {};
  }
  expect([agreedFor(new Open(), 'run'), agreedFor(new Open(), 'other')]).toEqual([['a', 'b', 'c'], ['b']]);
  expect(droppedGuards(Open)).toEqual([]);
});

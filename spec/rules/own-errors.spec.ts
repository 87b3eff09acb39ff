// The options `message` and `error`, and `publicMessage`.
import {
  AllowedFor,
  AllowedWhen,
  assertAllowed,
  assertCanCall,
  CallNotAllowedError,
  canCall,
  DeniedFor,
  whyNot,
} from 'allowed-for';
import { Foreign, subject } from '../support/decorators';
import { expectTypeError, label, thrownBy } from '../support/outcomes';

class Mine extends Error {}

const refusedBy = (...guards) => subject(...guards)({ genusType: 'a' });
const errorOf = (...guards) => thrownBy(() => refusedBy(...guards).run());

/** Each way to refuse an object whose genusType is 'a', given its options. */
const REFUSERS = {
  AllowedFor: options => record => subject(AllowedFor('b', options))(record).run(),
  DeniedFor: options => record => subject(DeniedFor('a', options))(record).run(),
  AllowedWhen: options => record => subject(AllowedWhen(() => false, 'never', options))(record).run(),
  'a preset': options => record => subject(AllowedFor.with(options)('b'))(record).run(),
  assertCanCall: options => record => assertCanCall(subject(AllowedFor('b', options))(record), 'run'),
  assertAllowed: options => record => assertAllowed(record, ['b'], { ...options, member: 'run' }),
};

describe.each(Object.entries(REFUSERS))('%s', (_name, refuser) => {
  const refuse = options => () => refuser(options)({ genusType: 'a', id: 7 });

  it('gives the message unchanged, whatever is in it', () => {
    const message = `Pay\nfirst. ${'x'.repeat(200)}`;
    const error = thrownBy(refuse({ message }));
    expect(error).toBeInstanceOf(CallNotAllowedError);
    expect(error).toMatchObject({ message, publicMessage: message, code: 'ERR_CALL_NOT_ALLOWED', member: 'run' });
    expect(error.stack).toContain(`CallNotAllowedError: ${message}`);
  });

  it('gives a message function the refusal and the subject', () => {
    const message = (refusal, self) => `${refusal.code} ${refusal.publicMessage} ${self.id}`;
    expect(thrownBy(refuse({ message })).publicMessage).toBe('ERR_CALL_NOT_ALLOWED run is not allowed 7');
  });

  it('throws what `error` makes of the refusal and the subject', () => {
    const error = (refusal, self) => new Mine(`${refusal.message} ${self.id}`);
    expect(thrownBy(refuse({ message: 'Not now.', error }))).toStrictEqual(new Mine('Not now. 7'));
  });

  it.each([
    [undefined, 'undefined'],
    ['no', 'a string'],
    [Mine, 'a class'],
    [() => {}, 'a function'],
  ])('is a TypeError if `error` returns %p', (result, shown) => {
    expectTypeError(
      refuse({ error: () => result }),
      '.run: it is refused',
      `makes its error returned ${shown}.`,
      'Return the error',
    );
  });

  it('is a TypeError, and no unhandled rejection, if either function is async', () => {
    const failing = () => Promise.reject(new Mine());
    expectTypeError(refuse({ error: failing }), 'makes its error returned a promise');
    expectTypeError(refuse({ message: failing }), 'makes its message returned a promise', 'Return a string');
  });

  it.each([
    [{ message: 1 }, "the option 'message' is 1. Pass a string"],
    [{ error: new Mine() }, "the option 'error' is an object"],
    [{ error: Mine }, 'not the class itself'],
  ])('rejects %p', (options, problem) => expectTypeError(refuse(options), problem));
});

it('publicMessage shows no field or value, and is no key of the error', () => {
  const error = errorOf(AllowedFor('b'));
  expect(error.publicMessage).toBe('run is not allowed');
  expect(Object.keys(errorOf(AllowedFor('b', { message: 'Not now.' })))).toEqual(Object.keys(error));
  expect(Object.keys(error)).not.toContain('publicMessage');
  expect(thrownBy(() => assertAllowed({}, ['b'])).publicMessage).toBe('The call is not allowed');
});

it('an empty message is a message', () => {
  expect(errorOf(AllowedFor('b', { message: '' }), AllowedFor('c', { message: 'lower' }))).toMatchObject({
    message: '',
    publicMessage: '',
  });
});

it('a message gets no advice added', () => {
  expect(thrownBy(() => subject(AllowedFor(true, { message: 'No.' }))({ genusType: 1 }).run()).message).toBe('No.');
});

it('whyNot gives the refusal, and neither it nor canCall nor an allowed call runs `error`', () => {
  const [message, error] = [jest.fn(() => 'Not now.'), jest.fn()];
  const make = subject(AllowedFor('b', { message, error }));
  expect(make({ genusType: 'b' }).run()).toBe('ran');
  expect(canCall(make({ genusType: 'a' }), 'run')).toBe(false);
  expect(message).not.toHaveBeenCalled();
  expect(whyNot(make({ genusType: 'a' }), 'run')).toMatchObject({ name: 'CallNotAllowedError', message: 'Not now.' });
  expect(error).not.toHaveBeenCalled();
});

it('an async method rejects with the error', async () => {
  class Order {
    @AllowedFor('b', { error: () => new Mine() }) async ship() {}
  }
  await expect(new Order().ship()).rejects.toBeInstanceOf(Mine);
});

it('onRefused gets the refusal with its message', () => {
  expect(refusedBy(AllowedFor('b', { message: 'Not now.', onRefused: refusal => refusal.message })).run()).toBe(
    'Not now.',
  );
});

it('a mistake bypasses `error`', () => {
  const record = subject(AllowedFor('b', { error: () => new Mine() }))({ genusType: {} });
  expectTypeError(() => record.run(), 'genusType is an object');
});

describe('`error` and `onRefused` are alternatives', () => {
  const [error, onRefused] = [() => new Mine(), () => 'handled'];

  it('so one options object cannot have both', () => {
    const problem = 'it has both { error } and { onRefused }';
    expectTypeError(() => subject(AllowedFor('b', { error, onRefused })), label('Subject', 'run'), problem);
    expectTypeError(() => subject(AllowedWhen(() => true, 'always', { error, onRefused })), problem);
    expectTypeError(() => DeniedFor.with({ error, onRefused }), '@DeniedFor.with', problem);
  });

  it("so a use that gives one leaves its preset's other behind", () => {
    expect(refusedBy(AllowedFor.with({ error })('b', { onRefused })).run()).toBe('handled');
    expect(errorOf(AllowedFor.with({ onRefused })('b', { error }))).toBeInstanceOf(Mine);
    expect(errorOf(AllowedFor.with({ onRefused }).with({ error })('b'))).toBeInstanceOf(Mine);
    expect(errorOf(AllowedFor.with({ error })('b', { onRefused: undefined }))).toBeInstanceOf(Mine);
  });

  it('so of joined whitelists the topmost that has either decides', () => {
    const [Plain, Throws, Handles] = [AllowedFor('b'), AllowedFor('c', { error }), AllowedFor('d', { onRefused })];
    expect(errorOf(Plain, Throws, Handles)).toBeInstanceOf(Mine);
    const handled = refusedBy(Plain, Handles, Foreign(), Throws);
    expect(handled.run()).toBe('handled');
    expect(thrownBy(() => assertCanCall(handled, 'run'))).toBeInstanceOf(CallNotAllowedError);
  });
});

it('of joined whitelists, the topmost that has a message supplies it', () => {
  const guards = [AllowedFor('b'), AllowedFor('c', { message: 'upper' }), AllowedFor('d', { message: 'lower' })];
  expect(errorOf(...guards).message).toBe('upper');
});

it('whyNot refuses a missing receiver as unset, as canCall does', () => {
  for (const receiver of [null, undefined]) {
    expect(whyNot<any>(receiver, 'ship')).toMatchObject({
      reason: 'unset',
      className: '',
      member: 'ship',
      message: 'ship is not allowed',
      cause: { message: 'there is no object to check' },
    });
  }
});

import { CallNotAllowedError, canCall } from 'allowed-for';
import { mode } from './decorators';

export function thrownBy(action): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but none was thrown.');
}

/** The code and the facts of a refusal, including those that a spread leaves out. */
export const factsOf = refusal =>
  Object.fromEntries(
    Object.getOwnPropertyNames(refusal)
      .filter(key => !['message', 'stack', 'cause', 'extensions'].includes(key))
      .map(key => [key, refusal[key]]),
  );

/** Whether a call goes through. Any error but a refusal fails the test. */
export function allows(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof CallNotAllowedError) return false;
    throw error;
  }
}

/** Those of `values` for which `make`'s object may run. */
export const runsFor = (make, values, field = 'genusType') =>
  values.filter(value => allows(() => make({ [field]: value }).run()));

/** Expects a TypeError whose message has all these parts. */
export function expectTypeError(action, ...parts) {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(TypeError);
  for (const part of parts) expect(error.message).toContain(part);
}

/** How an error at definition names a member. A standard decorator is not told the class. */
export const label = (className, member) => (mode === 'legacy' ? `on ${className}.${member}:` : `on ${member}:`);

/** Those of `values` for which `use` goes through, once each is the `genusType` of `receiver`. */
export const allowedAs = (receiver, use, values = ['a', 'b', 'c']) =>
  values.filter(genusType => allows(() => use(Object.assign(receiver, { genusType }))));

/** Those of `values` for which `canCall` says yes, once each is the `genusType` of `receiver`. */
export const predictedFor = (receiver, member, values = ['a', 'b', 'c'], options?) =>
  values.filter(genusType => canCall(Object.assign(receiver, { genusType }), member, options));

/** The values for which `receiver[member]()` runs, once `canCall` has been seen to name the same ones. */
export function agreedFor(receiver, member, values = ['a', 'b', 'c']) {
  const predicted = predictedFor(receiver, member, values);
  expect(allowedAs(receiver, self => self[member](), values)).toEqual(predicted);
  return predicted;
}

/** Runs `action`, and gives its result and the warnings that it would have printed. */
export function withWarnings(action) {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    return { result: action(), warnings: warn.mock.calls.map(([message]) => message) };
  } finally {
    warn.mockRestore();
  }
}

/** Runs `define`, and gives the checks that it left for the next microtask instead of letting them reject. */
export function deferredChecksOf(define) {
  const checks = [];
  const spy = jest.spyOn(Promise, 'resolve').mockReturnValue({ then: check => checks.push(check) } as any);
  define();
  spy.mockRestore();
  return checks;
}

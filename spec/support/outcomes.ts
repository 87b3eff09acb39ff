import { CallNotAllowedError } from 'allowed-for';
import { mode } from './decorators';

export function thrownBy(action): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but none was thrown.');
}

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

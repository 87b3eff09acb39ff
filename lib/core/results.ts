// Checks and names what a user has passed, returned or thrown, where a class or a promise is the likely mistake.
import { isClass } from './methods.js';
import { isFunction, isObject } from './objects.js';
import { isPromise } from './promises.js';
import { printable, show } from './text.js';

/** Like `show`, which would call these two a function and an object. */
export function showKind(value: unknown): string {
  if (isPromise(value)) return 'a promise';
  return isClass(value) ? 'a class' : show(value);
}

/** Any object will do as an error, except the class of one or the promise of one. */
export function isThrowable(made: unknown): made is Error {
  return isObject(made) && !isFunction(made) && !isPromise(made);
}

/** Anything that was thrown, on one line. */
export function showError(error: unknown): string {
  const { name, message } = (isObject(error) ? error : {}) as Partial<Error>;
  return typeof message === 'string' ? printable(`${name ?? 'Error'}: ${message}`, 200) : show(error);
}

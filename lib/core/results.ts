// Checks and names what a user has passed, returned or thrown, where a class or a promise is the likely mistake.
import { isClass } from './methods.js';
import { isFunction, isMapOrSet, isObject, tagOf } from './objects.js';
import { isObservable, isPromise, isThenable } from './promises.js';
import { printable, show } from './text.js';

/** What sort of thing a value is. It never shows the value, which may be a record's, since errors reach clients. */
export function showKind(value: unknown): string {
  if (!isObject(value)) return value === undefined || value === null ? String(value) : `a ${typeof value}`;
  if (isThenable(value)) return isPromise(value) ? 'a promise' : 'a thenable';
  if (isObservable(value)) return 'an Observable';
  if (isMapOrSet(value)) return `a ${tagOf(value)}`;
  return isClass(value) ? 'a class' : show(value);
}

/** Any object will do as an error, except the class of one or the promise of one. */
export function isThrowable(made: unknown): made is Error {
  return isObject(made) && !isFunction(made) && !isPromise(made);
}

/** Anything that was thrown, on one line. A refusal has its details in its `cause`. */
export function showError(error: unknown): string {
  const { name, message, cause } = (isObject(error) ? error : {}) as Partial<Error> & { cause?: Partial<Error> };
  if (typeof message !== 'string') return show(error);
  const details = typeof cause?.message === 'string' ? `: ${cause.message}` : '';
  return printable(`${name ?? 'Error'}: ${message}${details}`, 200);
}

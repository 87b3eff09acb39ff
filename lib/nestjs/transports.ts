// Refusals on the transports other than HTTP. The app makes their errors, so that their packages are no peers of ours.
import { isFunction, isPlainObject } from '../core/objects.js';
import type { OptionType } from '../core/options.js';
import { ignoreRejection } from '../core/promises.js';
import { isThrowable, showKind } from '../core/results.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { bodyOf } from './refusal-body.js';
import type { HttpRefusalOptions, RefusalBody } from './refusal-body.js';

/** By Nest's name for a type of context, such as `graphql`, `rpc` or `ws`, the function that makes its error. */
export type Transports = Readonly<Record<string, (body: RefusalBody) => Error>>;

/** Gives the error to send in place of the one that a handler threw. */
export type Translate = (error: unknown) => unknown;

export const someTransports: OptionType<Transports> = {
  accepts: (value): value is Transports => isPlainObject(value),
  expected: 'an object literal with a function for each transport, such as { rpc: body => new RpcException(body) }',
};

export function translatorFor(type: string, mapper: unknown, options: HttpRefusalOptions, fail: Fail): Translate {
  if (type === 'http')
    fail(
      "'transports' has a mapper for 'http', which always gets an HttpException. Remove it, and use 'status' or an exception filter.",
    );
  if (!isFunction(mapper))
    return fail(`the mapper for ${show(type)} is ${show(mapper)}. Pass a function that makes an error from the body.`);

  return error => {
    if (!(error instanceof CallNotAllowedError)) return error;
    const body = bodyOf(error, options, fail);
    if (!body) return asServerFault(error);
    const made = mapper(body);
    if (isThrowable(made)) return made;
    ignoreRejection(made);
    return fail(
      `the mapper for ${show(type)} returned ${showKind(made)}. Return the error to send: a mapper cannot be async.`,
    );
  };
}

/** A refusal with no status is a fault of the server. GraphQL would send it with its own message and code. */
function asServerFault(refusal: CallNotAllowedError): Error {
  return Object.defineProperty(new Error('Internal server error'), 'cause', { value: refusal });
}

import { HttpException } from '@nestjs/common';
import { isFunction } from '../core/objects.js';
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { CallNotAllowedError } from '../guards/call-not-allowed-error.js';
import { detailsOf } from '../guards/inspect/json-value.js';

/** How a refusal is shown to a client. */
export interface HttpRefusalOptions {
  /** The HTTP status, 409 by default. A function that gives `undefined` leaves the error alone. */
  status?: number | ((error: CallNotAllowedError) => number | undefined);
  /** Put field names, values and descriptions in the body. They are left out by default. */
  expose?: boolean;
}

const HTTP_OPTIONS: Schema<HttpRefusalOptions> = {
  status: orUndefined({
    accepts: (value): value is HttpRefusalOptions['status'] => typeof value === 'number' || isFunction(value),
    expected: 'a number, or a function that gives one for a refusal',
  }),
  expose: orUndefined(aBoolean),
};

export function checkHttpOptions(options: HttpRefusalOptions, fail: Fail): void {
  checkOptions(options, HTTP_OPTIONS, fail);
  if (typeof options.status === 'number') checkStatus(options.status, fail);
}

// A refusal that is answered with 200 would tell the client that the call went through.
function checkStatus(status: unknown, fail: Fail): asserts status is number {
  if (!Number.isInteger(status) || Number(status) < 400 || Number(status) > 599) {
    fail(`the status is ${show(status)}. Use an error status, from 400 to 599.`);
  }
}

/**
 * A refusal as an `HttpException` with the body `{ statusCode, code, member, message }`, whose message is the
 * refusal's `publicMessage`. Any other error comes back as it is.
 *
 * Use it in an exception filter, since Nest's guards and middleware run before interceptors.
 */
export function toHttpException<E>(error: E, options: HttpRefusalOptions = {}): HttpException | E {
  const fail: Fail = failer('toHttpException');
  checkHttpOptions(options, fail);
  if (!(error instanceof CallNotAllowedError)) return error;
  const { status = 409, expose } = options;
  const statusCode = isFunction(status) ? status(error) : status;
  if (statusCode === undefined) return error;
  checkStatus(statusCode, fail);

  const member = error.member === undefined ? undefined : String(error.member);
  const exposed = expose && { message: error.message, reason: error.reason, ...detailsOf(error) };
  const body = { statusCode, code: error.code, member, message: error.publicMessage, ...exposed };
  return Object.assign(new HttpException(body, statusCode), { cause: error });
}

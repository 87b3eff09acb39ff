// What a client is told about a refusal, on any transport.
import { HttpException } from '@nestjs/common';
import { isFunction } from '../core/objects.js';
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { CallNotAllowedError, detailsOf } from '../rules/call-not-allowed-error.js';
import type { Details } from '../rules/call-not-allowed-error.js';

/** How a refusal is shown to a client. */
export interface HttpRefusalOptions {
  /** The HTTP status, 409 by default. A function that gives `undefined` leaves the error alone. */
  status?: number | ((error: CallNotAllowedError) => number | undefined);
  /** Put field names, values and descriptions in the body. They are left out by default. */
  expose?: boolean;
}

// Neither part is an interface, so that it fits where any record is wanted, as for the `extensions` of a `GraphQLError`.
/** What a client is told about a refusal. It is ready for JSON, and has the optional fields only with `expose`. */
export type RefusalBody = {
  statusCode: number;
  code: CallNotAllowedError['code'];
  member: string | undefined;
  /** The refusal's `publicMessage`, or with `expose` its `message` and the details of a default one. */
  message: string;
  reason?: CallNotAllowedError['reason'];
} & Pick<Details, keyof Details>;

export const BODY_OPTIONS: Schema<HttpRefusalOptions> = {
  status: orUndefined({
    accepts: (value): value is HttpRefusalOptions['status'] => typeof value === 'number' || isFunction(value),
    expected: 'a number, or a function that gives one for a refusal',
  }),
  expose: orUndefined(aBoolean),
};

export function checkBodyOptions<Options extends HttpRefusalOptions>(
  options: Options,
  schema: Schema<Options>,
  fail: Fail,
): void {
  checkOptions(options, schema, fail);
  if (typeof options.status === 'number') checkStatus(options.status, fail);
}

// A refusal that is answered with 200 would tell the client that the call went through.
function checkStatus(status: unknown, fail: Fail): asserts status is number {
  if (!Number.isInteger(status) || Number(status) < 400 || Number(status) > 599) {
    fail(`the status is ${show(status)}. Use an error status, from 400 to 599.`);
  }
}

/** It gives `undefined` where the `status` function does. */
export function bodyOf(
  refusal: CallNotAllowedError,
  { status = 409, expose }: HttpRefusalOptions,
  fail: Fail,
): RefusalBody | undefined {
  const statusCode = isFunction(status) ? status(refusal) : status;
  if (statusCode === undefined) return undefined;
  checkStatus(statusCode, fail);

  const member = refusal.member === undefined ? undefined : String(refusal.member);
  const exposed = expose && { message: fullMessageOf(refusal), reason: refusal.reason, ...detailsOf(refusal) };
  return { statusCode, code: refusal.code, member, message: refusal.publicMessage, ...exposed };
}

/** A rule's own `message` was written for the client, and stays as it is. */
function fullMessageOf({ message, publicMessage, cause }: CallNotAllowedError): string {
  return message === publicMessage ? message : `${message}: ${cause.message}`;
}

/**
 * A refusal as an `HttpException` with the body `{ statusCode, code, member, message }`, whose message is the
 * refusal's `publicMessage`. Any other error comes back as it is.
 *
 * Use it in an exception filter, since Nest's guards and middleware run before interceptors.
 *
 * @example
 * ```ts
 * import { HttpException } from '@nestjs/common';
 *
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * const exception = toHttpException(whyNot(new Order(), 'ship'), { status: 403 });
 * exception instanceof HttpException && exception.getResponse();
 * // => { statusCode: 403, code: 'ERR_CALL_NOT_ALLOWED', member: 'ship', message: 'ship is not allowed' }
 * ```
 */
export function toHttpException<E>(error: E, options: HttpRefusalOptions = {}): HttpException | E {
  const fail = failer('toHttpException');
  checkBodyOptions(options, BODY_OPTIONS, fail);
  const body = error instanceof CallNotAllowedError && bodyOf(error, options, fail);
  return body ? Object.assign(new HttpException(body, body.statusCode), { cause: error }) : error;
}

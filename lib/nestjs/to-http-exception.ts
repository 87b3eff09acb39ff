import { HttpException } from '@nestjs/common';
import { failer } from '../core/text.js';
import { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { BODY_OPTIONS, bodyOf, checkBodyOptions } from './refusal-body.js';
import type { HttpRefusalOptions } from './refusal-body.js';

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

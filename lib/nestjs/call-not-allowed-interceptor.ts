import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Observable } from 'rxjs';
import { isFunction, isPlainObject } from '../core/objects.js';
import { isThrowable, orUndefined } from '../core/options.js';
import type { OptionType, Schema } from '../core/options.js';
import { ignoreRejection } from '../core/promises.js';
import { failer, show, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { BODY_OPTIONS, bodyOf, checkBodyOptions, toHttpException } from './response.js';
import type { HttpRefusalOptions, RefusalBody } from './response.js';

/** The options of {@link CallNotAllowedInterceptor}. */
export interface InterceptorOptions extends HttpRefusalOptions {
  /**
   * For each transport other than HTTP, a function that makes its error from the body, as in
   * `{ rpc: body => new RpcException(body) }`. A refusal on a transport that is not named passes untouched.
   */
  transports?: Transports;
}

const someTransports: OptionType<Transports> = {
  accepts: (value): value is Transports => isPlainObject(value),
  expected: 'an object literal with a function for each transport, such as { rpc: body => new RpcException(body) }',
};

const OPTIONS: Schema<InterceptorOptions> = { ...BODY_OPTIONS, transports: orUndefined(someTransports) };

/**
 * Turns a refusal in an HTTP handler into an `HttpException`, 409 by default, and one on another transport into what
 * `transports` makes of it. Other errors pass untouched. Register an instance to give it options, or the class itself
 * with `useClass`.
 *
 * @example
 * ```ts from=fixtures/orders/app.module.ts
 * \@Module({
 *   // ...
 *   providers: [
 *     OrdersService,
 *     { provide: APP_INTERCEPTOR, useClass: CallNotAllowedInterceptor },
 *     // ...
 *   ],
 * })
 * export class AppModule {}
 * ```
 */
export class CallNotAllowedInterceptor implements NestInterceptor {
  private readonly translators = new Map<string, Translate>();

  constructor(options: InterceptorOptions = {}) {
    const fail = failer('CallNotAllowedInterceptor');
    checkBodyOptions(options, OPTIONS, fail);
    const { transports = {}, ...forBody } = options;
    this.translators.set('http', error => toHttpException(error, forBody));
    for (const [type, mapper] of Object.entries(transports)) {
      this.translators.set(type, translatorFor(type, mapper, forBody, fail));
    }
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const translate = this.translators.get(context.getType());
    return translate ? mapError(next.handle(), translate) : next.handle();
  }
}

// No import of `catchError` works everywhere: 'rxjs' has it only since 7.2, and a native ES module cannot import
// 'rxjs/operators' of RxJS 6.
function mapError(source: Observable<unknown>, translate: Translate): Observable<unknown> {
  return new Observable(subscriber =>
    source.subscribe({
      next: value => subscriber.next(value),
      complete: () => subscriber.complete(),
      error(error: unknown) {
        try {
          subscriber.error(translate(error));
        } catch (failure) {
          subscriber.error(failure);
        }
      },
    }),
  );
}

// Refusals on the transports other than HTTP. The app makes their errors, so that their packages are no peers of ours.

/** By Nest's name for a type of context, such as `graphql`, `rpc` or `ws`, the function that makes its error. */
type Transports = Readonly<Record<string, (body: RefusalBody) => Error>>;

/** Gives the error to send in place of the one that a handler threw. */
type Translate = (error: unknown) => unknown;

function translatorFor(type: string, mapper: unknown, options: HttpRefusalOptions, fail: Fail): Translate {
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

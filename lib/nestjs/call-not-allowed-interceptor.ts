import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Observable } from 'rxjs';
import { orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { failer } from '../core/text.js';
import { BODY_OPTIONS, checkBodyOptions } from './refusal-body.js';
import type { HttpRefusalOptions } from './refusal-body.js';
import { toHttpException } from './to-http-exception.js';
import { someTransports, translatorFor } from './transports.js';
import type { Translate, Transports } from './transports.js';

/** The options of {@link CallNotAllowedInterceptor}. */
export interface InterceptorOptions extends HttpRefusalOptions {
  /**
   * For each transport other than HTTP, a function that makes its error from the body, as in
   * `{ rpc: body => new RpcException(body) }`. A refusal on a transport that is not named passes untouched.
   */
  transports?: Transports;
}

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

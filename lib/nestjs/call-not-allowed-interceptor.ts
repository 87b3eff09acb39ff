import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { catchError, throwError } from 'rxjs';
import type { Observable } from 'rxjs';
import { failer } from '../core/text.js';
import { checkHttpOptions, toHttpException } from './to-http-exception.js';
import type { HttpRefusalOptions } from './to-http-exception.js';

/**
 * Turns a refusal in an HTTP handler into an `HttpException`, 409 by default. Other errors and other transports pass
 * untouched. Register an instance to give it options, or the class itself with `useClass`.
 */
export class CallNotAllowedInterceptor implements NestInterceptor {
  private readonly options: HttpRefusalOptions;

  constructor(options: HttpRefusalOptions = {}) {
    checkHttpOptions(options, failer('CallNotAllowedInterceptor'));
    this.options = { ...options };
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (context.getType() !== 'http') return next.handle();
    return next.handle().pipe(catchError((error: unknown) => throwError(() => toHttpException(error, this.options))));
  }
}

export { CallNotAllowedInterceptor } from '../nestjs/call-not-allowed-interceptor.js';
export type { InterceptorOptions } from '../nestjs/call-not-allowed-interceptor.js';
export { toHttpException } from '../nestjs/response.js';
export type { HttpRefusalOptions, RefusalBody } from '../nestjs/response.js';

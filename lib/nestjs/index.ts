export { CallNotAllowedInterceptor } from './call-not-allowed-interceptor.js';
export type { InterceptorOptions } from './call-not-allowed-interceptor.js';
export type { HttpRefusalOptions, RefusalBody } from './refusal-body.js';
export { toHttpException } from './to-http-exception.js';

export { CallNotAllowedInterceptor } from './call-not-allowed-interceptor.js';
export { toHttpException } from './to-http-exception.js';
export type { HttpRefusalOptions } from './to-http-exception.js';

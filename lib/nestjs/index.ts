export { CallNotAllowedInterceptor } from './call-not-allowed-interceptor.js';
export { toHttpException, type HttpRefusalOptions } from './to-http-exception.js';

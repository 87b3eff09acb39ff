export { guardMatchers } from './guard-matchers.js';
export { jasmineGuardMatchers } from './jasmine-matchers.js';
export type { GuardMatchers } from './matcher-types.js';
export { verifyGuards } from './verify-guards.js';
export { verifyPolicy } from './verify-policy.js';

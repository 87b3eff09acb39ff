// It has no `browser` condition, so that tests can read the metadata under Karma and jsdom too.
import 'reflect-metadata';

export { guardMatchers, jasmineGuardMatchers } from '../testing/guard-matchers.js';
export type { GuardMatchers } from '../testing/matcher-types.js';
export { verifyGuards } from '../testing/verify-guards.js';
export { verifyPolicy } from '../testing/verify-policy.js';

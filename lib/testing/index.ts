export { guardMatchers } from './guard-matchers.js';
export type { GuardMatchers } from './matcher-types.js';

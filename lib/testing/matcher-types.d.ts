// A declaration file, because only there may a module be augmented that is not installed.
import type { CallOptions, GuardValue, InspectOptions, TargetOptions } from '../guards/index.js';

/** The matchers as `expect` offers them. */
export interface GuardMatchers<Result = void> {
  /** The guards let the received instance, or class for a static, call this member now. */
  toAllow(member: PropertyKey, options?: CallOptions): Result;
  /** The member of the received class, prototype or instance, or a policy's action, has just these values as its whitelist, in any order. */
  toHaveWhitelist(member: PropertyKey, values: readonly GuardValue[], options?: InspectOptions): Result;
  /** No override in the received class drops a rule of an ancestor. */
  toKeepInheritedGuards(options?: TargetOptions): Result;
}

declare global {
  namespace jest {
    interface Matchers<R> extends GuardMatchers<R> {}
  }
}

// What `@jest/globals` takes its types from.
declare module 'expect' {
  interface Matchers<R> extends GuardMatchers<R> {}
}

declare module 'vitest' {
  interface Assertion extends GuardMatchers {}
}

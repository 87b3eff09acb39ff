// A declaration file, because only there may a module be augmented that is not installed.
import type { TargetOptions } from '../decorate/lookup.js';
import type { CallOptions, InspectOptions } from '../guards/can-call.js';
import type { GuardValue } from '../rules/values.js';

/** The matchers as `expect` offers them. */
export interface GuardMatchers<Result = void> {
  /** The guards let the received instance, or class for a static, call this member now. */
  toAllow(member: PropertyKey, options?: CallOptions): Result;
  /** The member of the received class, prototype or instance, or a policy's action, has just these values as its whitelist, in any order. */
  toHaveWhitelist(member: PropertyKey, values: readonly GuardValue[], options?: InspectOptions): Result;
  /** No override in the received class drops a rule of an ancestor. */
  toKeepInheritedGuards(options?: TargetOptions): Result;
}

/** The matchers as in `toEqual({ order: expect.toAllow('pay') })`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Like the runners' own, they stand in for a value of any type.
type Asymmetric = GuardMatchers<any>;

declare global {
  namespace jest {
    interface Matchers<R> extends GuardMatchers<R> {}
    interface Expect extends Asymmetric {}
    interface InverseAsymmetricMatchers extends Asymmetric {}
  }

  namespace jasmine {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- It has to have the type parameter of Jasmine's.
    interface Matchers<T> extends GuardMatchers {}
  }
}

// What `@jest/globals` takes its types from.
declare module 'expect' {
  interface Matchers<R> extends GuardMatchers<R> {}
  interface AsymmetricMatchers extends Asymmetric {}
}

/**
 * The matchers with the result of Vitest's own, which is a promise after `.resolves`. That is a type parameter in
 * Vitest 5 and not in Vitest 4, so one declaration for both cannot name it.
 */
type Like<Assertion> = GuardMatchers<Assertion extends { toBeTruthy(): infer Result } ? Result : void>;

declare module 'vitest' {
  interface Assertion {
    toAllow: Like<this>['toAllow'];
    toHaveWhitelist: Like<this>['toHaveWhitelist'];
    toKeepInheritedGuards: Like<this>['toKeepInheritedGuards'];
  }
  interface AsymmetricMatchersContaining extends Asymmetric {}
}

// Without this, a declaration file exports all that it declares.
export {};

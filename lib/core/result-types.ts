// What the compiler can tell about the result of a member.

/** `Awaited`, which needs TypeScript 4.5. */
export type Settled<Result> = Result extends { then(onFulfilled: (value: infer Value) => never): unknown }
  ? Settled<Value>
  : Result;

/**
 * What a function returns, or `unknown` if it has overloads, whose results may differ.
 * For a signature that is not there, TypeScript 4 gives `unknown[]` or finds no match, and later versions repeat the only one.
 */
export type Returned<Fn> = Fn extends { (...args: infer Other): unknown; (...args: infer Last): infer Result }
  ? unknown[] extends Other
    ? Result
    : [Other, Last] extends [Last, Other]
      ? Result
      : unknown
  : Fn extends (...args: never[]) => infer Result
    ? Result
    : unknown;

/** Whether nothing is known of a result, or callers are not meant to read it: `true` for `void` and `any`. */
export type IsUnread<Result> = unknown extends Result ? true : [Result] extends [void] ? true : false;

/** Whether callers have to allow for a promise: `true` for `boolean | Promise<boolean>`. */
export type MayBePromise<Result> = [Extract<Result, { then: unknown }>] extends [never] ? false : true;

/** The mistake, if `async: true` would give a promise to callers that expect a `Result`. */
export type UnexpectedPromise<Async, Result> = [Async] extends [true]
  ? true extends IsUnread<Async> | IsUnread<Result> | MayBePromise<Result>
    ? never
    : ['{ async: true } gives a promise, and the member gives', Result]
  : never;

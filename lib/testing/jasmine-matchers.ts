import { guardMatchers } from './guard-matchers.js';

type JestMatcher = (received: unknown, ...args: never[]) => { pass: boolean; message: () => string };

/** A matcher as `jasmine.addMatchers` takes it. */
type JasmineMatcher = () => { compare(actual: unknown, ...args: unknown[]): { pass: boolean; message: string } };

function forJasmine(matcher: JestMatcher): JasmineMatcher {
  return () => ({
    compare(actual, ...args) {
      // Jasmine turns `pass` around for `.not`, and the message already fits whichever way it has failed.
      const { pass, message } = matcher(actual, ...(args as never[]));
      return { pass, message: message() };
    },
  });
}

/**
 * `toAllow`, `toHaveWhitelist` and `toKeepInheritedGuards`, for `jasmine.addMatchers`.
 *
 * @example
 * ```ts from=fixtures/matrix/runners/jasmine-matchers.ts
 * beforeEach(() => jasmine.addMatchers(jasmineGuardMatchers));
 *
 * it('lets only typeB do something cool', () => {
 *   expect(new FormRecord()).not.toAllow('doSomethingCool');
 *   // ...
 * });
 * ```
 */
export const jasmineGuardMatchers: Record<keyof typeof guardMatchers, JasmineMatcher> = {
  toAllow: forJasmine(guardMatchers.toAllow),
  toHaveWhitelist: forJasmine(guardMatchers.toHaveWhitelist),
  toKeepInheritedGuards: forJasmine(guardMatchers.toKeepInheritedGuards),
};

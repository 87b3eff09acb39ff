import { guardMatchers, type MatcherResult } from './guard-matchers.js';

/** A matcher as `jasmine.addMatchers` takes it. */
type JasmineMatcher = () => { compare(actual: unknown, ...args: unknown[]): { pass: boolean; message: string } };

function forJasmine(matcher: (received: unknown, ...args: never[]) => MatcherResult): JasmineMatcher {
  return () => ({
    compare(actual, ...args) {
      // Jasmine turns `pass` around for `.not`, and the message already fits whichever way it has failed.
      const { pass, message } = matcher(actual, ...(args as never[]));
      return { pass, message: message() };
    },
  });
}

/** `toAllow`, `toHaveWhitelist` and `toKeepInheritedGuards`, for `jasmine.addMatchers`. */
export const jasmineGuardMatchers: Record<keyof typeof guardMatchers, JasmineMatcher> = {
  toAllow: forJasmine(guardMatchers.toAllow),
  toHaveWhitelist: forJasmine(guardMatchers.toHaveWhitelist),
  toKeepInheritedGuards: forJasmine(guardMatchers.toKeepInheritedGuards),
};

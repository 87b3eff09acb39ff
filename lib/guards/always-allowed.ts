import { createDecorator, rejectBareUse } from '../core/decorator.js';
import type { MarkingDecorator } from '../core/decorator-types.js';
import { CONTRADICTION } from './guard-member.js';
import { mainRulesIn, policyOf } from './policy.js';

const NOT_A_MEMBER = 'it marks one member of a class. Move it to a method.';

/** Exempts a method from the rules on its class. On an override, it says that the parent's rules were dropped on purpose. */
export function AlwaysAllowed(): MarkingDecorator;
export function AlwaysAllowed(...args: unknown[]): unknown {
  rejectBareUse('@AlwaysAllowed', args);
  return createDecorator(
    '@AlwaysAllowed',
    ({ via, declaration, fail }) => {
      if (args.length > 0) fail('it takes no arguments. Remove them, or use @AllowedFor.');
      if (via === 'function') fail(NOT_A_MEMBER);
      if (mainRulesIn(declaration).length > 0) fail(CONTRADICTION);
      return { commit: () => (policyOf(declaration).alwaysAllowed = true) };
    },
    NOT_A_MEMBER,
  );
}

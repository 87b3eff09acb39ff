import { replacementOf, runOnMember } from '../core/apply/foreign-decorators.js';
import type { Class, Method } from '../core/objects.js';
import { shared } from '../core/shared.js';
import type { Fail } from '../core/text.js';
import { createAdapter, createFactoryAdapter } from './adapter.js';
import type { Adapter, LegacyAdapter } from './compat-types.js';
import { inCompilerOrder, runOnParameter } from './compiler-steps.js';
import { deferMember, runDeferredMembers } from './emulate-legacy.js';

const evaluated = shared('evaluated', { count: 0 });

function runOnClass(decorators: Method[], type: Class, fail: Fail): Class {
  return inCompilerOrder(decorators).reduceRight(
    (current, decorator) => replacementOf(current, decorator(current), fail),
    type,
  );
}

const adapt: Adapter = (...given) => {
  const evaluatedAt = evaluated.count++;
  return createAdapter('@legacy', {
    legacyClass: runOnClass,
    legacyMember: (decorators, ...member) => runOnMember(inCompilerOrder(decorators), ...member),
    legacyParameter: runOnParameter,
    standardCall(decorators, value, context, fail) {
      if (context.kind !== 'class') return deferMember(inCompilerOrder(decorators), evaluatedAt, value, context, fail);
      runDeferredMembers(value as Class, context);
      return runOnClass(decorators, value as Class, fail);
    },
  })(...given);
};

/**
 * Runs decorators that were written for `experimentalDecorators`, whether that is on or off. `legacy(A, B)` means
 * `@A @B`. A class with adapted members needs an adapted decorator of its own: an empty `@legacy()` if no other.
 *
 * @example
 * ```ts
 * import { IsEmail, validateSync } from 'class-validator';
 *
 * \@legacy()
 * class SignUp {
 *   \@legacy(IsEmail())
 *   email = 'nobody';
 * }
 *
 * validateSync(new SignUp()).map(error => error.property); // => [ 'email' ]
 * ```
 */
export const legacy = /* @__PURE__ */ Object.assign(adapt, {
  factory: /* @__PURE__ */ createFactoryAdapter('legacy.factory', adapt),
}) as LegacyAdapter;

import { createAdapter, createFactoryAdapter } from './adapter.js';
import type { Adapter, FactoryAdapter } from './compat-types.js';
import { emulateOnClass, emulateOnMember, notTheHalf } from './emulate-standard.js';
import type { Half } from './emulate-standard.js';
import { composeStandard } from './run-standard.js';

function adapterFor(half?: Half): Adapter {
  return createAdapter(half ? `@standard.${half}` : '@standard', {
    standardCall: (decorators, value, context, fail) =>
      half && context.kind !== half ? fail(notTheHalf(half)) : composeStandard(decorators, value, context, fail),
    legacyClass: (decorators, type, fail) => (half ? fail(notTheHalf(half)) : emulateOnClass(decorators, type, fail)),
    legacyMember: (...member) => emulateOnMember(...member, half),
    legacyParameter: (_decorators, _target, _key, _index, fail) =>
      fail('there are no standard parameter decorators. Move it to the method.'),
  });
}

/** The type of {@link standard}. */
export interface StandardAdapter extends Adapter {
  readonly factory: FactoryAdapter;
  /** For the getter of a get/set pair, which `experimentalDecorators` would pass off as an `accessor` field. */
  readonly getter: Adapter;
  /** For the setter of a get/set pair. */
  readonly setter: Adapter;
}

function createStandard(): StandardAdapter {
  const adapt = adapterFor();
  const factory = createFactoryAdapter('standard.factory', adapt);
  return Object.assign(adapt, { factory, getter: adapterFor('getter'), setter: adapterFor('setter') });
}

/**
 * Runs TC39 decorators, whether `experimentalDecorators` is on or off. `standard(A, B)` means `@A @B`. If they add
 * instance initializers or transform fields, the class needs `@standard()` too.
 *
 * @example
 * ```ts
 * import { isObservableProp, observable } from 'mobx';
 *
 * \@standard()
 * class Counter {
 *   \@standard(observable) accessor count = 1;
 * }
 *
 * isObservableProp(new Counter(), 'count'); // => true
 * ```
 */
export const standard: StandardAdapter = /* @__PURE__ */ createStandard();

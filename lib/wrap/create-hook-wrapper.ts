import type { AnyDecorator } from '../core/apply/create-decorator.js';
import { isGenerator } from '../core/objects.js';
import type { Method } from '../core/objects.js';
import { aBoolean, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { rejecting } from '../core/promises.js';
import { failer } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { createWrapper } from './create-wrapper.js';
import type { Timing } from './timing.js';
import type { HookOptions } from './wrap-types.js';

const HOOK_OPTIONS: Schema<HookOptions> = { async: orUndefined(aBoolean) };

/** Makes a decorator that runs hooks, and so takes `{ async: true }`. Where a call waits, its errors are made to reject. */
export function createHookWrapper(
  name: string,
  options: unknown = {},
  build: (method: Method, timing: Timing, fail: Fail) => Method,
): AnyDecorator {
  checkOptions(options, HOOK_OPTIONS, failer(name));
  const asked = options.async === true;
  return createWrapper(name, fail => (method, member, nature) => {
    if (asked && (member.kind === 'setter' || isGenerator(method))) {
      fail('it has { async: true }, but a setter or a generator cannot return a promise. Remove { async: true }.');
    }
    const waits = asked || nature.isAsync;
    const wrapper = build(method, { waits, yields: nature.isGenerator }, fail);
    return waits ? rejecting(wrapper) : wrapper;
  });
}

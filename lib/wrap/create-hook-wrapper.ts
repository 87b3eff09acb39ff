import type { AnyDecorator } from '../core/decorator.js';
import type { Method } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import { rejecting } from '../core/promises.js';
import { failer, type Fail } from '../core/text.js';
import { createWrapper } from './create-wrapper.js';
import { isGenerator } from './timing.js';
import type { HookOptions } from './wrap-types.js';

/** @param waits Whether a call returns a promise, so that hooks can be awaited. Its errors are then made to reject. */
type Build = (method: Method, waits: boolean, fail: Fail) => Method;

/** Makes a decorator that runs hooks, and so takes `{ async: true }`. */
export function createHookWrapper(name: string, options: unknown = {}, build: Build): AnyDecorator {
  checkOptions(options, { async: 'boolean or undefined' }, failer(name));
  const asked = (options as HookOptions).async === true;
  return createWrapper(name, fail => (method, member, isAsync) => {
    if (asked && (member.kind === 'setter' || isGenerator(method))) {
      fail('a setter or a generator cannot return a promise. Remove { async: true }.');
    }
    const waits = asked || isAsync;
    const wrapper = build(method, waits, fail);
    return waits ? rejecting(wrapper) : wrapper;
  });
}

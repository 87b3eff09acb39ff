import { FACTORY_HINT, replacementOf } from '../core/apply/foreign-decorators.js';
import type { Context } from '../core/call-form.js';
import { isFunction } from '../core/objects.js';
import type { Class, Method } from '../core/objects.js';
import { show } from '../core/text.js';
import type { Fail } from '../core/text.js';

/** What a standard decorator made of a value, and how it wants a field's first value changed. */
interface Outcome {
  readonly value: unknown;
  readonly init?: Method;
}

type AccessorResult = Partial<Record<'get' | 'set' | 'init', Method>>;

/** Calls one standard decorator, and checks its result as a compiler does. */
export function runStandard(decorator: Method, value: unknown, context: Context, fail: Fail): Outcome {
  const { kind } = context;
  const before = value as AccessorResult;
  const result = decorator(kind === 'accessor' ? { get: before.get, set: before.set } : value, context);
  if (result === undefined) return { value };
  if (kind === 'class' && result) return { value: replacementOf(value as Class, result, fail) };
  if (kind !== 'accessor' && isFunction(result)) return kind === 'field' ? { value, init: result } : { value: result };
  if (kind === 'accessor' && result && typeof result === 'object') {
    const { get = before.get, set = before.set, init } = result as AccessorResult;
    if (isFunction(get) && isFunction(set) && (init === undefined || isFunction(init)))
      return { value: { get, set }, init };
  }
  return fail(
    `a decorator returned ${show(result)}, which does not fit ${kind === 'accessor' ? 'an' : 'a'} ${kind}. ${FACTORY_HINT}`,
  );
}

/** One initializer out of several, which are given from the top down and run in that order. */
export function chainInits(inits: readonly Method[]): Method {
  return function (first) {
    return inits.reduce((value, init) => init.call(this, value), first);
  };
}

/** Several standard decorators as one, under a standard compiler. */
export function composeStandard(decorators: readonly Method[], value: unknown, context: Context, fail: Fail): unknown {
  const inits: Method[] = [];
  for (const decorator of [...decorators].reverse()) {
    const outcome = runStandard(decorator, value, { ...context }, fail);
    value = outcome.value;
    if (outcome.init) inits.unshift(outcome.init);
  }
  const init = inits.length > 0 ? chainInits(inits) : undefined;
  if (context.kind === 'field') return init;
  return context.kind === 'accessor' ? { ...(value as object), init } : value;
}

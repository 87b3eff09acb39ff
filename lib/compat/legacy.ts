// Legacy decorators under either compiler. They need the class, which a standard member decorator never sees, so there
// they wait for the class's own adapted decorator.
import { entryOf, isFunction, PARTS } from '../core/objects.js';
import type { Class, Method } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { failer, labelOf } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { nextPosition } from '../decorate/declarations.js';
import { replacementOf, runOnMember } from '../decorate/foreign-decorators.js';
import { finalizeMembers } from '../decorate/pending.js';
import type { Context } from '../decorate/pending.js';
import { propertyOf, valueOf } from '../decorate/standard.js';
import { checkOnceDefined, createAdapter, createFactoryAdapter, noteFailure } from './adapter.js';
import { checkParameterTypes, inCompilerOrder, runOnParameter } from './compiler-steps.js';
import { createStandIn, runDeferred } from './deferred-member.js';
import type { DeferredMember } from './deferred-member.js';
import type { Adapter, LegacyAdapter } from './types.js';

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

/** By `context.metadata`, the members that wait. A class's list is emptied when they run. */
const waiting = shared('deferredMembers', new WeakMap<object, DeferredMember[]>());

function deferMember(decorators: Method[], evaluatedAt: number, value: unknown, context: Context, fail: Fail): unknown {
  if (context.private) fail('a legacy decorator cannot reach a #private member. Make it `private` instead.');
  const { metadata } = context;
  if (!metadata)
    return fail(
      'this compiler gives decorators no metadata, which is needed to find the class. Use TypeScript 5.2 or later.',
    );

  const members = entryOf(waiting, metadata, () => []);
  function failIfWaiting(this: unknown): void {
    if (members.length === 0) return;
    noteFailure(metadata as object);
    failer(`@legacy on ${labelOf(this ?? undefined, context.name)}`)(
      'its class has no adapted decorator, so this one never ran. Add @legacy() to the class.',
    );
  }
  if (members.length === 0) checkOnceDefined(metadata, failIfWaiting);
  if (!members.some(member => member.context.static === context.static)) context.addInitializer(failIfWaiting);

  const last: DeferredMember | undefined = members[members.length - 1];
  const isSame = (['name', 'kind', 'static'] as const).every(trait => last?.context[trait] === context[trait]);
  const member = isSame ? last : { context, evaluatedAt, layers: [] };
  if (!isSame) members.push(member);

  const property = propertyOf(value, context);
  const parts = PARTS.filter(part => isFunction(property[part]));
  const standIns = new Map(parts.map(part => [part, createStandIn(property[part] as Method, failIfWaiting)]));
  member.layers.push({ decorators, standIns, position: nextPosition() });
  for (const [part, { fn }] of standIns) property[part] = fn;
  return valueOf(property, context);
}

function runDeferredMembers(type: Class, { metadata }: Context): void {
  const members = (metadata && waiting.get(metadata)) ?? [];
  // Our own decorators inside `legacy(...)` have to find what the native ones have declared.
  for (const owner of [type.prototype, type]) finalizeMembers(owner, metadata);
  for (const isStatic of [false, true]) {
    const side = members.filter(member => member.context.static === isStatic);
    for (const member of inSourceOrder(side)) runDeferred(member, type);
  }
  members.length = 0;
  for (const owner of [type.prototype, type]) checkParameterTypes(owner);
}

/** Standard decorators reach the fields after all other members. Each of the two groups is in source order. */
function inSourceOrder(members: DeferredMember[]): DeferredMember[] {
  const fields = members.filter(member => member.context.kind === 'field').reverse();
  const ordered: DeferredMember[] = [];
  for (const member of members) {
    if (member.context.kind === 'field') continue;
    while (fields[fields.length - 1]?.evaluatedAt < member.evaluatedAt) ordered.push(fields.pop() as DeferredMember);
    ordered.push(member);
  }
  return ordered.concat(fields.reverse());
}

import { rejectBareUse } from '../core/apply/create-decorator.js';
import type { AnyDecorator } from '../core/apply/create-decorator.js';
import { failer } from '../core/text.js';
import { checkGuardOptions, checkSource } from './arguments/options.js';
import { DENIAL, parseListGuard, splitArguments, WHITELIST } from './arguments/parse.js';
import type { ListGuardKind } from './arguments/parse.js';
import { extendPreset } from './arguments/presets.js';
import { createGuard } from './enforce/create-guard.js';
import { WHITELISTS_KEY } from './enforce/publish.js';
import type { FieldGuardFactory, WhitelistOptions } from './types/guard-types.js';
import type { NoSettings } from './types/refusal-types.js';

function createFactory(name: string, kind: ListGuardKind, preset: WhitelistOptions = {}): unknown {
  function factory(...args: unknown[]): AnyDecorator {
    rejectBareUse(name, args);
    const [values, given] = splitArguments(args);
    const options = extendPreset(preset, given);
    return createGuard(name, fail => parseListGuard(kind, values, options, fail));
  }
  factory.with = (given: unknown): unknown => {
    const fail = failer(`${name}.with`);
    checkGuardOptions(given, kind.schema, fail);
    const options = extendPreset(preset, given);
    checkSource(options, fail);
    return createFactory(name, kind, options);
  };
  if (kind === WHITELIST) factory.KEY = WHITELISTS_KEY;
  return factory;
}

/**
 * Allows a member only while a field of `this` holds one of the values. The field is `genusType` unless named.
 * Any other call throws a `CallNotAllowedError`, or rejects with it if the method is `async`.
 * Pass the values one by one or in one array. Options may follow them.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * new Order().ship();
 * // throws CallNotAllowedError: Order.ship is not allowed
 * ```
 */
export const AllowedFor = /* @__PURE__ */ createFactory('@AllowedFor', WHITELIST) as FieldGuardFactory<
  'genusType',
  never,
  unknown,
  NoSettings
> & {
  /** The reflect-metadata key of a member's whitelists, which are a frozen object of values by field. */
  readonly KEY: 'allowed-for:whitelists';
};

/**
 * Refuses a member while a field of `this` holds one of the values, or is `undefined` or `null`.
 * It takes the arguments of {@link AllowedFor}, except `leadsTo`. It also refuses a listed value in the spelling of
 * another type, such as `1` for `true` or `'3.00'` for `3`, unless you pass `{ loose: false }`.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'shipped';
 *
 *   \@DeniedFor('shipped', { field: 'status' })
 *   cancel() {}
 * }
 *
 * new Order().cancel(); // throws CallNotAllowedError
 * ```
 */
export const DeniedFor = /* @__PURE__ */ createFactory('@DeniedFor', DENIAL) as FieldGuardFactory<
  'genusType',
  never,
  unknown,
  NoSettings,
  never,
  never
>;

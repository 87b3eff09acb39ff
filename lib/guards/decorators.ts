// The decorators that state a rule, and the one that exempts a method from them.
import { isPlainObject } from '../core/objects.js';
import { failer } from '../core/text.js';
import { createDecorator, rejectBareUse } from '../decorate/decorator.js';
import type { AnyDecorator } from '../decorate/decorator.js';
import type { MarkingDecorator } from '../decorate/types.js';
import {
  checkGuardOptions,
  checkSource,
  DENIAL,
  GUARD_OPTIONS,
  parseCondition,
  parseListGuard,
  splitArguments,
  WHITELIST,
} from './arguments.js';
import type { ListGuardKind } from './arguments.js';
import { CONTRADICTION, mainClausesIn, records } from './clauses.js';
import { createGuard, WHITELISTS_KEY } from './install.js';
import type { ConditionGuardFactory, FieldGuardFactory, GuardOptions, WhitelistOptions } from './types/guard-types.js';
import type { NoSettings } from './types/refusal-types.js';

function createListFactory(name: string, kind: ListGuardKind, preset: WhitelistOptions = {}): unknown {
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
    return createListFactory(name, kind, options);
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
export const AllowedFor = /* @__PURE__ */ createListFactory('@AllowedFor', WHITELIST) as FieldGuardFactory<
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
export const DeniedFor = /* @__PURE__ */ createListFactory('@DeniedFor', DENIAL) as FieldGuardFactory<
  'genusType',
  never,
  unknown,
  NoSettings,
  never,
  never
>;

const WHEN = '@AllowedWhen';

function createConditionFactory(preset: GuardOptions = {}): unknown {
  function AllowedWhen(...args: unknown[]): AnyDecorator {
    rejectBareUse(WHEN, args);
    const [predicate, description, given = {}] = args;
    const options = isPlainObject(given) ? extendPreset(preset, given) : given;
    return createGuard(WHEN, fail => parseCondition(predicate, description, options, fail));
  }
  AllowedWhen.with = (options: unknown): unknown => {
    checkGuardOptions(options, GUARD_OPTIONS, failer(`${WHEN}.with`));
    return createConditionFactory(extendPreset(preset, options));
  };
  return AllowedWhen;
}

/**
 * Allows a member only while a predicate gives `true`. The predicate gets `this`, and must return a boolean at once.
 * The description says what has to hold, such as `'the account is active'`. Errors and tables show it.
 *
 * @example
 * ```ts
 * class Cart {
 *   items: string[] = [];
 *
 *   \@AllowedWhen((cart: Cart) => cart.items.length > 0, 'it has items')
 *   checkOut() {}
 * }
 *
 * new Cart().checkOut();
 * // throws CallNotAllowedError: Cart.checkOut is not allowed
 * ```
 */
export const AllowedWhen = /* @__PURE__ */ createConditionFactory() as ConditionGuardFactory<unknown, NoSettings>;

const NOT_A_MEMBER =
  'it marks one member of a class, and cannot stand on a class or a plain function. Move it to a method.';

/**
 * Exempts a method from the rules on its class. On an override, it says that the parent's rules were dropped on
 * purpose.
 *
 * @example
 * ```ts
 * \@AllowedFor('open', { field: 'state' })
 * class Connection {
 *   state = 'closed';
 *
 *   send() {}
 *
 *   \@AlwaysAllowed()
 *   onModuleInit() {}
 * }
 *
 * canCall(new Connection(), 'send'); // => false
 * canCall(new Connection(), 'onModuleInit'); // => true
 * ```
 */
export function AlwaysAllowed(): MarkingDecorator;
export function AlwaysAllowed(...args: unknown[]): unknown {
  rejectBareUse('@AlwaysAllowed', args);
  return createDecorator('@AlwaysAllowed', {
    member({ declaration, fail }) {
      if (args.length > 0) fail('it takes no arguments. Remove them, or use @AllowedFor to allow only some values.');
      if (mainClausesIn(declaration).length > 0) fail(CONTRADICTION);
      return { commit: () => records.members.set(declaration, { alwaysAllowed: true }) };
    },
    class: NOT_A_MEMBER,
    function: NOT_A_MEMBER,
  });
}

/** The options of a preset, with those of a use or of a further preset laid over them. */
function extendPreset(preset: WhitelistOptions, given: WhitelistOptions): WhitelistOptions {
  // A preset's `leadsTo` and reader belong to the preset's field, so naming another field leaves them behind.
  const { leadsTo: _leadsTo, read: _read, ...forAnyField } = preset;
  const namesAnother = preset.field !== undefined && 'field' in given && given.field !== preset.field;
  // `error` and `onRefused` are alternatives, so giving either leaves both of the preset's behind.
  const leftBehind = (given.error ?? given.onRefused) && { error: undefined, onRefused: undefined };
  return { ...(namesAnother ? forAnyField : preset), ...leftBehind, ...given };
}

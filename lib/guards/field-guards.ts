import { rejectBareUse, type AnyDecorator } from '../core/decorator.js';
import { checkOptions } from '../core/options.js';
import { failer } from '../core/text.js';
import { createGuard } from './guard-member.js';
import type { FieldGuardFactory } from './guard-types.js';
import { mergeOptions, splitArguments, FIELD_OPTIONS, fieldRule, type Options } from './parse-rule.js';
import { WHITELISTS_KEY } from './publish.js';
import type { RuleKind } from './rule.js';
import { DENIAL, WHITELIST } from './rule-kinds.js';

function createFactory(name: string, kind: RuleKind, preset: Options): unknown {
  function factory(...args: unknown[]): AnyDecorator {
    rejectBareUse(name, args);
    const [values, given] = splitArguments(args);
    const options = mergeOptions(preset, given);
    return createGuard(name, fail => fieldRule(kind, values, options, fail));
  }
  factory.with = (options: Options): unknown => {
    checkOptions(options, FIELD_OPTIONS, failer(`${name}.with`));
    return createFactory(name, kind, mergeOptions(preset, options));
  };
  if (kind === WHITELIST) factory.KEY = WHITELISTS_KEY;
  return factory;
}

/**
 * Allows a member only while a field of `this` holds one of the values. The field is `genusType` unless named.
 * Any other call throws a `CallNotAllowedError`, or rejects with it if the method is `async`.
 *
 * Write `@AllowedFor('typeB')`, `@AllowedFor('typeB', 'typeF')` or `@AllowedFor('paid', { field: 'status' })`.
 */
export const AllowedFor = /* @__PURE__ */ createFactory('@AllowedFor', WHITELIST, {}) as FieldGuardFactory & {
  /** The reflect-metadata key of a member's whitelists, which are a frozen object of values by field. */
  readonly KEY: 'allowed-for:whitelists';
};

/**
 * Refuses a member while a field of `this` holds one of the values, or is `undefined` or `null`.
 * It takes the arguments of {@link AllowedFor}.
 */
export const DeniedFor = /* @__PURE__ */ createFactory('@DeniedFor', DENIAL, {}) as FieldGuardFactory;

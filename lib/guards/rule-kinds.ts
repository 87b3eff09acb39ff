import { isObject } from '../core/objects.js';
import type { RuleKind } from './rule.js';

export const WHITELIST: RuleKind = {
  kind: 'allow',
  passing: listed => listed,
  refusal({ field, values }, actual, className, member) {
    return { reason: actual === undefined ? 'unset' : 'value', className, member, field, actual, allowed: values };
  },
};

/** A misspelt field, a NULL column or a relation is on no list either, and must not pass for that. */
export const DENIAL: RuleKind = {
  kind: 'deny',
  passing: listed => v => !listed(v) && (typeof v === 'string' || (v !== undefined && v !== null && !isObject(v))),
  refusal({ field, values }, actual, className, member) {
    const unset = actual === undefined || (actual === null && !values.includes(null));
    return { reason: unset ? 'unset' : 'value', className, member, field, actual, denied: values };
  },
};

/** A condition is a whitelist of `true` on what its predicate gives. */
export const CONDITION: RuleKind = {
  kind: 'when',
  passing: listed => listed,
  refusal: ({ description }, _actual, className, member) => ({ reason: 'condition', className, member, description }),
};

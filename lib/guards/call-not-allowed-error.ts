import type { Key } from '../core/objects.js';
import { printable, qualify, show, showList } from '../core/text.js';
import type { GuardValue } from './rule.js';

/** The facts of a refusal: the fields of a {@link CallNotAllowedError}. */
export type Refusal = Pick<
  CallNotAllowedError,
  'reason' | 'className' | 'member' | 'field' | 'actual' | 'allowed' | 'denied' | 'description'
>;

const BRAND = Symbol.for('allowed-for:CallNotAllowedError');

/** A guard refused a call, and the body did not run. Match on `code` and the fields: the message may be reworded. */
export class CallNotAllowedError extends Error {
  declare readonly code: 'ERR_CALL_NOT_ALLOWED';
  /** `value`: the field holds a refused value. `unset`: it holds none. `condition`: a predicate gave `false`. */
  declare readonly reason: 'value' | 'unset' | 'condition';
  /** The class of the object that the call was made on. */
  declare readonly className: string;
  /** The refused member. It is `undefined` only from an `assertAllowed` that was given none. */
  declare readonly member: Key | undefined;
  /** The field that was read, unless a condition refused. */
  declare readonly field?: Key;
  /** What the field held. */
  declare readonly actual?: GuardValue;
  /** The whitelist, if `@AllowedFor` refused. */
  declare readonly allowed?: readonly GuardValue[];
  /** The denied values, if `@DeniedFor` refused. */
  declare readonly denied?: readonly GuardValue[];
  /** What has to hold, if `@AllowedWhen` refused. */
  declare readonly description?: string;

  constructor(refusal: Refusal) {
    super(`${qualify(refusal.className, refusal.member)} is not allowed: ${explain(refusal)}`);
    Object.assign(this, { code: 'ERR_CALL_NOT_ALLOWED' }, refusal);
  }
}

Object.assign(CallNotAllowedError.prototype, { name: 'CallNotAllowedError', [BRAND]: true });

// The ESM and CommonJS builds each have this class, and `instanceof` has to hold across them.
Object.defineProperty(CallNotAllowedError, Symbol.hasInstance, {
  value(this: unknown, value: unknown): boolean {
    return this === CallNotAllowedError ? BRAND in Object(value) : Object[Symbol.hasInstance].call(this, value);
  },
});

function explain({ field, actual, allowed, denied = [], description }: Refusal): string {
  if (description) return `expected that ${printable(description)}`;
  const expected = allowed ? showList(allowed) : `a value other than ${showList(denied)}`;
  return `${printable(field)} is ${show(actual)}, expected ${expected}`;
}

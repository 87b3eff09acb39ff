import type { Key } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { printable, qualify, show, showList } from '../core/text.js';
import type { GuardValue } from './rule.js';

/** The facts of a refusal: the fields of a {@link CallNotAllowedError}. */
export type Refusal = Pick<
  CallNotAllowedError,
  'reason' | 'className' | 'member' | 'field' | 'actual' | 'allowed' | 'denied' | 'description'
>;

/** A guard refused a call, and the body did not run. Match on `code` and the fields: the message may be reworded. */
export interface CallNotAllowedError extends Error {
  readonly code: 'ERR_CALL_NOT_ALLOWED';
  /** `value`: the field holds a refused value. `unset`: it holds none. `condition`: a predicate gave `false`. */
  readonly reason: 'value' | 'unset' | 'condition';
  /** The class of the object that the call was made on. */
  readonly className: string;
  /** The refused member. It is `undefined` only from an `assertAllowed` that was given none. */
  readonly member: Key | undefined;
  /** The field that was read, unless a condition refused. */
  readonly field?: Key;
  /** What the field held. */
  readonly actual?: GuardValue;
  /** The whitelist, if `@AllowedFor` refused. */
  readonly allowed?: readonly GuardValue[];
  /** The denied values, if `@DeniedFor` refused. */
  readonly denied?: readonly GuardValue[];
  /** What has to hold, if `@AllowedWhen` refused. */
  readonly description?: string;
}

const Built = class CallNotAllowedError extends Error {
  constructor(refusal: Refusal) {
    super(`${qualify(refusal.className, refusal.member)} is not allowed: ${explain(refusal)}`);
    Object.assign(this, { code: 'ERR_CALL_NOT_ALLOWED' }, refusal);
  }
};

// Spelled out, so that the name survives a minifier.
Built.prototype.name = 'CallNotAllowedError';

/** The class of a refusal. The ESM and CommonJS builds share it, so `instanceof` holds across them. */
export const CallNotAllowedError = shared('error', Built) as {
  new (refusal: Refusal): CallNotAllowedError;
  readonly prototype: CallNotAllowedError;
};

function explain({ field, actual, allowed, denied = [], description }: Refusal): string {
  if (description) return `expected that ${printable(description)}`;
  return `${printable(field)} is ${show(actual)}, expected ${allowed ? '' : 'a value other than '}${showList(allowed ?? denied)}`;
}

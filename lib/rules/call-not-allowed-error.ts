// The error of a refusal, and its words.
import type { Key } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { printable, qualify, show, showList } from '../core/text.js';
import { toJsonValue } from './values.js';
import type { GuardValue, JsonValue } from './values.js';

/** The facts of a refusal: the fields of a `CallNotAllowedError`. */
export type RefusalFacts = Pick<
  CallNotAllowedError,
  'reason' | 'className' | 'member' | 'field' | 'actual' | 'allowed' | 'denied' | 'description'
>;

/**
 * A guard refused a call, and the body did not run. Match on `code` and the fields: the message may be reworded.
 *
 * An error may reach a client, so `message` and `stack` show no field, value or list. Those are in `cause`, `field`,
 * `actual`, `allowed`, `denied` and `description`, which JSON and a spread leave out.
 */
export interface CallNotAllowedError<Member extends Key | undefined = string | symbol | undefined> extends Error {
  readonly code: 'ERR_CALL_NOT_ALLOWED';
  /**
   * `value`: the field holds a refused value. `unset`: it holds none, or there is no record. `condition`: a predicate,
   * a boolean or a `whenAny` does not hold. `changed`: `perform` found that the stored row is no longer as it was loaded.
   */
  readonly reason: 'value' | 'unset' | 'condition' | 'changed';
  /** The class of the object that the call was made on, or the name of the policy. */
  readonly className: string;
  /** The refused member or action. It is `undefined` only from an `assertAllowed` that was given none. */
  readonly member: Member;
  /** The field that was read, unless a condition refused, there is no record, or it has changed. */
  readonly field?: Key;
  /** What the field held, unless that was an object. A time is an ISO string. */
  readonly actual?: GuardValue;
  /** The whitelist, if `@AllowedFor` refused. */
  readonly allowed?: readonly GuardValue[];
  /** The denied values, if `@DeniedFor` refused. */
  readonly denied?: readonly GuardValue[];
  /** What has to hold, if the rule that refused has no list. */
  readonly description?: string;
  /** The rule's `message`, or else words such as `'ship is not allowed'`, which show no field or value. */
  readonly publicMessage: string;
  /** Its message has the details for a developer, such as `status is 'draft', expected 'paid'`. */
  readonly cause: Error;
  /** What GraphQL sends beside the message. It has the `code`. */
  extensions: Record<string, unknown>;
}

const CODE = 'ERR_CALL_NOT_ALLOWED';

/** The refusals whose rule has a `message`, with that text. */
const ownMessages = shared('messages', new WeakMap<object, string>());

const Built = class CallNotAllowedError extends Error {
  constructor(facts: RefusalFacts, advice: readonly string[] = []) {
    const { reason, className, member, ...details } = facts;
    // An anonymous function has an empty name.
    super(`${member === '' ? `A call on ${printable(className)}` : qualify(className, member)} is not allowed`);
    Object.assign(this, { code: CODE, reason, className, member });
    const cause = new Error(reasonInWords(facts) + (advice.length > 0 ? `. ${advice.join(' ')}` : ''));
    // With no frames, consoles and test runners show the cause as one line.
    cause.stack = `Error: ${cause.message}`;
    for (const [key, value] of Object.entries({ ...details, cause, extensions: { code: CODE } }))
      Object.defineProperty(this, key, { value, writable: true, configurable: true });
  }

  get publicMessage(): string {
    return ownMessages.get(this) ?? publicMessageFor((this as unknown as RefusalFacts).member);
  }
};

// It is spelled out to survive a minifier, and defined because assigning it fails where `Error.prototype` is frozen.
Object.defineProperty(Built.prototype, 'name', {
  value: 'CallNotAllowedError',
  writable: true,
  enumerable: true,
  configurable: true,
});

const Shared = shared('error', Built);

/**
 * The class of a refusal. The ESM and CommonJS builds share it, so `instanceof` holds across them.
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
 * try {
 *   new Order().ship();
 * } catch (error) {
 *   if (!(error instanceof CallNotAllowedError)) throw error;
 *   [error.member, error.actual, error.allowed]; // => [ 'ship', 'draft', [ 'paid' ] ]
 * }
 * ```
 */
export const CallNotAllowedError = Shared as unknown as {
  new (refusal: RefusalFacts): CallNotAllowedError;
  readonly prototype: CallNotAllowedError;
};

/** @param advice Sentences to end the details with. */
export function createRefusal(facts: RefusalFacts, advice: readonly string[]): CallNotAllowedError {
  return new Shared(facts, advice) as CallNotAllowedError;
}

/** What a client may be told of a refusal whose rule has no `message`. */
export function publicMessageFor(member: Key | undefined): string {
  return `${printable(member || 'The call')} is not allowed`;
}

/** Gives a refusal the words of its rule's `message`. */
export function reword(refusal: CallNotAllowedError, message: string): void {
  refusal.message = message;
  ownMessages.set(refusal, message);
}

function reasonInWords(facts: RefusalFacts): string {
  const { reason, field, actual, description } = facts;
  if (reason === 'changed') return 'the record has changed';
  if (field === undefined) return description ? expectedInWords(facts) : 'there is no object to check';
  const held = reason === 'value' && actual === undefined ? 'an object' : show(actual);
  return `${printable(field)} is ${held}, ${expectedInWords(facts)}`;
}

function expectedInWords({ allowed, denied = [], description }: RefusalFacts): string {
  if (description) return `expected that ${printable(description)}`;
  if (allowed) return `expected ${showList(allowed) || 'a value in a list that is empty'}`;
  return `expected a value${denied.length > 0 ? ` other than ${showList(denied)}` : ''}`;
}

/** What a refusal knows about the rule and the value, which a client sees only with `expose`. */
export interface Details {
  field?: string;
  actual?: JsonValue;
  allowed?: JsonValue[];
  denied?: JsonValue[];
  description?: string;
}

export function detailsOf({ field, actual, allowed, denied, description }: RefusalFacts): Details {
  const details: Details = {};
  if (field !== undefined) details.field = String(field);
  if (actual !== undefined) details.actual = toJsonValue(actual);
  if (allowed) details.allowed = allowed.map(toJsonValue);
  if (denied) details.denied = denied.map(toJsonValue);
  if (description) details.description = description;
  return details;
}

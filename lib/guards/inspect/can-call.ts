import { isKey, isObject, toKey } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { memberNames, receiverOf } from '../../core/registry/lookup.js';
import { showKind } from '../../core/results.js';
import { failer } from '../../core/text.js';
import { failedAssertion } from '../../rules/assertion.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import { firstFailure } from '../../rules/evaluate.js';
import { mistakeIn, refusalOfNothing, rejectMistake } from '../../rules/refusal.js';
import type { Verdict } from '../../rules/refusal.js';
import { startStackAt } from '../../rules/stack.js';
import { isAction, placeOf, testOfClause } from '../enforce/clause.js';
import { findGuarded, clausesIn } from '../enforce/member-rules.js';
import { verdictOnCall } from '../enforce/refuse.js';
import type { MemberType } from '../types/field-types.js';
import { findCall } from './find-rules.js';
import type { CallOptions, Found } from './find-rules.js';

/** A member of `T`: a public one, a private or protected one, or a name known only at run time. */
export type MemberName<T, Name> = keyof T | (Name & (string extends Name ? unknown : IfMember<T, Name>));

// Inside a class, `T` is the type parameter `this`, on which a plain conditional type would stay undecided.
// Indexing into one makes the compiler go by the class instead.
type IfMember<T, Name> = (T extends unknown
  ? { ok: unknown extends MemberType<T, Name> ? never : unknown }
  : never)['ok'];

function passes({ clauses, subject }: Pick<Found, 'clauses' | 'subject'>, key: Key): boolean {
  const failure = firstFailure(clauses.map(testOfClause), subject);
  // Naming the class takes time, so it waits for a mistake.
  if (failure && mistakeIn(failure)) rejectMistake(failure, placeOf(failure.rule, subject, key));
  return !failure;
}

function verdictOf({ clauses, subject }: Found, key: Key): Verdict | undefined {
  const failure = firstFailure(clauses.map(testOfClause), subject);
  return failure && verdictOnCall(failure, subject, key);
}

/**
 * Whether the guards would let this call through now. It builds no error, and runs no body or handler.
 *
 * @param receiver An instance, or a class for its statics. `null` and `undefined` give `false`.
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * canCall(new Order(), 'ship'); // => false
 * ```
 */
export function canCall<T extends object, Name extends string = never>(
  receiver: T | null | undefined,
  member: MemberName<T, Name>,
  options?: CallOptions,
): boolean {
  if (receiver === undefined || receiver === null) return false;
  return passes(findCall('canCall', receiver, member, options), toKey(member));
}

/**
 * The refusal that this call would meet now, or `undefined` if it is allowed. It does not use `error`.
 *
 * @param receiver An instance, or a class for its statics. `null` and `undefined` are refused as `unset`.
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * whyNot(new Order(), 'ship')?.allowed; // => [ 'paid' ]
 * ```
 */
export function whyNot<T extends object, Name extends string = never>(
  receiver: T | null | undefined,
  member: MemberName<T, Name>,
  options?: CallOptions,
): CallNotAllowedError | undefined {
  const error =
    (receiver === undefined || receiver === null) && isKey(member)
      ? refusalOfNothing({ className: '', member: toKey(member) })
      : verdictOf(findCall('whyNot', receiver, member, options), toKey(member))?.refusal;
  if (error) startStackAt(error, whyNot);
  return error;
}

/**
 * Throws the error that this call would be refused with now. It uses a rule's `error`, but not its `onRefused`.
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
 * assertCanCall(new Order(), 'ship'); // throws CallNotAllowedError
 * ```
 */
export function assertCanCall<T extends object, Name extends string = never>(
  receiver: T,
  member: MemberName<T, Name>,
  options?: CallOptions,
): void {
  const verdict = verdictOf(findCall('assertCanCall', receiver, member, options), toKey(member));
  if (verdict) throw failedAssertion(verdict, assertCanCall);
}

/**
 * The names of the guarded methods that `receiver` may call now. Unguarded methods, accessors and methods with rules
 * on an argument are left out.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('draft', { field: 'status' })
 *   pay() {}
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * allowedActions(new Order()); // => [ 'pay' ]
 * ```
 */
export function allowedActions<T extends object>(receiver: T): ActionName<T>[] {
  if (!isObject(receiver))
    failer('allowedActions')(`the receiver is ${showKind(receiver)}. Pass an instance or a class.`);
  return memberNames(receiver).filter(key => {
    const declaration = findGuarded(receiver, key);
    const clauses = clausesIn(declaration, 'value');
    return isAction(clauses) && passes({ clauses, subject: receiverOf(declaration, receiver) }, key);
  }) as ActionName<T>[];
}

// Not `keyof T`: private methods are listed too.
type ActionName<T> = string | Extract<keyof T, symbol>;

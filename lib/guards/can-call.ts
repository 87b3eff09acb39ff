// The questions about a call. They run the tests of its clauses without its wrapper.
import { methodOf } from '../core/methods.js';
import { isFunction, isKey, isObject, toKey } from '../core/objects.js';
import type { Key } from '../core/objects.js';
import { aKey, checkOptions, orUndefined } from '../core/options.js';
import type { Schema } from '../core/options.js';
import { hasOtherVersion } from '../core/shared.js';
import { failer, labelOf, show, showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { MemberType } from '../core/types.js';
import type { Declaration } from '../decorate/declarations.js';
import { findProperty, memberNames, receiverOf } from '../decorate/lookup.js';
import type { TargetOptions } from '../decorate/lookup.js';
import type { CallNotAllowedError } from '../rules/call-not-allowed-error.js';
import { firstFailure } from '../rules/evaluate.js';
import { failedAssertion, mistakeIn, refusalOfNothing, rejectMistake, startStackAt } from '../rules/refusal.js';
import { isOnField } from '../rules/rule.js';
import type { Failure } from '../rules/rule.js';
import { anySide } from './arguments.js';
import {
  clausesIn,
  findGuarded,
  isAction,
  isOnArgument,
  isRule,
  mainClausesIn,
  placeOf,
  testOfClause,
} from './clauses.js';
import type { Clause } from './clauses.js';
import { refusalOfCall } from './wrapper.js';

/**
 * A member of `T`: a public one, a private or protected one, or a name known only at run time.
 * `MemberName<{ ship(): void }, 'shp'>` is `'ship'`.
 */
export type MemberName<T, Name> = keyof T | (Name & (string extends Name ? unknown : IfMember<T, Name>));

/**
 * Inside a class, `T` is the type parameter `this`, on which a plain conditional type would stay undecided.
 * Indexing into one makes the compiler go by the class instead.
 * `IfMember<{ ship(): void }, 'shp'>` is `never`.
 */
type IfMember<T, Name> = (T extends unknown
  ? { ok: unknown extends MemberType<T, Name> ? never : unknown }
  : never)['ok'];

function failureOf({ clauses, subject }: Pick<Found, 'clauses' | 'subject'>): Failure | undefined {
  return firstFailure(clauses.map(testOfClause), subject);
}

function passes(found: Pick<Found, 'clauses' | 'subject'>, key: Key): boolean {
  const failure = failureOf(found);
  // Naming the class takes time, so it waits for a mistake.
  if (failure && mistakeIn(failure)) rejectMistake(failure, placeOf(failure.rule, found.subject, key));
  return !failure;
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
  let refusal: CallNotAllowedError | undefined;
  if ((receiver === undefined || receiver === null) && isKey(member)) {
    refusal = refusalOfNothing({ className: '', member: toKey(member) });
  } else {
    const found = findCall('whyNot', receiver, member, options);
    const failure = failureOf(found);
    refusal = failure && refusalOfCall(failure, found.subject, toKey(member));
  }
  if (refusal) startStackAt(refusal, whyNot);
  return refusal;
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
  const found = findCall('assertCanCall', receiver, member, options);
  const failure = failureOf(found);
  if (!failure) return;
  const { subject } = found;
  throw failedAssertion(refusalOfCall(failure, subject, toKey(member)), subject, failure.rule.error, assertCanCall);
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

/** Narrows a question about a call. */
export interface CallOptions {
  /** The side of an accessor. By default it is the getter if that has rules, and else the setter. */
  on?: 'get' | 'set' | 'both';
  /** Consider only the rules on this field. */
  field?: PropertyKey;
}

/** Narrows a question about a member's rules. */
export interface InspectOptions extends CallOptions, TargetOptions {}

export const CALL_OPTIONS: Schema<CallOptions> = {
  on: orUndefined(anySide),
  field: orUndefined(aKey),
};

/** The clauses that a call is under, and the object that they would be asked about. */
interface Found {
  readonly clauses: readonly Clause[];
  readonly subject: object;
  readonly declaration: Declaration | undefined;
}

/** Finds the rules of `holder[member]`. `caller` is the public function to name in an error. */
export function findRules(caller: string, holder: unknown, member: PropertyKey, options?: CallOptions): Found {
  if (!isKey(member)) return failer(caller)(`the member is ${show(member)}. Pass its name.`);
  if (!isObject(holder)) {
    return failer(caller)(`${showKind(holder)} has no member ${show(member)}. Pass an instance or a class.`);
  }
  const key = toKey(member);
  const declaration = findGuarded(holder, key);
  const isPlain = declaration && options === undefined;
  const clauses = isPlain ? mainClausesIn(declaration) : clausesAskedFor(caller, holder, key, declaration, options);
  return { clauses, subject: receiverOf(declaration, holder), declaration };
}

/** Like `findRules`, for a question about a call. Those are given no arguments, so a rule on one has no answer. */
function findCall(caller: string, holder: unknown, member: PropertyKey, options?: CallOptions): Found {
  const found = findRules(caller, holder, member, options);
  const onArgument = (options ? clausesIn(found.declaration, 'value') : found.clauses).find(isOnArgument);
  if (!onArgument?.action) return found;
  const { arg, action } = onArgument;
  return failer(`${caller} on ${labelOf(holder, toKey(member))}`)(
    `it has rules on args[${arg}], which this question is not given. Ask the policy ${show(action.className)} about the record and ${show(action.member)}.`,
  );
}

function clausesAskedFor(
  caller: string,
  holder: object,
  key: Key,
  declaration: Declaration | undefined,
  options: CallOptions | undefined,
): readonly Clause[] {
  const fail: Fail = problem => failer(`${caller} on ${labelOf(holder, key)}`)(problem);
  if (!declaration && !(key in holder)) fail(`there is no such member. ${hintFor(holder, key)}`);
  if (!declaration && hasOtherVersion()) {
    fail(
      'two versions of allowed-for are loaded, and this one cannot see whether the other guards that member. Install only one, which `npm ls allowed-for` shows.',
    );
  }
  checkOptions(options ?? {}, CALL_OPTIONS, fail);
  const { on, field } = options ?? {};
  if (on && methodOf(findProperty(holder, key)))
    fail(`{ on } is ${show(on)}, but a method has no sides. Remove { on }.`);
  return clausesOnField(clausesOn(declaration, on), field);
}

export function clausesOnField(clauses: readonly Clause[], field: CallOptions['field']): readonly Clause[] {
  if (field === undefined) return clauses;
  return clauses.filter(clause => isRule(clause) && isOnField(clause) && clause.source.field === toKey(field));
}

function clausesOn(declaration: Declaration | undefined, on: CallOptions['on']): readonly Clause[] {
  if (on === 'both') return [...new Set(clausesIn(declaration, 'get').concat(clausesIn(declaration, 'set')))];
  return on ? clausesIn(declaration, on) : mainClausesIn(declaration);
}

function hintFor(holder: object, key: Key): string {
  const otherSide: unknown = isFunction(holder) ? holder.prototype : holder.constructor;
  if (!isObject(otherSide) || !(key in otherSide)) return 'Check the spelling of its name.';
  return isFunction(holder)
    ? 'The instances of this class have one. Ask about an instance.'
    : 'Its class has a static one. Ask about the class, with { static: true } for its rules.';
}

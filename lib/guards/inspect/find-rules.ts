import { methodOf } from '../../core/methods.js';
import { isFunction, isKey, isObject, toKey } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { aKey, checkOptions, orUndefined } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { findProperty, receiverOf } from '../../core/registry/lookup.js';
import type { TargetOptions } from '../../core/registry/lookup.js';
import { showKind } from '../../core/results.js';
import { hasOtherVersion } from '../../core/shared.js';
import { failer, labelOf, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { isOnField } from '../../rules/rule.js';
import { anySide } from '../arguments/options.js';
import { isOnArgument, isRule } from '../enforce/clause.js';
import type { Clause } from '../enforce/clause.js';
import { findGuarded, mainClausesIn, clausesIn } from '../enforce/member-rules.js';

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
export interface Found {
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
export function findCall(caller: string, holder: unknown, member: PropertyKey, options?: CallOptions): Found {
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

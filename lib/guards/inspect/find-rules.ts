import { methodOf } from '../../core/methods.js';
import { isFunction, isKey, isObject, toKey } from '../../core/objects.js';
import type { Key } from '../../core/objects.js';
import { aKey, checkOptions, orUndefined } from '../../core/options.js';
import type { Schema } from '../../core/options.js';
import type { Declaration } from '../../core/registry/declaration.js';
import { findProperty, receiverOf } from '../../core/registry/lookup.js';
import type { TargetOptions } from '../../core/registry/lookup.js';
import { failer, labelOf, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { findGuarded, mainRulesIn, rulesIn } from '../enforce/member-rules.js';
import { anySide } from '../rules/options.js';
import { fieldOf, isOnArgument } from '../rules/rule.js';
import type { Rule } from '../rules/rule.js';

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

/** The rules that a call is under, and the object that they would be asked about. */
export interface Found {
  readonly rules: readonly Rule[];
  readonly subject: object;
  readonly declaration: Declaration | undefined;
}

/** Finds the rules of `holder[member]`. `caller` is the public function to name in an error. */
export function findRules(caller: string, holder: unknown, member: PropertyKey, options?: CallOptions): Found {
  if (!isKey(member)) return failer(caller)(`the member is ${show(member)}. Pass its name.`);
  if (!isObject(holder)) {
    return failer(caller)(`${show(holder)} has no member ${show(member)}. Pass an instance or a class.`);
  }
  const key = toKey(member);
  const declaration = findGuarded(holder, key);
  const isPlain = declaration && options === undefined;
  const rules = isPlain ? mainRulesIn(declaration) : rulesAskedFor(caller, holder, key, declaration, options);
  return { rules, subject: receiverOf(declaration, holder), declaration };
}

/** Like `findRules`, for a question about a call. Those are given no arguments, so a rule on one has no answer. */
export function findCall(caller: string, holder: unknown, member: PropertyKey, options?: CallOptions): Found {
  const found = findRules(caller, holder, member, options);
  const origin = (options ? rulesIn(found.declaration, 'value') : found.rules).find(isOnArgument)?.origin;
  if (!origin) return found;
  return failer(`${caller} on ${labelOf(holder, toKey(member))}`)(
    `it has rules on args[${origin.arg}], which this question is not given. Ask the policy ${show(origin.policy)} about the record and ${show(origin.action)}.`,
  );
}

function rulesAskedFor(
  caller: string,
  holder: object,
  key: Key,
  declaration: Declaration | undefined,
  options: CallOptions | undefined,
): readonly Rule[] {
  const fail: Fail = problem => failer(`${caller} on ${labelOf(holder, key)}`)(problem);
  if (!declaration && !(key in holder)) fail(`there is no such member. ${hintFor(holder, key)}`);
  checkOptions(options ?? {}, CALL_OPTIONS, fail);
  const { on, field } = options ?? {};
  if (on && methodOf(findProperty(holder, key)))
    fail(`{ on } is ${show(on)}, but a method has no sides. Remove { on }.`);
  return rulesOnField(rulesOn(declaration, on), field);
}

export function rulesOnField(rules: readonly Rule[], field: CallOptions['field']): readonly Rule[] {
  return field === undefined ? rules : rules.filter(rule => fieldOf(rule) === toKey(field));
}

function rulesOn(declaration: Declaration | undefined, on: CallOptions['on']): readonly Rule[] {
  if (on === 'both') return [...new Set(rulesIn(declaration, 'get').concat(rulesIn(declaration, 'set')))];
  return on ? rulesIn(declaration, on) : mainRulesIn(declaration);
}

function hintFor(holder: object, key: Key): string {
  const otherSide: unknown = isFunction(holder) ? holder.prototype : holder.constructor;
  if (!isObject(otherSide) || !(key in otherSide)) return 'Check the spelling of its name.';
  return isFunction(holder)
    ? 'The instances of this class have one. Ask about an instance.'
    : 'Its class has a static one. Ask about the class, with { static: true } for its rules.';
}

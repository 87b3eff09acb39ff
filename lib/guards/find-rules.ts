import type { Declaration } from '../core/declarations.js';
import { findDeclaration, findProperty, type TargetOptions } from '../core/lookup.js';
import { methodOf } from '../core/methods.js';
import { isFunction, isKey, isObject, toKey, type Key } from '../core/objects.js';
import { checkOptions, type OptionTypes } from '../core/options.js';
import { failer, labelOf, show, type Fail } from '../core/text.js';
import { mainRulesIn, rulesIn } from './policy.js';
import type { Rule } from './rule.js';

/** Narrows a question about a call. */
export interface CallOptions {
  /** The side of an accessor. By default it is the getter if that has rules, and else the setter. */
  on?: 'get' | 'set' | 'both';
  /** Consider only the rules on this field. */
  field?: PropertyKey;
}

/** Narrows a question about a member's rules. */
export interface InspectOptions extends CallOptions, TargetOptions {}

export const CALL_OPTIONS: OptionTypes = {
  on: 'string or undefined',
  field: 'string or symbol or number or undefined',
};

/** The rules that `holder[member]` is under. `caller` is the public function to name in an error. */
export function findRules(
  caller: string,
  holder: unknown,
  member: PropertyKey,
  options: CallOptions | undefined,
): readonly Rule[] {
  if (!isKey(member)) return failer(caller)(`the member is ${show(member)}. Pass its name.`);
  if (!isObject(holder))
    return failer(caller)(`${show(holder)} has no member ${show(member)}. Pass an instance or a class.`);
  const key = toKey(member);
  const declaration = findDeclaration(holder, key);
  if (declaration && options === undefined) return mainRulesIn(declaration);

  const fail: Fail = problem => failer(`${caller} on ${labelOf(holder, key)}`)(problem);
  if (!declaration && !(key in holder)) fail(`there is no such member. ${hintFor(holder, key)}`);
  checkOptions(options ?? {}, CALL_OPTIONS, fail);
  const { on, field } = options ?? {};
  if (![undefined, 'get', 'set', 'both'].includes(on)) fail(`{ on } is ${show(on)}. Pass 'get', 'set' or 'both'.`);
  if (on && methodOf(findProperty(holder, key))) fail('a method has no sides. Remove { on }.');
  const rules = rulesOn(declaration, on);
  return field === undefined ? rules : rules.filter(rule => rule.field === toKey(field));
}

function rulesOn(declaration: Declaration | undefined, on: CallOptions['on']): readonly Rule[] {
  if (on === 'both') return [...new Set(rulesIn(declaration, 'get').concat(rulesIn(declaration, 'set')))];
  return on ? rulesIn(declaration, on) : mainRulesIn(declaration);
}

function hintFor(holder: object, key: Key): string {
  const otherSide: unknown = isFunction(holder) ? holder.prototype : holder.constructor;
  if (!isObject(otherSide) || !(key in otherSide)) return 'Check the spelling.';
  return isFunction(holder) ? 'Ask about an instance.' : 'Ask about the class, with { static: true } for its rules.';
}

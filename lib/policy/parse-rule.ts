// Checks one plain rule, and gives the rules that it stands for: a condition, a choice, or one for each of its fields.
import { hasOwn, isFunction, isPlainObject } from '../core/objects.js';
import type { Fields, Method } from '../core/objects.js';
import { aBoolean, checkOption, orUndefined } from '../core/options.js';
import type { OptionType, Schema } from '../core/options.js';
import { joinWords, printable, show } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { followerOf } from '../rules/evaluate.js';
import type { Place } from '../rules/refusal.js';
import { aMessage, anErrorMaker, UNDESCRIBED } from '../rules/rule.js';
import type { Choice, CommonToRules, Cures, Handler, Rule, RuleOnField, Source, Whitelist } from '../rules/rule.js';
import { spellingMatcherOf } from '../rules/spellings.js';
import { fieldsOf } from './patterns.js';
import type { PatternField } from './patterns.js';
import type { PolicyRule } from './types/pattern-types.js';

/** The action that is being defined. */
export interface ActionSite extends Place {
  /** The policy's own, for a rule that has none. */
  readonly error: Handler | undefined;
  readonly fail: Fail;
}

type PlainRule = PolicyRule<unknown>;

const aTest: OptionType<PlainRule['when']> = {
  accepts: (value): value is PlainRule['when'] =>
    isPlainObject(value) || isFunction(value) || typeof value === 'boolean',
  expected:
    'a pattern, which is an object literal, a predicate, true or false. If you imported it, look for a circular import',
};

const RULE_KEYS: Schema<PlainRule> = {
  when: aTest,
  unless: aTest,
  whenAny: { accepts: (value): value is [] => Array.isArray(value), expected: 'a list of patterns and booleans' },
  optional: orUndefined(aBoolean),
  loose: orUndefined(aBoolean),
  message: aMessage,
  error: anErrorMaker,
  description: orUndefined({
    accepts: (value): value is string => typeof value === 'string' && value !== '',
    expected: "words that say what has to hold, such as 'it has items'",
  }),
  leadsTo: orUndefined({
    accepts: (value): value is PlainRule['leadsTo'] => isPlainObject(value),
    expected: "the fields with their new values, as in { status: 'paid' }",
  }),
};

export function parseRule(rule: object, site: ActionSite): Rule[] {
  const { fail } = site;
  checkRule(rule, fail);
  const { when, unless, whenAny, optional = false, loose, message, error = site.error, description } = rule;
  const options: RuleOptions = { optional, loose, message, error, description, place: site };
  const tests = Number(when !== undefined) + Number(unless !== undefined) + Number(whenAny !== undefined);
  if (tests !== 1) {
    fail(
      `a rule has ${tests} of { when }, { unless } and { whenAny }. Give each rule one, or write true if any record allows the action.`,
    );
  }
  const test = when ?? unless;
  const fields = isPlainObject(test) ? fieldsOf(test, when ? 'when' : 'unless', fail) : [];
  const targets = rule.leadsTo ? fieldsOf(rule.leadsTo, 'leadsTo', fail) : [];
  if (rule.leadsTo) pairWithStarts(targets, when, fields, fail);

  if (whenAny) return [choiceOf(whenAny.includes(true), alternativesIn(whenAny, fail), [], options)];
  if (typeof test === 'boolean') return [choiceOf(when === true || unless === false, [], targets, options)];
  if (isFunction(test)) {
    if (optional || loose)
      fail('a predicate has { optional } or { loose }, which only a pattern can honour. Remove that key.');
    const predicate = when ? test : negated(test);
    return [{ kind: 'when', predicate, description: description ?? UNDESCRIBED, message, error }];
  }

  if (description) fail('a pattern has { description }, which it does not need. Write { message } instead.');
  if (when) return fields.map(field => demandOn(field, options));
  if (fields.length > 1) {
    fail(
      `one { unless } has ${namesOf(fields)}, which could mean "either" or "both". Write a rule for each field to refuse on either, or a predicate to refuse on both.`,
    );
  }
  return [denialOn(fields[0], options)];
}

function checkRule(rule: object, fail: Fail): asserts rule is PlainRule {
  for (const key of Object.getOwnPropertyNames(rule)) {
    if (!hasOwn(RULE_KEYS, key)) {
      fail(
        `a rule has the unknown key ${show(key)}. If that is a field, put it inside { when }. A rule takes only ${joinWords(Object.keys(RULE_KEYS).map(show), 'and')}.`,
      );
    }
    checkOption(key, (rule as Fields)[key], RULE_KEYS[key as keyof PlainRule], fail);
  }
}

/** Gives each field of `when` its values from `leadsTo`. Beside `false` there is no pattern, so those may be any. */
function pairWithStarts(
  targets: readonly PatternField[],
  when: PlainRule['when'],
  fields: readonly PatternField[],
  fail: Fail,
): void {
  const starts = new Map<string, PatternField>();
  for (const start of fields) starts.set(start.field, start);
  for (const { field, values } of targets) {
    if (values.length === 0) fail(`{ leadsTo } has no value for ${printable(field)}. List one or more.`);
    if (when === false) continue;
    const start = starts.get(field);
    if (!when || !start || start.time) {
      return fail(
        `{ leadsTo } names ${printable(field)}, but its rule has no { when } that lists values for that field, so any value could lead there. List them, and put a check of the caller in another rule.`,
      );
    }
    start.to = values;
  }
}

function alternativesIn(items: readonly unknown[], fail: Fail): PatternField[] {
  const alternatives: PatternField[] = [];
  for (const item of items) {
    if (typeof item === 'boolean') continue;
    if (!isPlainObject(item)) return fail(`{ whenAny } lists ${show(item)}. List only patterns, true and false.`);
    const fields = fieldsOf(item, 'whenAny', fail);
    if (fields.length > 1)
      fail(`one item of { whenAny } has ${namesOf(fields)}. Give each field an item or a rule of its own.`);
    alternatives.push(fields[0]);
  }
  return alternatives;
}

function namesOf(fields: readonly PatternField[]): string {
  return joinWords(
    fields.map(({ field }) => printable(field)),
    'and',
  );
}

/** A result that is no boolean is passed on, to be reported as a mistake. */
function negated(predicate: Method): Method {
  return record => {
    const result = predicate(record);
    return typeof result === 'boolean' ? !result : result;
  };
}

// A request may make a policy, so each rule below is one object literal. Spreads would take most of its time.

/** The keys of a plain rule beside its test, and the action that has it. */
interface RuleOptions extends Pick<CommonToRules, 'message' | 'error'> {
  readonly optional: boolean;
  readonly loose: boolean | undefined;
  readonly description: string | undefined;
  readonly place: Place;
}

const cures: Cures = {
  unset: 'Load that field, or give the rule { optional: true } to read an absent one as null.',
  object: 'Await a promise first. For any other object, write a nested pattern, null alone or a predicate.',
};

/** @param targets Those of a `leadsTo` beside `when: false`. */
function choiceOf(
  isGranted: boolean,
  fields: readonly PatternField[],
  targets: readonly PatternField[],
  options: RuleOptions,
): Choice {
  const { message, error, description } = options;
  const alternatives = isGranted ? [] : fields.map(field => demandOn(field, options));
  const withheld = targets.map(target => whitelistOn({ ...target, values: [], to: target.values }, options));
  return { kind: 'any', isGranted, alternatives, withheld, description, message, error };
}

/** The rule that a field matches. */
function demandOn(field: PatternField, options: RuleOptions): RuleOnField {
  return timeRuleOn(field, false, options) ?? whitelistOn(field, options);
}

/** The rule that a field does not match. */
function denialOn(field: PatternField, options: RuleOptions): RuleOnField {
  const { message, error, loose } = options;
  const { values } = field;
  return (
    timeRuleOn(field, true, options) ?? {
      kind: 'deny',
      source: sourceOf(field, options),
      values,
      loose: loose ? values : undefined,
      allowsNull: !values.includes(null),
      spellingMatcherOf: loose === false ? undefined : spellingMatcherOf,
      cures,
      message,
      error,
    }
  );
}

function whitelistOn(field: PatternField, options: RuleOptions): Whitelist {
  const { message, error, loose } = options;
  const { values, to } = field;
  const transitions = to && [{ from: values, to }];
  const source = sourceOf(field, options);
  return { kind: 'allow', source, values, loose: loose ? values : undefined, transitions, cures, message, error };
}

function timeRuleOn(field: PatternField, isNegated: boolean, options: RuleOptions): RuleOnField | undefined {
  const { message, error } = options;
  const { time } = field;
  return time && { kind: 'time', source: sourceOf(field, options), time, isNegated, cures, message, error };
}

function sourceOf({ field, path }: PatternField, { optional, place }: RuleOptions): Source {
  const follow = followerOf(path, optional, place);
  return { field, read: undefined, path: path.length > 1 ? path : undefined, follow, isOptional: optional };
}

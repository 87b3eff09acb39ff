// One plain rule, as the rules that guards have: a condition, or a whitelist or a denial for each field.
import { hasOwn, isFunction, isPlainObject } from '../../core/objects.js';
import type { Method } from '../../core/objects.js';
import { aBoolean, checkOptions, orUndefined } from '../../core/options.js';
import type { OptionType, Schema } from '../../core/options.js';
import { joinWords, printable, show } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import { aMessage, anErrorMaker, conditionRule, denialRule, whitelistRule } from '../../rules/parse.js';
import type { Place } from '../../rules/refusal.js';
import { UNDESCRIBED } from '../../rules/rule.js';
import type { ListKind, ListRule, Rule } from '../../rules/rule.js';
import type { GuardValue } from '../../rules/values.js';
import type { PolicyRule } from '../types/pattern-types.js';
import { fieldsOf } from './patterns.js';
import type { ListedField } from './patterns.js';
import { followerOf } from './read-field.js';

/** The action that is being defined. */
export interface ActionSite extends Place {
  readonly fail: Fail;
}

type PlainRule = PolicyRule<unknown>;

const CURES: ListRule['cures'] = {
  unset: 'Load that field, or give the rule { optional: true } to read an absent one as null.',
  object: 'Await a promise first. For any other object, write a nested pattern, null alone or a predicate.',
};

const aTest: OptionType<PlainRule['when']> = {
  accepts: (value): value is PlainRule['when'] => isPlainObject(value) || isFunction(value),
  expected: 'a pattern, which is an object literal, or a predicate. If you imported it, look for a circular import',
};

const RULE_KEYS: Schema<PlainRule> = {
  when: aTest,
  unless: aTest,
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
  const key = rule.when ? 'when' : 'unless';
  const test = rule[key] as object;
  const fields = isFunction(test) ? [] : fieldsOf(test, key, fail);
  const targets = targetsOf(rule, rule.when ? fields : [], fail);
  if (isFunction(test)) return [parseCondition(test, rule, fail)];

  if (rule.description) fail('a pattern has { description }, which only a predicate needs. Write { message } instead.');
  if (rule.unless && fields.length > 1) {
    const names = joinWords(
      fields.map(({ field }) => printable(field)),
      'and',
    );
    fail(
      `one { unless } has ${names}, which could mean "either" or "both". Write a rule for each field to refuse on either, or a predicate to refuse on both.`,
    );
  }
  return fields.map(listed => parseField(rule.when ? 'allow' : 'deny', listed, targets.get(listed.field), rule, site));
}

function checkRule(rule: object, fail: Fail): asserts rule is PlainRule {
  const unknown = Reflect.ownKeys(rule).find(key => !hasOwn(RULE_KEYS, key));
  if (unknown !== undefined) {
    fail(
      `a rule has the unknown key ${show(unknown)}. If that is a field, put it inside { when }. A rule takes only ${joinWords(Object.keys(RULE_KEYS).map(show), 'and')}.`,
    );
  }
  checkOptions(rule, RULE_KEYS, fail);
  if (!rule.when && !rule.unless)
    fail('a rule has neither { when } nor { unless }. Give it one, or write true if any record allows the action.');
  if (rule.when && rule.unless) fail('a rule has both { when } and { unless }. Make them two rules in a list.');
}

/** The values of `leadsTo`, by field. */
function targetsOf(
  { leadsTo }: PlainRule,
  demanded: readonly ListedField[],
  fail: Fail,
): Map<string, readonly GuardValue[]> {
  const targets = leadsTo ? fieldsOf(leadsTo, 'leadsTo', fail) : [];
  const starts = new Set(demanded.map(({ field }) => field));
  const stray = targets.find(({ field }) => !starts.has(field));
  if (stray) {
    fail(
      `{ leadsTo } names ${printable(stray.field)}, but its rule has no { when } on that field. List the values that it starts from there.`,
    );
  }
  return new Map(targets.map(({ field, values }) => [field, values]));
}

function parseCondition(predicate: Method, rule: PlainRule, fail: Fail): Rule {
  if (rule.optional || rule.loose)
    fail('a predicate has { optional } or { loose }, which only a pattern can honour. Remove that key.');
  return conditionRule(rule.when ? predicate : negated(predicate), rule.description ?? UNDESCRIBED, rule);
}

/** A result that is no boolean is passed on, to be reported as a mistake. */
function negated(predicate: Method): Method {
  return record => {
    const result = predicate(record);
    return typeof result === 'boolean' ? !result : result;
  };
}

function parseField(
  kind: ListKind,
  { path, field, values }: ListedField,
  leadsTo: readonly GuardValue[] | undefined,
  rule: PlainRule,
  site: ActionSite,
): ListRule {
  const { optional: isOptional = false, loose, message, error } = rule;
  const list = (kind === 'allow' ? whitelistRule : denialRule)(values, { field, loose, leadsTo, message, error });
  const source = { ...list.source, isOptional, follow: followerOf(path, isOptional, site) };
  return { ...list, source, cures: CURES, ...(kind === 'deny' && { allowsNull: !values.includes(null) }) };
}

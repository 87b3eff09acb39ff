// Makes the rules of a policy out of parts that have been checked.
//
// A request may make a policy, so each rule is one object literal. Spreads would take most of the time of making one.
import { spellingMatcherOf } from '../../rules/denied-spellings.js';
import type { Place } from '../../rules/refusal.js';
import { UNDESCRIBED } from '../../rules/rule.js';
import type { Choice, CommonToRules, Condition, Cures, RuleOnField, Source, Whitelist } from '../../rules/rule.js';
import type { PatternField } from './patterns.js';
import { followerOf } from './read-field.js';

/** The keys of a plain rule beside its test, and the action that has it. */
export interface RuleOptions extends Pick<CommonToRules, 'message' | 'error'> {
  readonly optional: boolean;
  readonly loose: boolean | undefined;
  readonly description: string | undefined;
  readonly place: Place;
}

const cures: Cures = {
  unset: 'Load that field, or give the rule { optional: true } to read an absent one as null.',
  object: (field, kind) =>
    `${field} is ${kind}, which cannot be compared with the listed values. Await a promise first. For any other object, write a nested pattern, null alone or a predicate.`,
};

export function conditionOf(predicate: Condition['predicate'], options: RuleOptions): Condition {
  const { message, error, description = UNDESCRIBED } = options;
  return { kind: 'when', predicate, description, message, error };
}

/** @param targets Those of a `leadsTo` beside `when: false`. */
export function choiceOf(
  isGranted: boolean,
  fields: readonly PatternField[],
  targets: readonly PatternField[],
  options: RuleOptions,
): Choice {
  const { message, error, description } = options;
  const alternatives = isGranted ? [] : fields.map(field => demandOf(field, options));
  const withheld = targets.map(target => whitelistOf({ ...target, values: [], to: target.values }, options));
  return { kind: 'any', isGranted, alternatives, withheld, description, message, error };
}

/** The rule that a field matches. */
export function demandOf(field: PatternField, options: RuleOptions): RuleOnField {
  return timeRuleOf(field, false, options) ?? whitelistOf(field, options);
}

/** The rule that a field does not match. */
export function denialOf(field: PatternField, options: RuleOptions): RuleOnField {
  const { message, error, loose } = options;
  const { values } = field;
  return (
    timeRuleOf(field, true, options) ?? {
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

function whitelistOf(field: PatternField, options: RuleOptions): Whitelist {
  const { message, error, loose } = options;
  const { values, to } = field;
  const transitions = to && [{ from: values, to }];
  const source = sourceOf(field, options);
  return { kind: 'allow', source, values, loose: loose ? values : undefined, transitions, cures, message, error };
}

function timeRuleOf(field: PatternField, isNegated: boolean, options: RuleOptions): RuleOnField | undefined {
  const { message, error } = options;
  const { time } = field;
  return time && { kind: 'time', source: sourceOf(field, options), time, isNegated, cures, message, error };
}

function sourceOf({ field, path }: PatternField, { optional, place }: RuleOptions): Source {
  const follow = followerOf(path, optional, place);
  return { field, read: undefined, path: path.length > 1 ? path : undefined, follow, isOptional: optional };
}

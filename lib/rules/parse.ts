// Makes rules out of values and options that have been checked.
import { isClass } from '../core/methods.js';
import { isFunction, toKey } from '../core/objects.js';
import { orUndefined } from '../core/options.js';
import type { OptionType } from '../core/options.js';
import type { CommonToRules, Condition, ListKind, ListRule, Source } from './rule.js';
import { distinct } from './values.js';
import type { GuardValue } from './values.js';

type RuleOptions = Partial<CommonToRules>;

interface ListOptions extends RuleOptions {
  readonly field?: PropertyKey;
  readonly read?: Source['read'];
  readonly loose?: boolean;
  readonly leadsTo?: GuardValue | readonly GuardValue[];
}

export const aMessage: OptionType<string | (() => string) | undefined> = orUndefined({
  accepts: (value): value is string | (() => string) => typeof value === 'string' || isFunction(value),
  expected: 'a string, or a function that gives one',
});

export const anErrorMaker: OptionType<(() => Error) | undefined> = orUndefined({
  accepts: (value): value is () => Error => isFunction(value) && !isClass(value),
  expected: 'a function that makes the error, as in () => new MyError(), and not the class itself',
});

export function listRule(kind: ListKind, listed: readonly GuardValue[], options: ListOptions): ListRule {
  const values = distinct(listed);
  const loose = options.loose ? values : undefined;
  const { leadsTo } = options;
  const declared = leadsTo !== undefined && { transitions: [{ from: values, to: distinct([leadsTo].flat()) }] };
  const exact = kind === 'deny' && options.loose === false && { isExact: true };
  return { kind, source: sourceOf(options), values, loose, ...commonPartOf(options), ...declared, ...exact };
}

export function conditionRule(predicate: Condition['predicate'], description: string, options: RuleOptions): Condition {
  return { kind: 'when', predicate, description, ...commonPartOf(options) };
}

function sourceOf({ field: named, read }: ListOptions): Source {
  const field = toKey(named ?? 'genusType');
  const path = !read && typeof field === 'string' && field.includes('.') ? field.split('.') : undefined;
  return { field, read, path };
}

function commonPartOf({ message, error, onRefused, async }: RuleOptions): CommonToRules {
  return { message, error, onRefused, async };
}

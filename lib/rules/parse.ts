// Makes rules out of values and options that have been checked.
import { isClass } from '../core/methods.js';
import { isFunction, toKey } from '../core/objects.js';
import { orUndefined } from '../core/options.js';
import type { OptionType } from '../core/options.js';
import { spellingMatcherOf } from './denied-spellings.js';
import type { CommonToLists, CommonToRules, Condition, Denial, Source, Whitelist } from './rule.js';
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

export function whitelistRule(listed: readonly GuardValue[], options: ListOptions): Whitelist {
  const list = listPartOf(listed, options);
  const { leadsTo } = options;
  const declared = leadsTo !== undefined && { transitions: [{ from: list.values, to: distinct([leadsTo].flat()) }] };
  return { kind: 'allow', ...list, ...declared };
}

export function denialRule(listed: readonly GuardValue[], options: ListOptions): Denial {
  const isSpelling = options.loose === false ? undefined : spellingMatcherOf(listed);
  return { kind: 'deny', ...listPartOf(listed, options), isSpelling };
}

export function conditionRule(predicate: Condition['predicate'], description: string, options: RuleOptions): Condition {
  return { kind: 'when', predicate, description, ...commonPartOf(options) };
}

function listPartOf(listed: readonly GuardValue[], options: ListOptions): CommonToLists {
  const values = distinct(listed);
  return { source: sourceOf(options), values, loose: options.loose ? values : undefined, ...commonPartOf(options) };
}

function sourceOf({ field: named, read }: ListOptions): Source {
  const field = toKey(named ?? 'genusType');
  const path = !read && typeof field === 'string' && field.includes('.') ? field.split('.') : undefined;
  return { field, read, path };
}

function commonPartOf({ message, error, onRefused, async }: RuleOptions): CommonToRules {
  return { message, error, onRefused, async };
}

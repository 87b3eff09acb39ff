// Makes the rules of guards out of values and options that have been checked.
import { isClass } from '../core/methods.js';
import { isFunction, toKey } from '../core/objects.js';
import { orUndefined } from '../core/options.js';
import type { OptionType } from '../core/options.js';
import { spellingMatcherOf } from './denied-spellings.js';
import { compilePath } from './guard-path.js';
import type { CommonToLists, CommonToRules, Condition, Cures, Denial, Source, Whitelist } from './rule.js';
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

const FIELD_CURES: Cures = {
  object: (field, kind) =>
    `${field} is ${kind}, which cannot be compared with the listed values. Use { read } to get a primitive from it, or use @AllowedWhen.`,
};

const READER_CURES: Cures = {
  object: (field, kind) =>
    `the reader of ${field} returned ${kind}, which cannot be compared with the listed values. Return a primitive: a reader cannot be async.`,
};

export function whitelistRule(listed: readonly GuardValue[], options: ListOptions): Whitelist {
  const list = listPartOf(listed, options);
  const { leadsTo } = options;
  const declared = leadsTo !== undefined && { transitions: [{ from: list.values, to: distinct([leadsTo].flat()) }] };
  return { kind: 'allow', ...list, ...declared };
}

export function denialRule(listed: readonly GuardValue[], options: ListOptions): Denial {
  const isExact = options.loose === false;
  return { kind: 'deny', ...listPartOf(listed, options), spellingMatcherOf: isExact ? undefined : spellingMatcherOf };
}

export function conditionRule(predicate: Condition['predicate'], description: string, options: RuleOptions): Condition {
  return { kind: 'when', predicate, description, ...commonPartOf(options) };
}

function listPartOf(listed: readonly GuardValue[], options: ListOptions): CommonToLists {
  const values = distinct(listed);
  const cures = options.read ? READER_CURES : FIELD_CURES;
  return {
    source: sourceOf(options),
    values,
    cures,
    loose: options.loose ? values : undefined,
    ...commonPartOf(options),
  };
}

function sourceOf({ field: named, read }: ListOptions): Source {
  const field = toKey(named ?? 'genusType');
  const path = !read && typeof field === 'string' && field.includes('.') ? field.split('.') : undefined;
  return { field, read, path, compilePath: path && compilePath };
}

function commonPartOf({ message, error, onRefused, async }: RuleOptions): CommonToRules {
  return { message, error, onRefused, async };
}

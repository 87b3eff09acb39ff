// Random policies, rows and callers' filters, in a form that belongs to no database library.
import {
  AllowedBy,
  AllowedFor,
  AllowedWhen,
  AlwaysAllowed,
  DeniedFor,
  future,
  past,
  policyFor,
  policyOf,
} from 'allowed-for';
import { decorateMember } from 'allowed-for/wrap';
import fc from 'fast-check';

const STATUSES = ['draft', 'paid', 'Paid', '', "x') OR 1=1 --", ':status', '$ne'];
const LEVELS = [0, 1, -1, 2.5];
const TIERS = ['gold', 'basic'];
const BOOLEANS = [true, false];
/** The clock stands at this time. */
export const NOW = Date.parse('2026-06-01T12:30:00Z');
const [HOUR, DAY] = [3_600_000, 86_400_000];
const DATES = [-DAY, -HOUR, 0, 1000, HOUR, DAY].map(offset => new Date(NOW + offset));

/** What a rule may list for each field, beside `null`. A date or a relation can be compared with `null` alone. */
const COLUMNS = { id: [1, 2, 3, 4, 5, 6], status: STATUSES, level: LEVELS, held: BOOLEANS, deletedAt: [] };
const NESTED = {
  customer: [],
  'customer.id': [1, 2, 3],
  'customer.verified': BOOLEANS,
  'customer.tier': TIERS,
  'customer.region': [],
  'customer.region.open': BOOLEANS,
};

export interface Rule {
  field: string;
  isWhitelist: boolean;
  values: any[];
  optional: boolean;
  loose: true | undefined;
  isPredicate: boolean;
  /** It stands in place of the values. */
  time?: { side: 'past' | 'future'; offset: number };
}

/** A rule on a field, a boolean under `when` or `unless`, or a `whenAny`. */
export type Written = Rule | { when: boolean } | { unless: boolean } | { items: (boolean | Rule)[]; optional: boolean };

/** `raw` is, where the library has that, raw SQL for "the field is NULL, or else `id` is over 20", with no brackets. */
export interface Term {
  field: string;
  operator: 'eq' | 'ne' | 'in' | 'gt' | 'null' | 'raw';
  /** It is a list only for `in`. */
  value: any;
}

/** A row has to meet all the terms of one branch. */
export type Filter = Term[][];

export interface Case {
  /** Those on fields, wherever they stand. */
  rules: Rule[];
  policy: any;
  filter: Filter | undefined;
}

export const isNested = ({ field }: { field: string }) => field in NESTED;

/** `{ a: { b: value } }` for `a.b`. */
export const nest = (field: string, value: unknown): any =>
  field.split('.').reduceRight((inner, step) => ({ [step]: inner }), value);

/** A filter for a library that keeps a list under each of these two keys. A single part stands bare, as users write it. */
export function treeOf(filter: Filter | undefined, [and, or]: PropertyKey[], termOf: (term: Term) => unknown): any {
  const joined = (key: PropertyKey, parts: unknown[]) => (parts.length > 1 ? { [key]: parts } : parts[0]);
  const branches = filter?.map(terms => joined(and, terms.map(termOf)));
  return branches && joined(or, branches);
}

const oneIn = (times: number) => fc.constantFrom(true, ...Array(times - 1).fill(false));
const some = (values: unknown[]) => fc.subarray(values, { minLength: 1, maxLength: Math.min(values.length, 4) });

const rulesOn = (fields: object) =>
  fc.constantFrom(...Object.entries(fields)).chain(([field, values]) =>
    fc.record({
      field: fc.constant(field),
      isWhitelist: fc.boolean(),
      // No key is ever NULL.
      values: some(/\bid$/.test(field) ? values : [...values, null]),
      optional: oneIn(3),
      loose: oneIn(12).map(isLoose => isLoose || undefined),
      isPredicate: oneIn(40),
    }),
  );

const timeRules = fc.record({
  field: fc.constant('deletedAt'),
  isWhitelist: fc.boolean(),
  values: fc.constant([]),
  optional: oneIn(3),
  time: fc.record({ side: fc.constantFrom('past', 'future'), offset: fc.constantFrom(0, 0, 1000, HOUR) }),
});

/** Mostly a rule on one field, which now and then lists nothing. */
function writtenOf(onFields: fc.Arbitrary<any>): fc.Arbitrary<any> {
  const rules = fc.oneof(
    { weight: 16, arbitrary: onFields },
    { weight: 3, arbitrary: timeRules },
    { weight: 1, arbitrary: onFields.map(rule => ({ ...rule, values: [], isPredicate: false })) },
  );
  const alternatives = rules.map(rule => ({ ...rule, isWhitelist: true, isPredicate: false, loose: undefined }));
  const items = fc.array(fc.oneof({ weight: 5, arbitrary: alternatives }, oneIn(3)), { maxLength: 3 });
  const booleans = fc.constantFrom({ when: true }, { unless: false }, { when: false }, { unless: true });
  return fc.oneof(
    { weight: 15, arbitrary: rules },
    { weight: 4, arbitrary: fc.record({ items, optional: oneIn(3) }) },
    { weight: 1, arbitrary: booleans },
  );
}

function patternOf({ field, values, time }: Rule) {
  if (!time) return nest(field, values);
  return nest(field, time.side === 'past' ? past({ atLeastMs: time.offset }) : future({ moreThanMs: time.offset }));
}

function plainRuleOf(rule: Written) {
  if ('items' in rule)
    return {
      whenAny: rule.items.map(item => (typeof item === 'boolean' ? item : patternOf(item))),
      optional: rule.optional,
    };
  if (!('field' in rule)) return rule;
  const { isWhitelist, optional, loose, isPredicate } = rule;
  return isPredicate ? { when: () => true } : { [isWhitelist ? 'when' : 'unless']: patternOf(rule), optional, loose };
}

/** A guard has no other way to the rules that only a policy has. */
function guardOf(rule: any): any {
  const { field, isWhitelist, values = [], loose, isPredicate } = rule;
  if (isPredicate) return AllowedWhen(() => true, 'it holds');
  if (values.length === 0) return AllowedBy(SORTS.plain([rule]) as any, 'act');
  return (isWhitelist ? AllowedFor : DeniedFor)(values, { field, loose });
}

const guardsOf = (rules: Written[]): any => (rules.length > 0 ? rules.map(guardOf) : [AlwaysAllowed()]);

const SORTS = {
  plain: rules => policyFor<any>('Order')({ act: rules.length > 0 ? rules.map(plainRuleOf) : true }),
  class(rules) {
    class Order {
      act() {}
    }
    decorateMember(Order.prototype, 'act', ...guardsOf(rules));
    return policyOf(Order, ['act']);
  },
};

/** It is `undefined` where the definition is refused, as it is for two whitelists that share no value. */
export function policyFrom(sort: string, rules: Written[]) {
  try {
    return SORTS[sort](rules);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function termsOn(field: string, values: unknown[], operators: Term['operator'][]) {
  return fc
    .tuple(fc.constantFrom(...operators), some(values))
    .map(([operator, list]): Term => ({ field, operator, value: operator === 'in' ? list : list[0] }));
}

const COLUMN_TERMS = [
  termsOn('id', [2, 3, 4, 5, 6], ['eq', 'ne', 'in', 'gt']),
  termsOn('status', STATUSES, ['eq', 'ne', 'in', 'null', 'raw']),
  termsOn('level', LEVELS, ['eq', 'ne', 'in', 'gt', 'null', 'raw']),
  termsOn('held', BOOLEANS, ['eq', 'ne', 'null', 'raw']),
  termsOn('deletedAt', DATES, ['eq', 'gt', 'null']),
];
const NESTED_TERMS = [
  termsOn('customer', [null], ['null']),
  termsOn('customer.id', [1, 2, 3], ['eq', 'in']),
  termsOn('customer.verified', BOOLEANS, ['eq', 'null']),
];

const mixed = (columns, nested, inTwenty: number): fc.Arbitrary<any> =>
  fc.oneof({ arbitrary: columns, weight: 20 - inTwenty }, { arbitrary: nested, weight: inTwenty });

/** A library without relations still gets a few rules on them, which it has to reject. */
export function casesOf(hasRelations = false): fc.Arbitrary<Case> {
  const terms = mixed(fc.oneof(...COLUMN_TERMS), fc.oneof(...NESTED_TERMS), hasRelations ? 2 : 0);
  const branch = fc.uniqueArray(terms, { minLength: 1, maxLength: 2, selector: term => term.field.split('.')[0] });
  return fc
    .record({
      sort: fc.constantFrom('plain', 'class'),
      rules: fc.array(writtenOf(mixed(rulesOn(COLUMNS), rulesOn(NESTED), hasRelations ? 6 : 1)), { maxLength: 3 }),
      filter: fc.option(fc.array(branch, { minLength: 1, maxLength: 2 }), { nil: undefined, freq: 3 }),
    })
    .map(({ sort, rules, filter }) => ({
      sort,
      written: rules,
      rules: rules.flatMap(rule => rule.items ?? rule).filter(rule => rule.field),
      filter,
      policy: policyFrom(sort, rules),
    }))
    .filter(({ policy }) => policy !== undefined);
}

/** Forty orders, each with its customer or `null`. A field that is `undefined` is absent, where a database has that. */
export function tablesOf(hasAbsent = false) {
  const cell = (values: unknown[]) => fc.constantFrom(...values, null, ...(hasAbsent ? [undefined] : []));
  const numbered = (length: number, fields: object) =>
    fc
      .array(fc.record(fields), { minLength: length, maxLength: length })
      .map(rows =>
        rows.map((row, index): any =>
          Object.fromEntries([['id', index + 1], ...Object.entries(row).filter(([, value]) => value !== undefined)]),
        ),
      );
  const regions = [true, false, null].map((open, index) => ({ id: index + 1, open }));
  return numbered(8, { verified: cell(BOOLEANS), tier: cell(TIERS), region: cell(regions) }).chain(customers =>
    numbered(40, {
      status: cell(STATUSES),
      level: cell(LEVELS),
      held: cell(BOOLEANS),
      deletedAt: cell(DATES),
      customer: fc.oneof(cell([]), cell(customers), cell(customers), cell(customers)),
    }).map(orders => ({ regions, customers, orders })),
  );
}

/** The same tables with keys in place of the related rows, as SQL has them. */
export const withKeys = ({ regions, customers, orders }) => ({
  regions,
  customers: customers.map(({ region, ...row }) => ({ ...row, regionId: region?.id ?? null })),
  orders: orders.map(({ customer, ...row }) => ({ ...row, customerId: customer?.id ?? null })),
});

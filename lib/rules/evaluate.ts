// Compiles each rule to the one test that calls, questions and policies all use.
//
// This is on the path of every guarded call, and its shape is what makes that as cheap as an `if`. Whatever a test
// needs is a `const` of its closure, so an optimising compiler can fold it into the call site, as long as the
// functions stay small enough to be inlined. Those closures are most of the memory that a guarded method takes.
// Run `npm run bench` after changing anything here.
import { isClass } from '../core/methods.js';
import { isFunction, isObject } from '../core/objects.js';
import type { Fields, Key } from '../core/objects.js';
import type { Failure, ListRule, Rule } from './rule.js';
import type { GuardValue } from './values.js';

/** Gives the first rule that a subject fails, or `undefined`. */
export type Test = (subject: unknown) => Failure | undefined;

export type Matcher = (value: unknown) => boolean;
type Reader = (subject: unknown) => unknown;

// The usual fields have readers of their own. All others share one `subject[field]`, which V8 looks up the slow way
// once it has seen many classes or names. Only code made with `eval` would avoid that, and a content security policy
// forbids it.
const NAMED_READERS = new Map<Key, Reader>([
  ['genusType', subject => (subject as Fields).genusType],
  ['status', subject => (subject as Fields).status],
  ['state', subject => (subject as Fields).state],
  ['type', subject => (subject as Fields).type],
  ['kind', subject => (subject as Fields).kind],
]);

function readerOf({ source: { field, read, path, isAlwaysPath } }: ListRule): Reader {
  if (!path) return read ?? NAMED_READERS.get(field) ?? (subject => (subject as Fields)[field]);
  if (isAlwaysPath) return subject => follow(path, subject);
  return subject => (field in Object(subject) ? (subject as Fields)[field] : follow(path, subject));
}

function follow(path: readonly string[], subject: unknown): unknown {
  let held = subject;
  for (const step of path) held = unwrap((held as Fields | null | undefined)?.[step], held);
  return held;
}

/** A function in a field, such as a signal, stands for what it returns. A class is not one to call. */
function unwrap(held: unknown, subject: unknown): unknown {
  return isFunction(held) && !(held.prototype && isClass(held)) ? held.call(subject) : held;
}

/** The value that a rule compares. */
export function readSource(rule: ListRule, subject: unknown): unknown {
  return unwrap(readerOf(rule)(subject), subject);
}

function matcherOf(rule: ListRule): Matcher {
  const isListed = memberOf(rule.matches);
  switch (rule.kind) {
    case 'allow':
      return isListed;
    case 'deny':
      // A misspelt field, a NULL column or a relation is on no list either, and must not pass for that.
      return v => !isListed(v) && (typeof v === 'string' || (v !== undefined && v !== null && !isObject(v)));
  }
}

/** Says whether a value passes all of these rules, which are on one field. */
export function matcherOfAll(rules: readonly ListRule[]): Matcher {
  const matchers = rules.map(matcherOf);
  return value => matchers.every(passes => passes(value));
}

function memberOf(values: readonly GuardValue[]): Matcher {
  // Comparing beats a Set for short lists, but cannot find NaN.
  const all = (values.length > 8 || values.includes(NaN)) && new Set<unknown>(values);
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  if (all) return v => all.has(v);
  if (values.length === 1) return v => v === a;
  return v => v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
}

function compileList(rule: ListRule): Test {
  const read = readerOf(rule);
  const passes = matcherOf(rule);
  return subject => {
    // No function passes, so the usual value need not be tested for being one.
    let actual = read(subject);
    if (passes(actual) || (isFunction(actual) && passes((actual = unwrap(actual, subject))))) return undefined;
    return { rule, actual };
  };
}

function compile(rule: Rule): Test {
  switch (rule.kind) {
    case 'allow':
    case 'deny':
      return compileList(rule);
    case 'when': {
      const { predicate } = rule;
      return subject => {
        const actual = predicate(subject);
        return actual === true ? undefined : { rule, actual };
      };
    }
  }
}

const tests = new WeakMap<Rule, Test>();

export function testOf(rule: Rule): Test {
  let test = tests.get(rule);
  if (!test) tests.set(rule, (test = compile(rule)));
  return test;
}

/** One test that gives the first failure of these. A few are chained, which a compiler can inline. */
export function inOrder(all: readonly Test[]): Test {
  if (all.length === 0 || all.length > 8) return subject => firstFailure(all, subject);
  return all.reduce((first, second) => subject => first(subject) ?? second(subject));
}

export function firstFailure(all: readonly Test[], subject: unknown): Failure | undefined {
  for (const test of all) {
    const failure = test(subject);
    if (failure) return failure;
  }
  return undefined;
}

// Compiles each rule to the one test that calls, questions and policies all use.
//
// This is on the path of every guarded call, and its shape is what makes that as cheap as an `if`. Whatever a test
// needs is a `const` of its closure, so an optimising compiler can fold it into the call site, as long as the
// functions stay small enough to be inlined. Those closures are most of the memory that a guarded method takes.
// Run `npm run bench` after changing anything here.
import { isClass } from '../core/methods.js';
import { isFunction } from '../core/objects.js';
import type { Fields, Key } from '../core/objects.js';
import { matcherOf } from './match.js';
import type { Choice, Failure, ListRule, Rule, RuleOnField } from './rule.js';

/** Gives the first rule that a subject fails, or `undefined`. */
export type Test = (subject: unknown) => Failure | undefined;

export type Reader = (subject: unknown) => unknown;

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

/** A function in a field, such as a signal, stands for what it returns. A class is not one to call. */
export function unwrap(held: unknown, subject: unknown): unknown {
  return isFunction(held) && !(held.prototype && isClass(held)) ? held.call(subject) : held;
}

/** Most whitelists have one or two values. A policy's tests are never inlined, so saving it the call of a matcher counts. */
function compileShortWhitelist(rule: ListRule, read: Reader): Test {
  const [a, b = a] = rule.values;
  return subject => {
    let actual = read(subject);
    if (actual === a || actual === b) return undefined;
    if (isFunction(actual) && ((actual = unwrap(actual, subject)) === a || actual === b)) return undefined;
    return { rule, actual };
  };
}

function isShort({ values, loose }: ListRule): boolean {
  return (values.length === 1 || values.length === 2) && !loose?.length && !values.includes(NaN);
}

function compileField(rule: RuleOnField, read: Reader): Test {
  if (rule.kind === 'allow' && isShort(rule)) return compileShortWhitelist(rule, read);
  const passes = matcherOf(rule);
  return subject => {
    // No function that stands for a value passes, so the usual value need not be tested for being one.
    let actual = read(subject);
    if (passes(actual) || (isFunction(actual) && passes((actual = unwrap(actual, subject))))) return undefined;
    return { rule, actual };
  };
}

function compileOnField(rule: RuleOnField): Test {
  const { field, read, follow, compilePath } = rule.source;
  return compilePath ? compilePath(rule) : compileField(rule, read ?? follow ?? readerOf(field));
}

export function readerOf(field: Key): Reader {
  return NAMED_READERS.get(field) ?? (subject => (subject as Fields)[field]);
}

/** The value that a rule compares, which is what a whitelist would refuse if it listed nothing. */
export function readSource(rule: RuleOnField, subject: unknown): unknown {
  return compileOnField({ ...rule, kind: 'allow', values: [], loose: undefined })(subject)?.actual;
}

function compileChoice(rule: Choice): Test {
  if (rule.isGranted) return () => undefined;
  const alternatives = rule.alternatives.map(compileOnField);
  return subject => {
    const failures: Failure[] = [];
    for (const test of alternatives) {
      const failure = test(subject);
      if (!failure) return undefined;
      failures.push(failure);
    }
    return { rule, actual: failures };
  };
}

export function compile(rule: Rule): Test {
  switch (rule.kind) {
    case 'allow':
    case 'deny':
    case 'time':
      return compileOnField(rule);
    case 'any':
      return compileChoice(rule);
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
  const [first, second, ...others] = all;
  if (all.length === 1) return first;
  if (all.length === 2) return subject => first(subject) ?? second(subject);
  const rest = inOrder(others);
  return subject => first(subject) ?? second(subject) ?? rest(subject);
}

export function firstFailure(all: readonly Test[], subject: unknown): Failure | undefined {
  for (const test of all) {
    const failure = test(subject);
    if (failure) return failure;
  }
  return undefined;
}

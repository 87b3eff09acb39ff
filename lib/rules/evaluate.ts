// Compiles each rule to a test, which reads its field and compares the value.
//
// This is on the path of every guarded call, and its shape is what makes that as cheap as an `if`. Whatever a test
// needs is a `const` of its closure, so an optimising compiler can fold it into the call site, as long as the
// functions stay small enough to be inlined. Those closures are most of the memory that a guarded method takes.
// Run `npm run bench` after changing anything here.
import { isClass } from '../core/methods.js';
import { hasOwn, isFunction, isObject } from '../core/objects.js';
import type { Fields, Key } from '../core/objects.js';
import { isPromise } from '../core/promises.js';
import { printable, showKind } from '../core/text.js';
import { failAt } from './refusal.js';
import type { Place } from './refusal.js';
import type { Choice, Failure, ListRule, Matcher, Rule, RuleOnField } from './rule.js';
import { decimalMatcherOf, withSpellings } from './spellings.js';
import { distinct, isRecord, isSettledObject, listsNoValue } from './values.js';
import type { GuardValue } from './values.js';

/** Gives the first rule that a subject fails, or `undefined`. */
export type Test = (subject: unknown) => Failure | undefined;

type Reader = (subject: unknown) => unknown;

// The usual fields have readers of their own. All others share one `subject[field]`, which Node 20 and 22 look up the
// slow way once it has seen many classes. `Reflect.get` and destructuring are no faster. Only code made with `eval`
// would avoid that, and a content security policy forbids it.
const NAMED_READERS = new Map<Key, Reader>([
  ['genusType', subject => (subject as Fields).genusType],
  ['status', subject => (subject as Fields).status],
  ['state', subject => (subject as Fields).state],
  ['type', subject => (subject as Fields).type],
  ['kind', subject => (subject as Fields).kind],
]);

/** A function in a field, such as a signal, stands for what it returns. A class is not one to call. */
function unwrap(held: unknown, subject: unknown): unknown {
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

function compileField(rule: RuleOnField, read: Reader): Test {
  const isShort = rule.kind === 'allow' && (rule.values.length === 1 || rule.values.length === 2);
  if (isShort && !rule.loose?.length && !rule.values.includes(NaN)) return compileShortWhitelist(rule, read);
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

function readerOf(field: Key): Reader {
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

/** The comparison of a rule on one field. Tables and filters have no subject, so they use this alone. */
export function matcherOf(rule: RuleOnField): Matcher {
  switch (rule.kind) {
    case 'allow':
      return rule.loose?.length ? looseMemberOf(rule.values, rule.loose) : memberOf(rule.values);
    case 'deny': {
      // A misspelt field, a NULL column or a relation is on no list either, and must not pass for that.
      const { values, allowsNull } = rule;
      if (listsNoValue(values))
        return v => (isObject(v) ? isSettledObject(v) : v !== undefined && (allowsNull || v !== null));
      const isMember = memberOf(values);
      const isSpelling = rule.spellingMatcherOf?.(values);
      const isListed: Matcher = isSpelling ? v => isMember(v) || isSpelling(v) : isMember;
      if (allowsNull) return v => !isListed(v) && v !== undefined && !isObject(v);
      return v => !isListed(v) && (typeof v === 'string' || (v !== undefined && v !== null && !isObject(v)));
    }
    case 'time': {
      const { time, isNegated } = rule;
      return v => time.matches(v) === !isNegated;
    }
  }
}

/** Says whether a value passes all of these rules, which are on one field. */
export function matcherOfAll(rules: readonly ListRule[]): Matcher {
  const matchers = rules.map(matcherOf);
  return value => matchers.every(passes => passes(value));
}

export function passesAbsent(rule: ListRule): boolean {
  return rule.source.isOptional === true && matcherOf(rule)(null);
}

function memberOf(values: readonly GuardValue[]): Matcher {
  // Comparing beats a Set for short lists, but cannot find NaN, and would find `undefined` in an empty one.
  const all = (values.length === 0 || values.length > 8 || values.includes(NaN)) && new Set<unknown>(values);
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  if (all) return v => all.has(v);
  if (values.length === 1) return v => v === a;
  return v => v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
}

function looseMemberOf(values: readonly GuardValue[], loose: readonly GuardValue[]): Matcher {
  const isSpelling = memberOf(distinct(withSpellings(values, loose)));
  const isDecimal = decimalMatcherOf(loose);
  return v => isSpelling(v) || isDecimal(v);
}

/** How a guard reads a dotted field. */
export function compilePath(rule: RuleOnField): Test {
  const path = rule.source.path!;
  const passes = matcherOf(rule);
  return subject => {
    let held = subject;
    for (let index = 0; index < path.length; index++) {
      const next = unwrap((held as Fields | null | undefined)?.[path[index]], held);
      if (next === undefined && index > 0 && isPromise(held))
        return { rule, actual: undefined, advice: adviceOnPromise(path, index) };
      held = next;
    }
    const actual = unwrap(held, subject);
    return passes(actual) ? undefined : { rule, actual };
  };
}

function adviceOnPromise(path: readonly string[], steps: number): string {
  return `${printable(path.slice(0, steps).join('.'))} is a promise, which a path does not wait for. Keep the loaded object in a field, and name that.`;
}

// How a pattern reads a record, which may be anything that a client has sent. A guard's path takes whatever it meets
// for an object without the field, and under `optional` that would pass.

/** Gives what is at the end of the path. It throws if something on the way is neither an object nor nullish. */
export function followerOf(path: readonly string[], isOptional: boolean, place: Place): Reader {
  const read = readerAt(path, 0, place);
  return isOptional ? record => unwrap(read(record), record) ?? null : read;
}

function readerAt(path: readonly string[], index: number, place: Place): Reader {
  const read = readerOfStep(path[index]);
  if (index === path.length - 1) return index === 0 ? read : object => unwrap(read(object), object);
  const readRest = readerAt(path, index + 1, place);
  return object => {
    const held = unwrap(read(object), object);
    if (held === undefined || held === null) return undefined;
    return isRecord(held) ? readRest(held) : failOnTheWay(path, index, held, place);
  };
}

/** Every object inherits a `constructor`, which must not pass for a column of that name. */
function readerOfStep(field: string): Reader {
  const read = readerOf(field);
  return field in Object.prototype ? object => (hasOwn(object as object, field) ? read(object) : undefined) : read;
}

function failOnTheWay(path: readonly string[], index: number, held: unknown, place: Place): never {
  const [reached, wanted] = [path.slice(0, index + 1), path].map(steps => printable(steps.join('.')));
  const problem = `${reached} is ${showKind(held)}, but the rule on ${wanted} needs one loaded object there. Load that object into the field, or use a predicate.`;
  return failAt(place, held, problem);
}

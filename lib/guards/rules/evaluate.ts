// The one way to read a rule's source, and the one way to say whether a value passes.
//
// This is on the path of every guarded call, and its shape is what makes that as cheap as an `if`. Whatever a check
// needs is a `const` of its closure, so an optimising compiler can fold it into the call site, as long as the
// functions stay small enough to be inlined. Those closures are most of the memory that a guarded method takes.
// Run `npm run bench` after changing anything here.
import { isClass } from '../../core/methods.js';
import { isFunction, isObject } from '../../core/objects.js';
import type { Fields, Key } from '../../core/objects.js';
import { isPromise } from '../../core/promises.js';
import { isListRule } from './rule.js';
import type { Condition, Denial, Failure, Rule, Whitelist } from './rule.js';
import type { GuardValue } from './values.js';

/** Gives the first rule that a subject fails, or `undefined`. */
export type Check = (subject: unknown) => Failure | undefined;

type Reader = (subject: unknown) => unknown;
type Matcher = (value: unknown) => boolean;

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

function readerOf({ source: { field, read, path }, origin }: Whitelist | Denial): Reader {
  if (!path) return read ?? NAMED_READERS.get(field) ?? (subject => (subject as Fields)[field]);
  // A policy's record may come from a client, who could send a key with a dot in it.
  if (origin) return subject => follow(path, subject);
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
export function readSource(rule: Whitelist | Denial, subject: unknown): unknown {
  return unwrap(readerOf(rule)(subject), subject);
}

/** Says whether a value passes a rule. */
export function matcherOf({ kind, matches }: Whitelist | Denial): Matcher {
  const isListed = memberOf(matches);
  if (kind === 'allow') return isListed;
  // A misspelt field, a NULL column or a relation is on no list either, and must not pass for that.
  return v => !isListed(v) && (typeof v === 'string' || (v !== undefined && v !== null && !isObject(v)));
}

function memberOf(values: readonly GuardValue[]): Matcher {
  // Comparing beats a Set for short lists, but cannot find NaN.
  const all = (values.length > 8 || values.includes(NaN)) && new Set<unknown>(values);
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  if (all) return v => all.has(v);
  if (values.length === 1) return v => v === a;
  return v => v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
}

function createListCheck(rule: Whitelist | Denial): Check {
  const read = readerOf(rule);
  const passes = matcherOf(rule);
  return subject => {
    // No function passes, so the usual value need not be tested for being one.
    let actual = read(subject);
    if (passes(actual) || (isFunction(actual) && passes((actual = unwrap(actual, subject))))) return undefined;
    return { rule, actual };
  };
}

function createConditionCheck(rule: Condition): Check {
  const { predicate } = rule;
  return subject => {
    const actual = predicate(subject);
    return actual === true ? undefined : { rule, actual };
  };
}

export function createCheck(rule: Rule): Check {
  if (isListRule(rule)) return createListCheck(rule);
  if (rule.kind === 'when') return createConditionCheck(rule);
  return subject => (isRecord(subject) ? undefined : { rule, actual: subject });
}

/** A promise is a record that was not awaited. It has no fields, which some predicates would pass. */
function isRecord(subject: unknown): boolean {
  // Hardly any record has a `then`, and looking for one costs less than `isPromise`.
  return isObject(subject) && !(isFunction((subject as Fields).then) && isPromise(subject));
}

const checks = new WeakMap<Rule, Check>();

function cachedCheck(rule: Rule): Check {
  let check = checks.get(rule);
  if (!check) checks.set(rule, (check = createCheck(rule)));
  return check;
}

export function firstFailure(rules: readonly Rule[], subject: unknown): Failure | undefined {
  for (const rule of rules) {
    const failure = cachedCheck(rule)(subject);
    if (failure) return failure;
  }
  return undefined;
}

/** `firstFailure` for rules that are known in advance. A few are chained, which a compiler can inline. */
export function checkOf(rules: readonly Rule[]): Check {
  if (rules.length === 0 || rules.length > 8) return subject => firstFailure(rules, subject);
  return rules.map(cachedCheck).reduce((first, second) => subject => first(subject) ?? second(subject));
}

/**
 * `firstFailure` for the rules of a policy's action, of which the first is its `Presence`. One call site asks about
 * many actions, so nothing is folded into it, and a loop costs less than a chain of checks that call each other.
 * To be much faster, each action would need code of its own, made with `eval`.
 */
export function checkOfAction([presence, ...rules]: readonly Rule[]): Check {
  const tests = rules.map(rule =>
    isListRule(rule)
      ? { rule, read: readerOf(rule), passes: matcherOf(rule) }
      : { rule, read: (rule as Condition).predicate, passes: isTrue },
  );
  return record => {
    if (!isRecord(record)) return { rule: presence, actual: record };
    for (let index = 0; index < tests.length; index++) {
      const { rule, read, passes } = tests[index];
      let actual = read(record);
      if (passes(actual)) continue;
      if (!isFunction(actual) || !isListRule(rule) || !passes((actual = unwrap(actual, record))))
        return { rule, actual };
    }
    return undefined;
  };
}

function isTrue(result: unknown): boolean {
  return result === true;
}

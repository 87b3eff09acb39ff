// The path of a guarded call: read the field, compare, then run or refuse.
//
// Its shape is what makes it as cheap as an `if`. Whatever a check needs is a `const` of its closure, so an
// optimising compiler can fold it into the call site, as long as the functions stay small enough to be inlined.
// Run `npm run bench` after changing anything here.
import type { Declaration } from '../core/declarations.js';
import { isAsyncMember, type Part } from '../core/member.js';
import { isFunction, type Key, type Method } from '../core/objects.js';
import { rejecting } from '../core/promises.js';
import type { Stack } from './policy.js';
import { errorFor, failCall, stacks } from './refusal.js';
import { distinct, whitelistLike, type Matcher, type Rule, type RuleDefinition, type Test } from './rule.js';

type Fields = Record<Key, unknown>;

// A named read is several times faster than a computed one.
const readDefault = (self: unknown): unknown => (self as Fields).genusType;

function matcherOf(values: readonly unknown[]): Matcher {
  // Comparing beats a Set for short lists, but cannot find NaN.
  const all = (values.length > 8 || values.includes(NaN)) && new Set(values);
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  if (all) return v => all.has(v);
  if (values.length === 1) return v => v === a;
  return v => v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
}

/** Gives a fresh definition its test. */
export function compile(rule: RuleDefinition): Rule {
  const { field } = rule;
  const read = rule.read ?? (field === 'genusType' ? readDefault : self => (self as Fields)[field as Key]);
  const passes = rule.passing(matcherOf(rule.values));
  const test: Test = self => {
    let actual = read(self);
    if (passes(actual) || (isFunction(actual) && passes((actual = actual.call(self))))) return undefined;
    return { rule, actual };
  };
  return Object.assign(rule, { test });
}

/** One test for `rules`, with their whitelists as they stand in `stack`. */
function testOf(rules: readonly Rule[], stack: Stack): Test {
  return distinct(rules.map(rule => (whitelistLike(rule, stack.rules) ?? rule).test)).reduce(
    (first, second) => self => first(self) ?? second(self),
  );
}

/**
 * The wrapper that puts `rules` before `body`.
 *
 * @param stack All of the member's rules for this part, once this guard is among them.
 */
export function guardedFunction(
  declaration: Declaration,
  part: Part,
  body: Method,
  rules: readonly Rule[],
  stack: Stack,
): Method {
  const { key } = declaration;
  const test = testOf(rules, stack);
  let top = stack;
  let topTest = test;

  const plainCheck: Test = self => {
    if (self === undefined || self === null)
      failCall(declaration.owner, key, 'it was called without `this`. Use @Bound().');
    if (!stack.next) return test(self);
    // A guard written above someone else's decorator may have joined one of these whitelists since.
    while (top.next) topTest = testOf(rules, (top = top.next));
    return topTest(self);
  };
  // A class rule covers the very methods that its reader, predicate or getter is likely to call.
  const mayReenter = rules.some(
    rule => rule.viaClass && (rule.read ?? (rule.field as Key) in (declaration.owner as object)),
  );
  const check = mayReenter ? withoutReentry(plainCheck, key) : plainCheck;

  const rejects = part !== 'set' && (isAsyncMember(declaration, body) || stack.rules.some(rule => rule.async));

  // Method syntax gives a function that, like the method it replaces, is no constructor.
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      const failure = check(this);
      if (!failure) return Reflect.apply(body, this, args);

      // Refusing right here is cheapest: both capturing a stack and throwing pay for each frame. `Reflect.apply`
      // keeps V8 from inlining `errorFor`, which would make this function too large to be inlined itself.
      const error = Reflect.apply(errorFor, undefined, [failure, this, key]);
      stacks.captureStackTrace?.(error, wrapper);
      const { onRefused } = failure.rule;
      if (!onRefused) throw error;
      const result = onRefused(error, this);
      return rejects ? Promise.resolve(result) : result;
    },
  };
  const wrapper = rejects ? rejecting(guarded) : guarded;
  return wrapper;
}

/** A check may lead to one on another object, but not back to an object that is being checked. */
function withoutReentry(check: Test, key: Key): Test {
  // Only nested checks are noted, which keeps the usual call cheap. A cycle is caught on its second round.
  const nested: unknown[] = [];
  let busy = false;
  return self => {
    const isNested = busy;
    if (isNested) {
      if (nested.includes(self)) failCall(self, key, 'the rule on its class calls it. Use @AlwaysAllowed().');
      nested.push(self);
    }
    busy = true;
    try {
      return check(self);
    } finally {
      if (isNested) nested.pop();
      else busy = false;
    }
  };
}

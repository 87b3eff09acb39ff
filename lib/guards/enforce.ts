// The path of a guarded call: read the field, compare, then run or refuse.
//
// Its shape is what makes it as cheap as an `if`. Whatever a check needs is a `const` of its closure, so an
// optimising compiler can fold it into the call site. Run `npm run bench` after changing anything here.
import type { Declaration } from '../core/declarations.js';
import type { Part } from '../core/member.js';
import { isAsync, isFunction, isObject, type Key, type Method } from '../core/objects.js';
import { rejecting } from '../core/promises.js';
import { policyOf } from './policy.js';
import { errorFor, failCall, stacks } from './refusal.js';
import { distinct, whitelistLike, type Rule, type RuleDefinition, type Test } from './rule.js';

type Fields = Record<Key, unknown>;

// A named read is several times faster than a computed one.
const readDefault = (self: unknown): unknown => (self as Fields).genusType;

/** Gives a fresh definition its test. */
export function compile(rule: RuleDefinition): Rule {
  const { field, values } = rule;
  const denies = rule.kind === 'deny';
  const read = rule.read ?? (field === 'genusType' ? readDefault : self => (self as Fields)[field as Key]);
  // Comparing beats a Set for short lists, but cannot find NaN.
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  const all = (values.length > 8 || values.includes(NaN)) && new Set<unknown>(values);

  const passes = (v: unknown): boolean => {
    const listed = all
      ? all.has(v)
      : v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
    return denies ? !listed && (typeof v === 'string' || (v !== undefined && v !== null && !isObject(v))) : listed;
  };
  const test: Test = self => {
    let actual = read(self);
    if (passes(actual) || (isFunction(actual) && passes((actual = actual.call(self))))) return undefined;
    return { rule, actual };
  };
  return Object.assign(rule, { test });
}

/** One test for `rules`, with their whitelists as they stand among `declared`. */
function testOf(rules: readonly Rule[], declared: readonly Rule[]): Test {
  return distinct(rules.map(rule => (whitelistLike(rule, declared) ?? rule).test)).reduce(
    (first, second) => self => first(self) ?? second(self),
  );
}

/**
 * The wrapper that puts `rules` before `body`.
 *
 * @param declared What the member's policy holds for this part, once this guard is in it.
 */
export function guardedFunction(
  declaration: Declaration,
  part: Part,
  body: Method,
  rules: readonly Rule[],
  declared: readonly Rule[],
): Method {
  const { key, owner } = declaration;
  const policy = policyOf(declaration);
  const test = testOf(rules, declared);

  const plainCheck: Test = self => {
    if (self === undefined || self === null) failCall(undefined, key, 'it was called without `this`. Use @Bound().');
    // A guard written above someone else's decorator may have joined one of these whitelists since.
    return policy[part] === declared ? test(self) : testOf(rules, policy[part] ?? declared)(self);
  };
  // A class rule covers the very methods that its reader, predicate or getter is likely to call.
  const mayReenter = rules.some(rule => rule.viaClass && (rule.read ?? (rule.field as Key) in (owner as object)));
  const check = mayReenter ? withoutReentry(plainCheck, key) : plainCheck;

  const rejects = part !== 'set' && (isAsync(body) || rules.some(rule => rule.async));

  // Method syntax gives a function that, like the method it replaces, is no constructor.
  const { guarded }: Record<string, Method> = {
    guarded(...args) {
      const failure = check(this);
      if (!failure) return Reflect.apply(body, this, args);

      // Refusing right here is cheapest: both capturing a stack and throwing pay for each frame.
      const error = errorFor(failure, this, key);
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

function withoutReentry(check: Test, key: Key): Test {
  let checking: unknown = false;
  return self => {
    const outer = checking;
    if (outer === self) failCall(self, key, 'the rule on its class calls it. Use @AlwaysAllowed().');
    checking = self;
    try {
      return check(self);
    } finally {
      checking = outer;
    }
  };
}

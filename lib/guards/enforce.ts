// The path of a guarded call: read the field, compare, then run or refuse.
//
// Its shape is what makes it as cheap as an `if`. Whatever a check needs is a `const` of its closure, so an
// optimising compiler can fold it into the call site. Run `npm run bench` after changing anything here.
import type { Part } from '../core/member.js';
import { isAsync, isObject, type Key, type Method } from '../core/objects.js';
import { failer, printable } from '../core/text.js';
import type { Policy } from './policy.js';
import { errorFor } from './refusal.js';
import { distinct, whitelistLike, type Failure, type Rule, type RuleDefinition, type Test } from './rule.js';

type Fields = Record<Key, unknown>;

export function compile(rule: RuleDefinition): Rule {
  const { field, values } = rule;
  const denies = rule.kind === 'deny';
  // A named read is several times faster than a computed one.
  const read =
    rule.read ?? (field === 'genusType' ? self => (self as Fields).genusType : self => (self as Fields)[field as Key]);
  // Comparing beats a Set for short lists, but cannot find NaN.
  const [a, b = a, c = a, d = a, e = a, f = a, g = a, h = a] = values;
  const all = values.length > 8 || values.includes(NaN) ? new Set<unknown>(values) : undefined;

  const test: Test = self => {
    let v = read(self);
    if (typeof v === 'function') v = Reflect.apply(v, self, []);
    const listed = all
      ? all.has(v)
      : v === a || v === b || v === c || v === d || v === e || v === f || v === g || v === h;
    const passes = denies ? !listed && v !== undefined && v !== null && !isObject(v) : listed;
    return passes ? undefined : { rule, actual: v };
  };
  return { ...rule, test: rule.viaClass ? withoutReentry(rule, test) : test };
}

/** A class rule covers the very methods that its reader or predicate is likely to call. */
function withoutReentry(rule: RuleDefinition, test: Test): Test {
  let depth = 0;
  // Only nested checks are tracked, which keeps the usual one cheap. A loop is caught on its second lap.
  const nested: unknown[] = [];
  return self => {
    if (depth > 0) {
      if (nested.includes(self))
        return { rule: { ...rule, mistake: 'the rule on its class calls it. Use @AlwaysAllowed().' }, actual: {} };
      nested.push(self);
    }
    depth++;
    try {
      return test(self);
    } finally {
      if (--depth > 0) nested.pop();
    }
  };
}

/**
 * The wrapper that puts `rules` before `body`.
 *
 * @param declared What `policy[part]` holds once this guard is in it.
 */
export function guardedFunction(
  name: Key,
  body: Method,
  rules: readonly Rule[],
  policy: Policy,
  part: Part,
  declared: readonly Rule[],
): Method {
  const test = testOf(rules, declared);

  const check: Test = self => {
    if (self === undefined || self === null) failer(printable(name))('it was called without `this`. Use @Bound().');
    // A guard written above someone else's decorator may have joined one of these whitelists since.
    return policy[part] === declared ? test(self) : testOf(rules, policy[part] ?? declared)(self);
  };

  const refuse = (failure: Failure, self: unknown, entry: Method): unknown => {
    const error = errorFor(failure, self, name, entry);
    const { onRefused } = failure.rule;
    if (onRefused) return onRefused(error, self);
    throw error;
  };

  // Method syntax gives a function that, like the method it replaces, is no constructor.
  const { throwing, rejecting }: Record<string, Method> = {
    throwing(...args) {
      const failure = check(this);
      return failure ? refuse(failure, this, throwing) : Reflect.apply(body, this, args);
    },
    rejecting(...args) {
      try {
        const failure = check(this);
        if (failure) return Promise.resolve(refuse(failure, this, rejecting));
      } catch (error) {
        return Promise.reject(error);
      }
      return Reflect.apply(body, this, args);
    },
  };
  return part !== 'set' && (isAsync(body) || rules.some(rule => rule.async)) ? rejecting : throwing;
}

/** One test for `rules`, with their whitelists as they stand among `declared`. */
function testOf(rules: readonly Rule[], declared: readonly Rule[]): Test {
  return distinct(rules.map(rule => (whitelistLike(rule, declared) ?? rule).test)).reduce(
    (first, second) => self => first(self) ?? second(self),
  );
}

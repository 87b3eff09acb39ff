import { whenPlaced, type Declaration } from '../core/declarations.js';
import { createDecorator, type AnyDecorator } from '../core/decorator.js';
import { partsOf, type Change, type Member, type Part } from '../core/member.js';
import { ownProperty, type Key, type Method } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { show, type Fail } from '../core/text.js';
import { makeTransparent } from '../core/transparent.js';
import { compile, guardedFunction } from './enforce.js';
import { mainRulesIn, policyOf, rulesIn, type Policy } from './policy.js';
import { publish } from './publish.js';
import { distinct, whitelistLike, type Rule, type RuleDefinition } from './rule.js';

/** What a guard wrapper is made of, so that the next guard can replace it instead of wrapping it. */
interface Wrapper {
  readonly body: Method;
  readonly rules: readonly Rule[];
  readonly declaration: Declaration;
  readonly via: Member['via'];
}

const wrappers = shared('guard', new WeakMap<object, Wrapper>());

export const CONTRADICTION = 'it has a rule and @AlwaysAllowed(). Remove one.';

/** A guard decorator. Its rule is parsed where it is used, so that an error in it can name the member. */
export function createGuard(name: string, parse: (fail: Fail) => RuleDefinition): AnyDecorator {
  let rule: Rule | undefined;
  return createDecorator(name, member => {
    const viaClass = member.via === 'class';
    if (rule?.viaClass !== viaClass) rule = compile({ viaClass, ...parse(member.fail) });
    return guardMember(member, rule);
  });
}

function guardMember(member: Member, rule: Rule): Change {
  const { via, declaration, fail } = member;
  const policy = policyOf(declaration);
  const parts = partsToGuard(member, rule);
  if (rule.viaClass && isExempt(declaration, rule)) return {};
  if (policy.alwaysAllowed) fail(CONTRADICTION);

  // Guarding a guarded function carries on its declaration, in a copy: the first function stays as it was.
  const below = wrappers.get(member.property.value as Method);
  const continued = (via === 'function' && below?.via === via && below.declaration) || declaration;
  declaration.earlier = continued.earlier;

  const stacked: Policy = {};
  for (const part of parts) stacked[part] = { rules: addRule(rule, policyOf(continued)[part]?.rules, fail) };

  return {
    wrap(fn, part) {
      const stack = stacked[part];
      if (!stack) return fn;
      const inner = wrappers.get(fn);
      const adjacent = inner?.declaration === continued ? inner : undefined;
      const body = adjacent?.body ?? (part === 'get' ? withoutShadowing(fn, declaration.key, fail) : fn);
      const rules = [rule].concat(adjacent?.rules ?? []);
      const wrapper = makeTransparent(guardedFunction(declaration, part, body, rules, stack), fn);
      wrappers.set(wrapper, { body, rules, declaration, via });
      publish(stack.rules.concat(rulesIn(declaration.earlier, part)), wrapper);
      return wrapper;
    },
    commit() {
      for (const part of parts) {
        if (policy[part]) policy[part].next = stacked[part];
        policy[part] = stacked[part];
      }
      whenPlaced(declaration, owner => publish(mainRulesIn(declaration), owner, declaration.key));
    },
  };
}

/** `rules` with `rule` on top. A whitelist takes in the one below it on the same field, or replaces the class's. */
function addRule(rule: Rule, rules: readonly Rule[] = [], fail: Fail): readonly Rule[] {
  const below = whitelistLike(rule, rules);
  if (below && below.viaClass === rule.viaClass) {
    if (below.read !== rule.read) fail(`${show(rule.field)} has two readers. Use one.`);
    const values = distinct(rule.values.concat(below.values));
    rule = compile({ ...below, ...rule, values, onRefused: rule.onRefused ?? below.onRefused });
  }
  return [rule].concat(rules.filter(other => other !== below));
}

/** `on` has to mean the same in both modes, or flipping the compiler flag would open one side of a pair. */
function partsToGuard(member: Member, { on }: Rule): readonly Part[] {
  const parts = partsOf(member);
  if (on === undefined) {
    if (parts.length > 1 && member.via === 'descriptor')
      member.fail("it is a get/set pair. Pass { on: 'get', 'set' or 'both' }.");
    return parts;
  }
  const sides = on === 'both' ? (['get', 'set'] as const) : [on];
  if (parts[0] === 'value' || !sides.every(side => parts.includes(side))) {
    member.fail(`it cannot reach ${show(on)} from here. Remove { on }, or guard each side.`);
  }
  return sides;
}

function isExempt(declaration: Declaration, classRule: Rule): boolean {
  const { alwaysAllowed, value } = policyOf(declaration);
  const isItsField = !classRule.read && classRule.field === declaration.key;
  return alwaysAllowed || isItsField || whitelistLike(classRule, value?.rules ?? [])?.viaClass === false;
}

/** A getter that stores its result under its own name, as autobind decorators do, would be guarded only once. */
function withoutShadowing(getter: Method, key: Key, fail: Fail): Method {
  return function () {
    const self = this as Record<Key, unknown>;
    const before = ownProperty(self, key);
    const value = getter.call(self);
    if (before || !ownProperty(self, key)) return value;
    delete self[key];
    return fail('its getter replaces itself. Swap their order, or use @Bound().');
  };
}

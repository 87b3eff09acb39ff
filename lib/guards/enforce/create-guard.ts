// Where a guard's decorator begins: its rule is parsed, and then added to each member that it stands on.
import { createDecorator, type AnyDecorator } from '../../core/apply/create-decorator.js';
import type { Change, Member } from '../../core/apply/member.js';
import { functionsOf } from '../../core/methods.js';
import type { Part } from '../../core/objects.js';
import { show, warn, type Fail } from '../../core/text.js';
import type { ParsedGuard } from '../rules/parse.js';
import { propertyReadBy, type Rule } from '../rules/rule.js';
import { addRule } from './add-rule.js';
import { records } from './member-rules.js';

/** A guard decorator. Its arguments are parsed where it is first used, so that an error can name the member. */
export function createGuard(name: string, parse: (fail: Fail) => ParsedGuard): AnyDecorator {
  let parsed: ParsedGuard | undefined;
  let classRule: Rule | undefined;

  function parseAt(member: Member): { rule: Rule; parts: readonly Part[] } {
    if (!parsed) {
      parsed = parse(member.fail);
      if (parsed.warning) warn(member.label, parsed.warning);
    }
    return { rule: parsed.rule, parts: partsToGuard(member, parsed) };
  }

  return createDecorator(name, {
    member(member) {
      const { rule, parts } = parseAt(member);
      return addRule(member, rule, parts);
    },
    class(method) {
      const { rule, parts } = parseAt(method);
      return isExempt(method, rule) ? {} : addRule(method, (classRule ??= { ...rule, onClass: true }), parts);
    },
    function(member) {
      const { rule, parts } = parseAt(member);
      return addToFunction(member, rule, parts);
    },
  });
}

/** `on` has to mean the same in both modes, or flipping the compiler flag would open one side of a pair. */
function partsToGuard({ property, isPair, fail }: Member, { on }: ParsedGuard): readonly Part[] {
  const parts = functionsOf(property).map(([part]) => part);
  if (on === undefined) {
    if (isPair)
      fail(
        "it is a get/set pair, so the guard has to name a side. Pass { on: 'get' }, { on: 'set' } or { on: 'both' }.",
      );
    // A field has no function yet, and will hold one.
    return parts.length > 0 ? parts : ['value'];
  }
  if (!parts.includes('get') && !parts.includes('set')) {
    fail(`it cannot reach ${show(on)}, because only an accessor has sides. Remove { on }.`);
  }
  const sides = on === 'both' ? (['get', 'set'] as const) : [on];
  if (!sides.every(side => parts.includes(side))) {
    fail(
      `it cannot reach ${show(on)} from the ${parts[0]}ter that it stands on. Remove { on }, and guard each side by itself.`,
    );
  }
  return sides;
}

/** A class's rule leaves out a method that is marked so, and the method that it calls to get its value. */
function isExempt({ declaration }: Member, rule: Rule): boolean {
  return records.members.get(declaration)?.alwaysAllowed === true || propertyReadBy(rule) === declaration.key;
}

/** A guard on a guarded plain function takes over its rules, so that they join in the new function and not in the first. */
function addToFunction(member: Member, rule: Rule, parts: readonly Part[]): Change {
  records.plainFunctions.add(member.declaration);
  const inner = records.wrappers.get(member.property.value as object)?.declaration;
  if (!inner || !records.plainFunctions.has(inner)) return addRule(member, rule, parts);
  member.declaration.beneath = inner.beneath;
  return addRule(member, rule, parts, inner);
}

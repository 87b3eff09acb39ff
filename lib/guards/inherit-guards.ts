import { functionsOf } from '../core/methods.js';
import { parentOf } from '../core/objects.js';
import type { Class } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { siteOf } from '../decorate/change.js';
import type { Change, Member, Site } from '../decorate/change.js';
import { isOwnMethod } from '../decorate/class.js';
import type { OwnMember } from '../decorate/class.js';
import { createDecorator, rejectBareUse } from '../decorate/decorator.js';
import { declarationsOn, originalOf } from '../decorate/lookup.js';
import type { ClassOnlyDecorator } from '../decorate/types.js';
import { isAlwaysAllowed } from './clauses.js';
import { classRulesFor, clausesToKeep, hasGuardedAncestor } from './inheritance.js';
import { addRules, covering } from './install.js';

const NAME = '@InheritGuards';
const NOT_A_CLASS = 'it stands on a class, and covers all of its overrides. Move it to the class.';

/** The prototypes of the classes that have the decorator. */
const heirs = /* @__PURE__ */ shared('heirs', /* @__PURE__ */ new WeakSet<object>());

/**
 * Puts a class under its ancestors' rules. Each method or accessor keeps the rules of every version that it overrides,
 * which its own can only narrow, and a rule on an ancestor class covers its methods. Adding it never allows a call that
 * was refused. `@AlwaysAllowed()` opts a member out. A further subclass needs its own `@InheritGuards()`.
 *
 * @example
 * ```ts
 * class Order {
 *   status = 'draft';
 *
 *   \@AllowedFor('paid', { field: 'status' })
 *   ship() {}
 * }
 *
 * \@InheritGuards()
 * class RushOrder extends Order {
 *   override ship() {}
 * }
 *
 * new RushOrder().ship(); // throws CallNotAllowedError
 * ```
 */
export function InheritGuards(): ClassOnlyDecorator;
export function InheritGuards(...args: unknown[]): unknown {
  rejectBareUse(NAME, args);
  return createDecorator(NAME, {
    class: {
      members(type, site) {
        if (args.length > 0) site.fail('it takes no arguments. Remove them, and write @InheritGuards().');
        return membersToCover(type, site);
      },
      each: inherit,
      wouldWrap: ({ owner, declaration }) => covering(classRulesFor(owner, declaration.key), declaration).length > 0,
      commit: ({ prototype }) => heirs.add(originalOf(prototype)),
    },
    member: ({ fail }) => fail(NOT_A_CLASS),
    function: NOT_A_CLASS,
  });
}

function inherit(member: Member): Change {
  const { declaration, property, fail } = member;
  const owner = member.owner as object;
  if (isAlwaysAllowed(declaration)) return {};
  const kept = clausesToKeep(owner, declaration.key) ?? {};

  const parts: string[] = functionsOf(property).map(([part]) => part);
  if (!Object.keys(kept).every(part => parts.includes(part))) {
    const kind = kept.value ? 'method' : 'accessor';
    fail(
      `it overrides a guarded ${kind} with another kind of member, which cannot keep those rules. Override it with the same kind, or mark it @AlwaysAllowed(). If another decorator made it a getter, put a guard above that one.`,
    );
  }
  if (!parts.includes('value')) return addRules(member, kept);
  const value = covering(classRulesFor(owner, declaration.key, kept.value), declaration).concat(kept.value ?? []);
  return value.length > 0 ? addRules(member, { value }) : {};
}

function membersToCover(type: Class, { fail }: Site): OwnMember[] {
  if (!hasGuardedAncestor(type)) {
    fail(
      'no ancestor of the class has a guard, so there is nothing to inherit. Check what it extends, or remove the decorator.',
    );
  }
  checkFields(type);
  // A mirror has the instance members of its class, and inherits the statics.
  const members = [type.prototype, originalOf(type)]
    .flatMap(owner => Reflect.ownKeys(owner).map((key): OwnMember => [owner, key]))
    .filter(
      ([owner, key]) => clausesToKeep(owner, key) ?? (isOwnMethod(owner, key) && classRulesFor(owner, key).length > 0),
    );
  if (members.length === 0 && seemsSwappedIn(type)) {
    fail(
      'the class has no methods of its own to cover, and its parent has no @InheritGuards(). Move the decorator to the parent, or below other decorators that replace the class.',
    );
  }
  return members;
}

/** A decorator that replaces a class gives an empty subclass. The overrides that were meant are then in its parent. */
function seemsSwappedIn({ prototype }: Class): boolean {
  const parent = parentOf(originalOf(prototype)) as object;
  const isEmpty = Reflect.ownKeys(prototype).every(key => key === 'constructor');
  return isEmpty && !heirs.has(originalOf(parent)) && hasGuardedAncestor(parent.constructor);
}

/** A field is set by the constructor, out of reach. Only one that has a standard decorator can even be seen. */
function checkFields(type: Class): void {
  for (const [key, declaration] of declarationsOn(type.prototype)) {
    if (declaration.field === 'known' && !isAlwaysAllowed(declaration) && clausesToKeep(type.prototype, key)) {
      siteOf(NAME, type, key).fail(
        'it is a field, which cannot keep the rules of the member that it overrides. Make both of them methods, with @Bound() if they are passed as callbacks, or mark it @AlwaysAllowed().',
      );
    }
  }
}

// A member's decorator with `experimentalDecorators` off: `(value, context)`.
import { entryOf, isFunction, ownProperty } from '../core/objects.js';
import type { Method, Part, Property } from '../core/objects.js';
import { shared } from '../core/shared.js';
import { showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { commitChange, linkProperty, siteOf, wrapProperty } from './change.js';
import type { Change, Plan } from './change.js';
import { nextPosition, whenOwnerIsKnown } from './declarations.js';
import type { Declaration } from './declarations.js';
import { declarePending } from './pending.js';
import type { Context } from './pending.js';
import { bindTo } from './transparent.js';

export function applyStandard(name: string, plan: Plan, value: unknown, context: Context): unknown {
  const site = siteOf(name, undefined, context.name);
  const property = propertyOf(value, context);
  const declaration = declarePending(context, property);

  const traits = { isStatic: context.static, isPrivate: context.private };
  const change = plan({ declaration, property, position: nextPosition(), ...traits, ...site });
  const wrapped = wrapProperty(property, declaration, change.wrap);
  commitChange(declaration, property, wrapped, change);

  // A standard decorator cannot change a member's kind, so the finished member is replaced on its owner.
  const { redefine } = change;
  if (redefine) {
    whenOwnerIsKnown(declaration, (owner, { key }) => {
      Object.defineProperty(owner, key, redefine(ownProperty(owner, key) ?? {}));
    });
  }

  if (context.kind !== 'field') return valueOf(wrapped, context);
  return change.wrap && fieldInitializer(declaration, change, context, site.fail);
}

/** The part of a descriptor that the value of a standard call stands for. An `accessor` has two. */
export function partOf(kind: Context['kind']): Part {
  return kind === 'getter' ? 'get' : kind === 'setter' ? 'set' : 'value';
}

/** The value of a standard call, as a descriptor. */
export function propertyOf(value: unknown, { kind }: Context): Property {
  return kind === 'accessor' ? { ...(value as Property) } : { [partOf(kind)]: value };
}

/** A descriptor, as the value or the result of a standard call. */
export function valueOf(property: Property, { kind }: Context): unknown {
  return kind === 'accessor' ? property : property[partOf(kind)];
}

// A field's function does not exist until its object is constructed, so it is wrapped then.

/** For a field, the changes to make to its function at each construction, from the lowest up. */
const fieldChanges = shared('fieldChanges', new WeakMap<Declaration, Change[]>());

/** Compilers disagree on the order of stacked initializers, so our lowest decorator's makes the changes of all. */
function fieldInitializer(declaration: Declaration, change: Change, context: Context, fail: Fail): Method | undefined {
  const changes = entryOf(fieldChanges, declaration, () => []);
  if (changes.push(change) > 1) return undefined;

  const given = new WeakMap<object, Method>();

  // Initializers run from the top down, so that of someone else's decorator below ours wraps last, on the outside.
  context.addInitializer(function () {
    const ours = given.get(this);
    if (!ours) return;
    given.delete(this);
    const value = context.access?.get?.(this);
    const outermost = changes.filter(each => each.staysOutermost);
    if (value !== ours && isFunction(value) && outermost.length > 0) {
      context.access?.set?.(this, wrapFor(this, value, declaration, outermost));
    }
  });

  return function (value) {
    if (!isFunction(value)) {
      return fail(
        `the field holds ${showKind(value)}, which is not a function. Use an accessor field to cover reading and writing a value.`,
      );
    }
    const wrapped = wrapFor(this, value, declaration, changes);
    given.set(this as object, wrapped);
    return wrapped;
  };
}

function wrapFor(self: unknown, value: Method, declaration: Declaration, changes: readonly Change[]): Method {
  let property: Property = { value };
  for (const { wrap } of changes) {
    const wrapped = wrapProperty(property, declaration, wrap);
    linkProperty(declaration, property, wrapped);
    property = wrapped;
  }
  // An arrow function ignores `this`, so its wrappers have to be told.
  return bindTo(self, property.value as Method);
}

// A field's function does not exist until its object is constructed, so it is wrapped then.
import type { Context } from '../call-form.js';
import { entryOf, isFunction } from '../objects.js';
import type { Method, Property } from '../objects.js';
import type { Declaration } from '../registry/declaration.js';
import { showKind } from '../results.js';
import { shared } from '../shared.js';
import type { Fail } from '../text.js';
import { linkProperty, wrapProperty } from './change.js';
import type { Change } from './member.js';
import { bindTo } from './transparent.js';

/** For a field, the changes to make to its function at each construction, from the lowest up. */
const fieldChanges = shared('fieldChanges', new WeakMap<Declaration, Change[]>());

/** Compilers disagree on the order of stacked initializers, so our lowest decorator's makes the changes of all. */
export function fieldInitializer(
  declaration: Declaration,
  change: Change,
  context: Context,
  fail: Fail,
): Method | undefined {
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

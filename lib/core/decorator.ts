import { createDeclaration, declareLater, declareOn, placeMembersOf } from './declarations.js';
import { rewrite, type Change, type Member } from './member.js';
import { isClass, mainFunctionOf, methodOf, ownMethodNames } from './methods.js';
import { isContext, isDecoratorCall, propertyOf, valueOf, type Context } from './mode.js';
import { isFunction, ownProperty, toKey, type Key, type Method, type Property } from './objects.js';
import { shared } from './shared.js';
import { failer, labelOf, show, type Fail } from './text.js';
import { bindTo } from './transparent.js';

export type AnyDecorator = (...args: unknown[]) => unknown;
type Plan = (member: Member) => Change;

/** Marks our own decorators. They work in either mode, so the shim leaves them alone. */
export const dualMode = shared('decorator', new WeakSet<object>());

/**
 * Makes a decorator for both modes out of `plan`, which says what to do with one member.
 * On a class it covers the methods, unless `notForClass` says why it cannot stand there.
 */
export function createDecorator(name: string, plan: Plan, notForClass?: string): AnyDecorator {
  function decorator(target: unknown, second?: unknown, third?: unknown): unknown {
    const failAt = (owner: unknown, key?: Key): Fail => failer(`${name} on ${labelOf(owner, key)}`);
    const context = isContext(second) ? second : undefined;
    if (context && context.kind !== 'class')
      return applyStandard(plan, target, context, failAt(undefined, context.name));
    if (typeof third === 'number') failAt(target, second as Key)('it is on a parameter. Move it to the method.');
    if (!context && second !== undefined) {
      const key = toKey(second as Key);
      return applyLegacy(plan, target as object, key, third as Property | undefined, failAt(target, key));
    }
    if (!isFunction(target)) return failAt(undefined, show(target))('it is no function. Pass a function.');
    if (!context && !isClass(target)) return applyToFunction(plan, target, failAt(undefined, target.name));

    if (notForClass) failAt(target)(notForClass);
    const { prototype } = target as { prototype: object };
    placeMembersOf(prototype, context?.metadata);
    const members = ownMethodNames(prototype).map(key => methodOfClass(prototype, key, failAt(target, key)));
    if (members.length === 0)
      failAt(target)('it has no methods of its own. Move it to a member, or below other decorators.');
    apply(plan, members);
    for (const { declaration, property } of members) Object.defineProperty(prototype, declaration.key, property);
    return target;
  }

  dualMode.add(decorator);
  return decorator;
}

/** Left unnoticed, `@Factory` for `@Factory()` would decorate nothing and raise no error. */
export function rejectBareUse(name: string, args: readonly unknown[]): void {
  const problem = `it is a factory. Write ${name}(...).`;
  if (isDecoratorCall(args)) createDecorator(name, member => member.fail(problem), problem)(...args);
}

function apply(plan: Plan, members: readonly Member[]): Change[] {
  const changes = members.map(plan);
  members.forEach(({ property, declaration }, index) => rewrite(property, declaration, changes[index].wrap));
  for (const change of changes) change.commit?.();
  return changes;
}

function methodOfClass(prototype: object, key: Key, fail: Fail): Member {
  const property = ownProperty(prototype, key) as Property;
  if (!property.configurable) fail('it is frozen. Decorate it first.');
  return { via: 'class', property, declaration: declareOn(prototype, key, property.value), fail };
}

function applyToFunction(plan: Plan, value: Method, fail: Fail): Method {
  const property = { value };
  apply(plan, [{ via: 'function', property, declaration: createDeclaration(value.name, value), fail }]);
  return property.value;
}

// The descriptor is changed in place, because helpers such as Nest's `applyDecorators` ignore what is returned.
function applyLegacy(plan: Plan, target: object, key: Key, descriptor: Property | undefined, fail: Fail): unknown {
  const property = descriptor ?? {};
  const method = methodOf(property);
  const isField = !mainFunctionOf(property);
  const declaration = declareOn(target, key, method, isField);
  // Compilers define a member only after its last decorator.
  declaration.written ??= ownProperty(target, key);
  if (property.get && !method && isFunction(declaration.written?.value))
    fail('a decorator below made it a getter. Swap their order, or use @Bound().');
  apply(
    member => {
      const change = plan(member);
      if (isField && change.wrap) fail('a legacy decorator cannot reach a field. Make it a method, with @Bound().');
      return change;
    },
    [{ via: 'descriptor', static: isFunction(target), property, declaration, fail }],
  );
  // A decorator above may take the member from the class instead of the descriptor, and would then drop our wrapper.
  if (!isField) Reflect.defineProperty(target, key, { ...property, configurable: true });
  return descriptor;
}

function applyStandard(plan: Plan, value: unknown, context: Context, fail: Fail): unknown {
  const property = propertyOf(value, context);
  const declaration = declareLater(context, property.get ?? value);
  const [{ wrap }] = apply(plan, [{ via: 'element', ...context, property, declaration, fail }]);
  if (!declaration.isField || !wrap) return valueOf(property, context);

  // Compilers disagree on the order of stacked initializers, so the lowest decorator's runs the wraps of all.
  const wraps = (declaration.wraps ??= []);
  if (wraps.push(wrap) > 1) return undefined;
  return function (this: unknown, value: Method): Method {
    if (!isFunction(value)) fail('it is no function. Use an accessor.');
    const field = { value };
    for (const each of wraps) rewrite(field, declaration, each);
    // An arrow function ignores `this`, so its wrappers have to be told.
    return bindTo(this, field.value);
  };
}

// A member's decorator with `experimentalDecorators` off: `(value, context)`.
import { accessorMethod, methodOf } from '../methods.js';
import { ownProperty, type Method } from '../objects.js';
import type { Finalizer } from '../registry/declaration.js';
import { whenOwnerIsKnown } from '../registry/declarations.js';
import { declarePending } from '../registry/finalize.js';
import { nextPosition } from '../registry/positions.js';
import type { Fail } from '../text.js';
import { propertyOf, valueOf, type Context } from './call-form.js';
import { asAccessor, commitChange, wrapProperty } from './change.js';
import type { Accessor, Plan } from './member.js';
import { siteOf } from './site.js';
import { fieldInitializer } from './standard-field.js';

export function applyStandard(name: string, plan: Plan, value: unknown, context: Context): unknown {
  const site = siteOf(name, undefined, context.name);
  const property = propertyOf(value, context);
  const declaration = declarePending(context, property);

  const traits = { isStatic: context.static, isPrivate: context.private };
  const change = plan({ declaration, property, position: nextPosition(), ...traits, ...site });
  const wrapped = wrapProperty(property, declaration, change.wrap);
  if (change.accessor)
    whenOwnerIsKnown(declaration, accessorInstaller(wrapped.value as Method, change.accessor, site.fail));
  commitChange(declaration, property, wrapped, change);

  if (context.kind !== 'field') return valueOf(wrapped, context);
  return change.wrap && fieldInitializer(declaration, change, context, site.fail);
}

/** A standard decorator cannot change a member's kind, so the finished method is replaced on its owner. */
function accessorInstaller(method: Method, accessorFor: (method: Method) => Accessor, fail: Fail): Finalizer {
  // It is built now, so that a mistake in it shows at definition.
  const accessor = accessorMethod(method, accessorFor);
  return (owner, { key }) => {
    const finished = ownProperty(owner, key);
    const finishedMethod = methodOf(finished);
    if (finished?.get && finishedMethod) return;
    if (!finished?.configurable || !finishedMethod) {
      return fail(
        'the method was frozen or redefined before its class was first constructed, which is when it has to become an accessor. Leave it a configurable method until then.',
      );
    }
    const installed = finishedMethod === method ? accessor : accessorMethod(finishedMethod, accessorFor);
    Object.defineProperty(owner, key, asAccessor(finished, installed));
  };
}

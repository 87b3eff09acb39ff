// A member's decorator with `experimentalDecorators` off: `(value, context)`.
import { propertyOf, valueOf } from '../call-form.js';
import type { Context } from '../call-form.js';
import { ownProperty } from '../objects.js';
import { whenOwnerIsKnown } from '../registry/declarations.js';
import { declarePending } from '../registry/finalize.js';
import { nextPosition } from '../registry/positions.js';
import { commitChange, wrapProperty } from './change.js';
import type { Plan } from './member.js';
import { siteOf } from './site.js';
import { fieldInitializer } from './standard-field.js';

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

// tsc 5.0 gives standard decorators no `context.metadata`, so nothing says that two of them are on one class.
// A member is then known only by its function, which someone else's wrapper hides.
import type { Key, Property } from '../objects.js';
import type { Declaration } from './declaration.js';
import { declarationIn } from './declarations.js';
import { state } from './state.js';

/** The declaration with no metadata, and no owner yet, that the functions in `property` belong to. */
export function ownerlessDeclarationIn(property: Property | undefined, key: Key): Declaration | undefined {
  const declaration = declarationIn(property);
  return declaration && !declaration.owner && declaration.key === key && state.withoutMetadata.has(declaration)
    ? declaration
    : undefined;
}

/** Lays two declarations of one member over each other in the order in which they were made, and gives the upper. */
export function layer(one: Declaration, other: Declaration | undefined): Declaration {
  if (!other || other === one) return one;
  const [upper, lower] = one.position > other.position ? [one, other] : [other, one];
  const { beneath } = upper;
  if (!beneath || (beneath.owner === upper.owner && beneath.key === upper.key)) upper.beneath = layer(lower, beneath);
  return upper;
}

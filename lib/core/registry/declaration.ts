import type { Key, Property } from '../objects.js';

/** Work that needs a member's owner. It may run more than once, and has to leave the same result each time. */
export type Finalizer = (owner: object, declaration: Declaration) => void;

/** One decorated member, as written in one place. Features keep what they know about it in maps of their own. */
export interface Declaration {
  readonly key: Key;
  /** The turn of its first decorator. */
  readonly position: number;
  /**
   * A field exists on instances only, so its owner has no property to show for it. A legacy call with no descriptor
   * is only presumed to be about a field, since it may as well name an inherited method.
   */
  field: 'known' | 'presumed' | undefined;
  /** The prototype, class or instance that has the member. A standard decorator's declaration learns it late. */
  owner: object | undefined;
  /** The declaration of the function that this one was laid over, which is still in force. */
  beneath: Declaration | undefined;
  finalizers: readonly Finalizer[];
  /** The member before any decorator changed it. Only legacy decorators can see that. */
  original: Property | undefined;
  /** The method is read through an accessor, as under `@Bound()`, or will be once it is finalized. */
  isAccessorMethod: boolean;
  /** Its function gets the class as `this`, even when it is called on an instance. */
  runsOnClass: boolean;
  /** A decorator on its class has covered it. */
  hasClassDecorator: boolean;
}

/** A declaration and all that it was laid over, from the top down. */
export function layersOf(declaration: Declaration | undefined): Declaration[] {
  const layers = [];
  for (let layer = declaration; layer; layer = layer.beneath) layers.push(layer);
  return layers;
}

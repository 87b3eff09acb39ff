// What a feature and the core say to each other: the core describes a member, and the feature answers with a change.
import type { Method, Part, Property } from '../objects.js';
import type { Declaration } from '../registry/declaration.js';
import type { Site } from './site.js';

/** What a decorator was put on, described alike for every form of call. */
export interface Member extends Site {
  readonly declaration: Declaration;
  /** The prototype, class or instance that has the member, where the decorator is told. */
  readonly owner?: object;
  /** The member's functions, as the decorators below have left them. A field has none until it is initialised. */
  readonly property: Property;
  /** Of two decorators on one member, the one that is written higher has the greater position. */
  readonly position: number;
  readonly isStatic?: boolean;
  readonly isPrivate?: boolean;
  /** It has a getter and a setter, and it is not known on which of them the decorator was written. */
  readonly isPair?: boolean;
}

/** What a decorator does to one member. On a class, nothing is committed until every member has accepted. */
export interface Change {
  /** Gives a transparent wrapper for one of the member's functions, or that function to leave it be. */
  readonly wrap?: (fn: Method, part: Part) => Method;
  /** The wrapper has to see every call. Where someone else's ends up outside it, `wrap` is used a second time. */
  readonly staysOutermost?: boolean;
  /** Gives another kind of property for the member. With standard decorators that has to wait for its owner. */
  readonly redefine?: (property: Property) => Property;
  /** Updates the feature's records. It gets the member as it now is, and must not fail. */
  readonly commit?: (property: Property) => void;
}

/** Fails, or says what to do with a member. It changes nothing by itself. */
export type Plan = (member: Member) => Change;

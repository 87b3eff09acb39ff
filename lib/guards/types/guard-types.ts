import type {
  AnyFunction,
  ContextOf,
  DecoratorError,
  WrappableKind,
  WrappingDecorator,
} from '../../core/decorator-types.js';
import type { Class, Fixed } from '../../core/objects.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import type { GuardValue } from '../../rules/values.js';
import type { Held, Outside } from './field-types.js';

/** Options that every guard takes. */
export interface GuardOptions<Self = unknown> {
  /** The refusal's `message` and `publicMessage`. Write it for end users, or as a translation key. */
  message?: string | ((refusal: CallNotAllowedError, subject: Self) => string);
  /** Makes the error to throw in place of the refusal. It is an alternative to `onRefused`. */
  error?: (refusal: CallNotAllowedError, subject: Self) => Error;
  /** Replaces the throw. What it returns or throws is the result of the call. */
  onRefused?: (error: CallNotAllowedError, self: Self) => unknown;
  /** Reject instead of throwing, for a method that returns a promise but is not a native `async` function. */
  async?: boolean;
  /** The side of an accessor to guard. A get/set pair needs it when `experimentalDecorators` is on. */
  on?: 'get' | 'set' | 'both';
}

/** Options that `@AllowedFor` and `@DeniedFor` both take. */
export interface FieldOptions<
  Self = unknown,
  Field extends PropertyKey = PropertyKey,
  Read = unknown,
  Loose extends boolean = boolean,
> extends GuardOptions<Self> {
  /** The property to read, `genusType` by default, or a path such as `'order.status'`. With `read`, it is only the label. */
  field?: Field;
  /** Gets the value in place of `this[field]`. */
  read?: (self: Self) => Read;
  /**
   * Also match the ways in which a database driver may give a listed value, such as `1` for `true` or `'3'` for `3`.
   * The values are then not checked against the field's type.
   */
  loose?: Loose;
}

/** Options of `@AllowedFor`. */
export interface WhitelistOptions<
  Self = unknown,
  Field extends PropertyKey = PropertyKey,
  Read = unknown,
  Loose extends boolean = boolean,
  Target = GuardValue,
> extends FieldOptions<Self, Field, Read, Loose> {
  /** The value that the body leaves in the field, or the values that it may leave. Only tables and diagrams use it. */
  leadsTo?: Target | readonly Target[];
}

/** Options of {@link assertAllowed}. */
export interface AssertOptions<Self = unknown> extends Pick<
  FieldOptions<Self>,
  'field' | 'read' | 'loose' | 'message' | 'error'
> {
  /** The member to name in the error. */
  member?: PropertyKey;
}

/** The values that the field certainly cannot hold. */
type Typos<T, Value, Field, Read> = Outside<Value, Held<T, Field, Read>>;

/**
 * Accepts an argument only if there is a typo. Against a type parameter it stays undecided and accepts nothing,
 * so that right code falls through to the plain overloads. `extends infer` makes the compiler evaluate it.
 * The last two tests ask the same: TypeScript 4.1 leaves only the second undecided, and 4.4 only the first.
 */
type IfTypo<Found> = [Found] extends [infer Known]
  ? [Known] extends [never]
    ? never
    : Known extends unknown
      ? unknown
      : never
  : never;

/** A compile error that names the values which the field cannot hold. */
type FieldCannotHold<Values> = DecoratorError<['the field cannot hold', Values]>;

/** A guard: a decorator for either mode, which also takes a plain function. */
export interface Guard<Self = unknown> extends WrappingDecorator<Self> {
  /** Guards a plain function, which checks the `this` that it is called with. */
  <Fn extends AnyFunction>(fn: Fn, context?: undefined): Fn;
}

/** A guard that does not compile where the field's declared type cannot hold one of its values. */
export interface FieldGuard<Value = never, Field = never, Read = never, Self = unknown> extends Guard<Self> {
  <T>(
    target: T & IfTypo<Typos<T, Value, Field, Read>>,
    key: PropertyKey,
    descriptor: PropertyDescriptor,
  ): FieldCannotHold<Typos<T, Value, Field, Read>>;
  <T>(
    value: unknown,
    context: ContextOf<WrappableKind | 'field', T> & IfTypo<Typos<T, Value, Field, Read>>,
  ): FieldCannotHold<Typos<T, Value, Field, Read>>;
  <T>(
    type: Class<T> & IfTypo<Typos<T, Value, Field, Read>>,
    context?: { readonly kind: 'class' },
  ): FieldCannotHold<Typos<T, Value, Field, Read>>;
}

/** A new field leaves behind the reader of a preset for another one. */
type NextRead<Field, Read, NewField, NewRead> = [NewRead] extends [never]
  ? [NewField] extends [Field]
    ? Read
    : never
  : NewRead;

type IsLoose<Loose> = [Loose] extends [true] ? true : false;

/** The values to check against the field's type. A loose rule has none. */
type ValuesToCheck<Value, Loose> = [Loose] extends [true] ? never : Value;

/** The values of a `leadsTo` to check. Options that are typed as `WhitelistOptions` no longer say which it has. */
type Stated<Target> = GuardValue extends Target ? never : Target;

/** A new field leaves behind the `leadsTo` of a preset for another one. A preset with the default field names none. */
type NextTarget<Field, Target, NewField, NewTarget> = [NewTarget] extends [never]
  ? [NewField] extends [Field]
    ? Target
    : [Field] extends ['genusType']
      ? Target
      : never
  : Stated<NewTarget>;

type Values = readonly GuardValue[];

// `Fixed` in a result keeps the compiler from inferring backwards, from the place where the decorator stands.
/**
 * `AllowedFor`, `DeniedFor`, or a preset of either. `Target` is the preset's `leadsTo`, and `Targets` is what a
 * `leadsTo` may be, which for a denial is nothing.
 */
export interface FieldGuardFactory<
  Field extends PropertyKey = 'genusType',
  Read = never,
  Self = unknown,
  Loose extends boolean = false,
  Target extends GuardValue = never,
  Targets extends GuardValue = GuardValue,
> {
  // The overloads have no JSDoc, because an editor would show that in place of the one on `AllowedFor` or `DeniedFor`.
  // The values, one by one.
  <List extends Values>(...values: List): FieldGuard<ValuesToCheck<List[number] | Target, Loose>, Field, Read, Self>;
  // The values in one array. Options may follow.
  <
    Value extends GuardValue,
    NewField extends PropertyKey = Field,
    NewRead = never,
    NewSelf = Self,
    NewLoose extends boolean = Loose,
    NewTarget extends GuardValue = never,
  >(
    values: readonly Value[],
    options?: WhitelistOptions<NewSelf, NewField, NewRead, NewLoose, NewTarget & Targets>,
  ): FieldGuard<
    ValuesToCheck<Value | NextTarget<Field, Target, NewField, NewTarget>, NewLoose>,
    Fixed<NewField>,
    NextRead<Field, Read, NewField, NewRead>,
    Self & Fixed<NewSelf>
  >;
  // The values, one by one, and then options.
  <
    List extends Values,
    NewField extends PropertyKey = Field,
    NewRead = never,
    NewSelf = Self,
    NewLoose extends boolean = Loose,
    NewTarget extends GuardValue = never,
  >(
    ...args: [...values: List, options: WhitelistOptions<NewSelf, NewField, NewRead, NewLoose, NewTarget & Targets>]
  ): FieldGuard<
    ValuesToCheck<List[number] | NextTarget<Field, Target, NewField, NewTarget>, NewLoose>,
    Fixed<NewField>,
    NextRead<Field, Read, NewField, NewRead>,
    Self & Fixed<NewSelf>
  >;

  /**
   * A factory with these options preset. Presets chain, and a use may override them.
   *
   * @example
   * ```ts
   * const InStatus = AllowedFor.with({ field: 'status' });
   *
   * class Order {
   *   status = 'draft';
   *
   *   \@InStatus('draft', 'paid')
   *   cancel() {}
   * }
   *
   * canCall(new Order(), 'cancel'); // => true
   * ```
   */
  with<
    NewField extends PropertyKey = Field,
    NewRead = never,
    NewSelf = Self,
    NewLoose extends boolean = Loose,
    NewTarget extends GuardValue = never,
  >(
    options: WhitelistOptions<NewSelf, NewField, NewRead, NewLoose, NewTarget & Targets>,
  ): FieldGuardFactory<
    NewField,
    NextRead<Field, Read, NewField, NewRead>,
    Self & Fixed<NewSelf>,
    IsLoose<NewLoose>,
    NextTarget<Field, Target, NewField, NewTarget>,
    Targets
  >;
}

/** `AllowedWhen`, or a preset of it. `Preset` is the type that the preset's options are written for. */
export interface ConditionGuardFactory<Preset = unknown> {
  <Self = Preset>(
    predicate: (self: Self) => boolean,
    description: string,
    options?: GuardOptions<Self>,
  ): Guard<Preset & Fixed<Self>>;

  /**
   * A factory with these options preset. Presets chain, and a use may override them.
   *
   * @example
   * ```ts
   * const OnlyWhen = AllowedWhen.with({ onRefused: refusal => refusal.description });
   *
   * class Cart {
   *   items: string[] = [];
   *
   *   \@OnlyWhen((cart: Cart) => cart.items.length > 0, 'it has items')
   *   checkOut(): string | undefined {
   *     return undefined;
   *   }
   * }
   *
   * new Cart().checkOut(); // => 'it has items'
   * ```
   */
  with<Self = Preset>(options: GuardOptions<Self>): ConditionGuardFactory<Preset & Fixed<Self>>;
}

import type { Class } from '../../core/objects.js';
import type { AnyFunction, Fixed } from '../../core/types.js';
import type {
  AnyOptions,
  ContextOf,
  DecoratorError,
  IfMistake,
  WrappableKind,
  WrappingDecorator,
} from '../../decorate/types.js';
import type { CallNotAllowedError } from '../../rules/call-not-allowed-error.js';
import type { GuardValue } from '../../rules/values.js';
import type { Typos } from './field-types.js';
import type { Overlaid, RefusalChecks, Settings, WithKeys } from './refusal-types.js';

type Side = 'get' | 'set' | 'both';

/** Options that every guard takes. */
export interface GuardOptions<
  Self = unknown,
  Result = unknown,
  Async extends boolean = boolean,
  On extends Side = Side,
> {
  /** The refusal's `message` and `publicMessage`. Write it for end users, or as a translation key. */
  message?: string | ((refusal: CallNotAllowedError, subject: Self) => string);
  /** Makes the error to throw in place of the refusal. It is an alternative to `onRefused`. */
  error?: (refusal: CallNotAllowedError, subject: Self) => Error;
  /** Replaces the throw. What it returns or throws is the result of the call. */
  onRefused?: (error: CallNotAllowedError, self: Self) => Result;
  /** Reject instead of throwing, for a method that returns a promise but is not a native `async` function. */
  async?: Async;
  /** The side of an accessor to guard. A get/set pair needs it when `experimentalDecorators` is on. */
  on?: On;
}

/** Options that `@AllowedFor` and `@DeniedFor` both take. */
export interface FieldOptions<
  Self = unknown,
  Field extends PropertyKey = PropertyKey,
  Read = unknown,
  Loose extends boolean = boolean,
  Result = unknown,
  Async extends boolean = boolean,
  On extends Side = Side,
> extends GuardOptions<Self, Result, Async, On> {
  /** The property to read, `genusType` by default, or a path such as `'order.status'`. With `read`, it is the label, and has to be given. */
  field?: Field;
  /** Gets the value in place of `this[field]`. */
  read?: (self: Self) => Read;
  /**
   * Whether to match the ways in which a database driver may give a listed value, such as `1` for `true` or `'3'` for
   * `3`. A denial does so unless this is `false`, and a whitelist only if it is `true`.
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
  Result = unknown,
  Async extends boolean = boolean,
  On extends Side = Side,
> extends FieldOptions<Self, Field, Read, Loose, Result, Async, On> {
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

/** A guard: a decorator for either mode, which also takes a plain function. */
export interface Guard<Self = unknown, Options extends Settings = AnyOptions>
  extends RefusalChecks<Options>, WrappingDecorator<Self>, FunctionGuard {}

interface FunctionGuard {
  /** Guards a plain function, which checks the `this` that it is called with. */
  <Fn extends AnyFunction>(fn: Fn, context?: undefined): Fn;
}

/** A guard that does not compile where the class lacks its field, or that field's type cannot hold one of its values. */
export interface FieldGuard<
  Value = never,
  Field = never,
  Read = never,
  Self = unknown,
  Options extends Settings = AnyOptions,
> extends Guard<Self, Options> {
  <T>(
    target: T & IfMistake<Typos<T, Value, Field, Read, Options['loose']>>,
    key: PropertyKey,
    descriptor: PropertyDescriptor,
  ): DecoratorError<Typos<T, Value, Field, Read, Options['loose']>>;
  <T>(
    value: unknown,
    context: ContextOf<WrappableKind | 'field', T> & IfMistake<Typos<T, Value, Field, Read, Options['loose']>>,
  ): DecoratorError<Typos<T, Value, Field, Read, Options['loose']>>;
  <T>(
    type: Class<T> & IfMistake<Typos<T, Value, Field, Read, Options['loose']>>,
    context?: { readonly kind: 'class' },
  ): DecoratorError<Typos<T, Value, Field, Read, Options['loose']>>;
}

/**
 * A new field leaves behind the reader of a preset for another one.
 * `NextRead<'status', string, 'plan', never>` is `never`.
 */
type NextRead<Field, Read, NewField, NewRead> = [NewRead] extends [never]
  ? [NewField] extends [Field]
    ? Read
    : never
  : NewRead;

/**
 * The values of a `leadsTo` to check. Options that are typed as `WhitelistOptions` no longer say which it has.
 * `Stated<GuardValue>` is `never`.
 */
type Stated<Target> = GuardValue extends Target ? never : Target;

/**
 * A new field leaves behind the `leadsTo` of a preset for another one. A preset with the default field names none.
 * `NextTarget<'status', 'paid', 'status', never>` is `'paid'`.
 */
type NextTarget<Field, Target, NewField, NewTarget> = [NewTarget] extends [never]
  ? [NewField] extends [Field]
    ? Target
    : [Field] extends ['genusType']
      ? Target
      : never
  : Stated<NewTarget>;

type Values = readonly GuardValue[];

/**
 * Asks for `field` beside `read`, unless a preset has named one. `Keys` are the names of the options.
 * `FieldBesideRead<'read'>` is `{ field: PropertyKey }`.
 */
export type FieldBesideRead<Keys, Field = 'genusType', Preset extends Settings = Settings> = 'read' extends Keys
  ? 'field' extends Keys
    ? unknown
    : [Field, unknown] extends ['genusType', Preset['field']]
      ? { field: PropertyKey }
      : unknown
  : unknown;

// `Fixed` in a result keeps the compiler from inferring backwards, from the place where the decorator stands.
/**
 * `AllowedFor`, `DeniedFor`, or a preset of either. `Preset` has what the compiler knows of the preset's options,
 * `Target` is its `leadsTo`, and `Targets` is what a `leadsTo` may be, which for a denial is nothing.
 */
export interface FieldGuardFactory<
  Field extends PropertyKey = 'genusType',
  Read = never,
  Self = unknown,
  Preset extends Settings = AnyOptions,
  Target extends GuardValue = never,
  Targets extends GuardValue = GuardValue,
> {
  // The overloads have no JSDoc, because an editor would show that in place of the one on `AllowedFor` or `DeniedFor`.
  // The values, one by one.
  <List extends Values>(...values: List): FieldGuard<List[number] | Target, Field, Read, Self, Preset>;
  // The values in one array. Options may follow.
  <
    Value extends GuardValue,
    NewField extends PropertyKey = Field,
    NewRead = never,
    NewSelf = Self,
    NewTarget extends GuardValue = never,
    Keys extends keyof WhitelistOptions = never,
    Result = unknown,
    Async extends boolean = boolean,
    On extends Side = Side,
    Loose extends boolean = boolean,
  >(
    values: readonly Value[],
    options?: WhitelistOptions<NewSelf, NewField, NewRead, Loose, NewTarget & Targets, Result, Async, On> &
      WithKeys<Keys> &
      FieldBesideRead<Keys, Field, Preset>,
  ): FieldGuard<
    Value | NextTarget<Field, Target, NewField, NewTarget>,
    Fixed<NewField>,
    NextRead<Field, Read, NewField, NewRead>,
    Self & Fixed<NewSelf>,
    Overlaid<Preset, Keys, Result, Async, On, Loose>
  >;
  // The values, one by one, and then options.
  <
    List extends Values,
    NewField extends PropertyKey = Field,
    NewRead = never,
    NewSelf = Self,
    NewTarget extends GuardValue = never,
    Keys extends keyof WhitelistOptions = never,
    Result = unknown,
    Async extends boolean = boolean,
    On extends Side = Side,
    Loose extends boolean = boolean,
  >(
    ...args: [
      ...values: List,
      options: WhitelistOptions<NewSelf, NewField, NewRead, Loose, NewTarget & Targets, Result, Async, On> &
        WithKeys<Keys> &
        FieldBesideRead<Keys, Field, Preset>,
    ]
  ): FieldGuard<
    List[number] | NextTarget<Field, Target, NewField, NewTarget>,
    Fixed<NewField>,
    NextRead<Field, Read, NewField, NewRead>,
    Self & Fixed<NewSelf>,
    Overlaid<Preset, Keys, Result, Async, On, Loose>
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
    NewTarget extends GuardValue = never,
    Keys extends keyof WhitelistOptions = never,
    Result = unknown,
    Async extends boolean = boolean,
    On extends Side = Side,
    Loose extends boolean = boolean,
  >(
    options: WhitelistOptions<NewSelf, NewField, NewRead, Loose, NewTarget & Targets, Result, Async, On> &
      WithKeys<Keys> &
      FieldBesideRead<Keys, Field, Preset>,
  ): FieldGuardFactory<
    NewField,
    NextRead<Field, Read, NewField, NewRead>,
    Self & Fixed<NewSelf>,
    Overlaid<Preset, Keys, Result, Async, On, Loose>,
    NextTarget<Field, Target, NewField, NewTarget>,
    Targets
  >;
}

/** `AllowedWhen`, or a preset of it. `Self` is the type that the preset's options are written for. */
export interface ConditionGuardFactory<Self = unknown, Preset extends Settings = AnyOptions> {
  <
    NewSelf = Self,
    Keys extends keyof GuardOptions = never,
    Result = unknown,
    Async extends boolean = boolean,
    On extends Side = Side,
  >(
    predicate: (self: NewSelf) => boolean,
    description: string,
    options?: GuardOptions<NewSelf, Result, Async, On> & WithKeys<Keys>,
  ): Guard<Self & Fixed<NewSelf>, Overlaid<Preset, Keys, Result, Async, On>>;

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
  with<
    NewSelf = Self,
    Keys extends keyof GuardOptions = never,
    Result = unknown,
    Async extends boolean = boolean,
    On extends Side = Side,
  >(
    options: GuardOptions<NewSelf, Result, Async, On> & WithKeys<Keys>,
  ): ConditionGuardFactory<Self & Fixed<NewSelf>, Overlaid<Preset, Keys, Result, Async, On>>;
}

// The compile-time check of what a refused call gives. An object or a promise in place of a `boolean` would be truthy.
import type { AnyFunction } from '../../core/types.js';
import type {
  DecoratorError,
  DescriptorOf,
  IfMistake,
  IsUnread,
  MayBePromise,
  Returned,
  Settled,
  UnexpectedPromise,
} from '../../decorate/types.js';

/** What the compiler knows of a guard's options. */
export interface Settings {
  /** What `onRefused` returns. */
  result: unknown;
  async: unknown;
  on: unknown;
  loose: unknown;
  /** The field that a preset has named. */
  field: unknown;
}

/**
 * The settings of a preset, with those laid over them that a use has. `Keys` are the names of its options.
 * `error` takes the place of the preset's `onRefused`. The condition only leaves the result without a name, so that a
 * user's declaration file can spell it out.
 * `Overlaid<Settings, 'async', string, true, 'get'>['async']` is `true`.
 */
export type Overlaid<Preset extends Settings, Keys, Result, Async, Side, Loose = unknown> = [Preset] extends [never]
  ? never
  : {
      result: [Extract<Keys, 'error' | 'onRefused'>] extends [never] ? Preset['result'] : Result;
      async: 'async' extends Keys ? Async : Preset['async'];
      on: 'on' extends Keys ? Side : Preset['on'];
      loose: 'loose' extends Keys ? Loose : Preset['loose'];
      field: 'field' extends Keys ? PropertyKey : Preset['field'];
    };

/** The settings of a factory with no preset. */
export type NoSettings = Overlaid<Settings, never, unknown, unknown, unknown>;

/**
 * It infers `Keys` from the options that were written, and asks nothing of them.
 * `WithKeys<'field'>` is `{ field?: unknown }`.
 */
export type WithKeys<Keys extends PropertyKey> = { [Key in Keys]?: unknown };

/**
 * A type with its literals widened, as those in a handler's result are.
 * `Widened<{ ok: true }>` is `{ ok: boolean }`.
 */
type Widened<Type> = Type extends string
  ? string
  : Type extends number
    ? number
    : Type extends boolean
      ? boolean
      : Type extends bigint
        ? bigint
        : Type extends symbol
          ? symbol
          : Type extends AnyFunction
            ? AnyFunction
            : Type extends readonly (infer Item)[]
              ? WidenedList<Item>
              : { [Key in keyof Type]: Widened<Type[Key]> };

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- An interface waits to be expanded, so lists may nest.
interface WidenedList<Item> extends ReadonlyArray<Widened<Item>> {}

/** A handler that returns `void` may be one that always throws. `Fits<{ ok: boolean }, { ok: true }>` is `true`. */
type Fits<Given, Result> = true extends IsUnread<Result> | IsVoid<Given>
  ? true
  : [Given] extends [Result]
    ? true
    : [Given] extends [Widened<Result>]
      ? true
      : false;

/** `IsVoid<undefined>` is `false`. */
type IsVoid<Given> = unknown extends Given ? true : [Given] extends [undefined] ? false : IsUnread<Given>;

/**
 * The types cannot tell an `async` method, for which the guard makes the promise, from one that only returns a promise.
 * `UnexpectedResult<string, boolean>` is `['onRefused gives', string, 'and the member gives', boolean]`.
 */
type UnexpectedResult<Given, Result> = (
  MayBePromise<Result> extends true ? Fits<Settled<Given>, Settled<Result>> : Fits<Given, Result>
) extends false
  ? ['onRefused gives', Given, 'and the member gives', Result]
  : never;

type Mistakes<Options extends Settings, Result> =
  UnexpectedPromise<Options['async'], Result> | UnexpectedResult<Options['result'], Result>;

/**
 * `true` for a getter with no setter. Only this comparison of signatures sees `readonly`.
 * `IsReadonly<{ readonly size: number }, 'size'>` is `true`.
 */
type IsReadonly<T, Key> = Key extends keyof T
  ? (<X>() => X extends Pick<T, Key> ? 1 : 2) extends <X>() => X extends Readonly<Pick<T, Key>> ? 1 : 2
    ? true
    : false
  : false;

/**
 * What a legacy descriptor's member gives. A setter's looks like a getter's, so the class or `on` has to tell.
 * `InLegacy<Settings, { ship(): string }, 'ship', () => string>` is `string`.
 */
type InLegacy<Options extends Settings, T, Key, Value> = true extends
  IsReadonly<T, Key> | (Options['on'] extends 'get' | 'both' ? true : false)
  ? Value
  : Returned<Value>;

/** `InStandard<Settings, { kind: 'getter' }, () => number>` is `number`. */
type InStandard<Options extends Settings, Context, Value> = Context extends { kind: 'method' | 'getter' }
  ? Returned<Value>
  : Context extends { kind: infer Kind; access: { get(object: never): infer Held } }
    ? Kind extends 'field'
      ? Returned<Held>
      : Options['on'] extends 'set'
        ? unknown
        : Held
    : unknown;

/** Overloads that match only where a refused call would give what the member's callers do not expect. */
export interface RefusalChecks<Options extends Settings> {
  <T, Key extends PropertyKey, Value>(
    target: T,
    key: Key,
    descriptor: DescriptorOf<Value> & IfMistake<Mistakes<Options, InLegacy<Options, T, Key, Value>>>,
  ): DecoratorError<Mistakes<Options, InLegacy<Options, T, Key, Value>>>;
  <Value, Context>(
    value: Value,
    context: Context & IfMistake<Mistakes<Options, InStandard<Options, Context, Value>>>,
  ): DecoratorError<Mistakes<Options, InStandard<Options, Context, Value>>>;
  <Fn>(
    fn: Fn & IfMistake<Mistakes<Options, Returned<Fn>>>,
    context?: undefined,
  ): DecoratorError<Mistakes<Options, Returned<Fn>>>;
}

import { isFunction, isObject } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { checkOptions } from '../core/options.js';
import { showKind } from '../core/text.js';
import type { IfComplete, PathOf } from '../filters/prisma/nullable-types.js';
import { OPTIONS } from '../filters/prisma/where-allowed.js';
import type { Options } from '../filters/prisma/where-allowed.js';
import type { IfRows } from '../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../policy/types/policy-types.js';
import type { AllFields, Declared } from '../policy/types/record-types.js';
import { carryOut, taskOf } from './perform.js';
import { storesOfPrisma7 } from './prisma-7.js';
import { storesOfPrisma8 } from './prisma-8.js';
import type { ChangesParameter, IfPerformed, NoChanges } from './types.js';

type Prisma7 = { updateMany(...args: never[]): unknown };
type Prisma8 = { updateAll: unknown };

/**
 * What a model's own update takes for its columns. It may be a union of several forms.
 * `DataOf<{ updateMany(args: { data: { note?: string } }): void }>` is `{ note?: string }`.
 */
type DataOf<Model> = Model extends { updateMany(args: infer Args): unknown }
  ? Declared<Args, 'data'>
  : Model extends { updateAndCount(this: never, data: infer Data, ...rest: never[]): unknown }
    ? Exclude<Data, (...args: never[]) => unknown>
    : never;

/** `ValuesOf<{ a: 1 } | { b: 2 }>` is `{ a?: 1; b?: 2 }`. */
type ValuesOf<Data> = { [Field in keyof AllFields<Data>]?: Declared<Data, Field> };

/**
 * Asserts the action, and writes its `leadsTo` and the `changes` in one update, which matches only if the row still
 * allows it and has not moved on. It is for Prisma 7 and 8. Pass the model of a transaction to join it.
 *
 * @param options Only Prisma 7 needs these. The key is `id` unless you list others.
 * @returns A copy of the row, with the new values of the fields that were loaded or written.
 * @throws What `assert` throws, or a refusal with the reason `'changed'` if another write came first.
 * @example
 * ```ts from=fixtures/matrix/filters/src/with-prisma-7.ts
 * const order = await prisma.order.findUnique({ where: { id } });
 * return perform(orderPolicy, 'ship', prisma.order, order, {}, { nullable: ['onHold'] });
 * ```
 */
export function perform<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  Model extends Prisma7 | Prisma8,
  Found extends object,
  Given = NoChanges,
  Nullable extends string = never,
>(
  policy: Policy,
  action: Action &
    IfPerformed<Policy, Action, Given> &
    (Model extends Prisma8 ? { ok: unknown } : { ok: IfComplete<Policy, Action, Nullable> })['ok'],
  model: Model & IfRows<Policy, ValuesOf<DataOf<Model>>>,
  row: (Found & IfRows<Policy, Found>) | null | undefined,
  changes?: ChangesParameter<Policy, Action, ValuesOf<DataOf<Model>>, Given>,
  options?: Options<Nullable & PathOf<Policy, Nullable>, keyof Found & string>,
): Promise<Found>;
export async function perform(
  policy: unknown,
  action: unknown,
  model: unknown,
  row: unknown,
  changes?: unknown,
  options: unknown = {},
): Promise<unknown> {
  const task = taskOf(policy, action);
  const { fail } = task;
  checkOptions(options, OPTIONS, fail);
  const { updateMany, updateAll } = (isObject(model) ? model : {}) as Fields;
  if (isFunction(updateAll)) return carryOut(task, row, changes, storesOfPrisma8(model, fail));
  if (isFunction(updateMany)) return carryOut(task, row, changes, storesOfPrisma7(model, options, fail));
  return fail(
    `the model is ${showKind(model)}, which is not one of Prisma's. Write perform(policy, action, model, row, changes).`,
  );
}

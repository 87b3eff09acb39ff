import { isFunction, isObject } from '../../core/objects.js';
import { printable, showKind } from '../../core/text.js';
import type { Fail } from '../../core/text.js';
import type { Fixed } from '../../core/types.js';
import { filteringOf, rejectOnRelation } from '../../policy/criteria.js';
import type { FieldRule, Filtering, RowRule } from '../../policy/criteria.js';
import type { IfFilter } from '../../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../../policy/types/policy-types.js';
import { checkFilter, checkParts } from '../callers-filter.js';
import type { SqlColumn } from '../sql/column-types.js';
import { storedTestOf, storedTimeOf } from '../sql/stored-cells.js';

// As much as we use of what Prisma 8 passes to the callback. Each method gives one of its conditions.
type Model = Record<string, Field | Relation>;

interface Field {
  /** Prisma does not document this, so the matrix pins it. */
  readonly returnType?: { readonly codec?: Codec };
  eq(value: unknown): unknown;
  in(values: unknown[]): unknown;
  notIn(values: unknown[]): unknown;
  lt(value: unknown): unknown;
  gte(value: unknown): unknown;
  isNull(): unknown;
  isNotNull(): unknown;
}

interface Codec {
  /** Such as `pg/int4@1`. */
  readonly codecId: string;
  readonly many?: boolean;
  readonly typeParams?: { length?: number; precision?: number; scale?: number };
}

interface Relation {
  some(test?: (related: Model) => unknown): unknown;
  none(): unknown;
}

interface Logic {
  and(...conditions: unknown[]): { readonly returnType: { readonly codecId: string } };
  or(...conditions: unknown[]): unknown;
  raw(sql: TemplateStringsArray, ...parts: unknown[]): { returns(codecId: string): unknown };
}

// An interface could not be named in a user's declaration file.
type AnyTools = { fns: { and(...conditions: never[]): unknown } };

/**
 * Some fields of a model, each with a value that it has to equal.
 * `Values<{ id: { eq(value: number): unknown } }>` is `{ id?: number | null }`.
 */
type Values<Row> = {
  [Name in keyof Row]?: Row[Name] extends { eq(value: infer Value): unknown } ? Value | null : never;
};

/** The codecs that are not named after their column's type, or that convert what the driver gives. */
const CODECS: Record<string, [type: string, load?: (cell: string) => unknown] | undefined> = {
  char: ['char', cell => cell.trimEnd()],
  enum: ['text'],
  'date-string': ['date'],
  'text-array': ['text[]'],
  int8: ['int8', cell => BigInt(cell)],
  int8number: ['int8', Number],
  unboundedint: ['int8', cell => BigInt(cell)],
};

/**
 * A callback for the `where` of Prisma 8, which selects the rows that allow the action.
 *
 * @throws TypeError if a rule cannot be a filter, as one on JSON cannot.
 * @example
 * ```ts
 * const orders = policyFor<{ status: 'draft' | 'paid' }>('Order')({ ship: { when: { status: 'paid' } } });
 *
 * // As in db.orm.public.Order.where(mayShip).all()
 * const mayShip = allowedRows(orders, 'ship');
 * typeof mayShip; // => 'function'
 * ```
 */
export function allowedRows<Policy extends AnyPolicy, Action extends ActionOf<Policy>>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action>,
): <Tools extends AnyTools>(row: object, tools: Tools) => ReturnType<Tools['fns']['and']>;
/** The rows also have to match `filter`, which is an object or a callback, as `where` takes them. */
export function allowedRows<Policy extends AnyPolicy, Action extends ActionOf<Policy>, Row, Tools extends AnyTools>(
  policy: Policy,
  action: Action & IfFilter<Policy, Action>,
  filter: Values<Fixed<Row>> | ((row: Row, tools: Tools) => object) | undefined,
): (row: Row, tools: Tools) => ReturnType<Tools['fns']['and']>;
export function allowedRows(policy: unknown, action: unknown, filter: unknown = {}): unknown {
  return callbackOf(filteringOf('allowedRows', policy, action), filter);
}

export function callbackOf({ rules, fail }: Filtering, filter: unknown): unknown {
  const theirs = conditionsFrom(filter, fail);
  return (row: Model, tools: { fns: Logic }) => {
    const conditions = [...theirs(row, tools), ...rules.map(rule => anyOf(rule, row, tools.fns))];
    // Prisma refuses to write with an empty `and`.
    return conditions.length === 0 ? tools.fns.and(true) : tools.fns.and(...conditions);
  };
}

function conditionsFrom(filter: unknown, fail: Fail): (row: Model, tools: { fns: Logic }) => unknown[] {
  if (isFunction(filter)) {
    return (row, tools) => {
      const condition = filter(row, tools);
      if (!isObject(condition)) fail(`the filter returned ${showKind(condition)}. Make it return a condition.`);
      // Prisma puts no brackets around raw SQL, so an `OR` in it would escape the rules.
      const whole = tools.fns.and(condition);
      return [tools.fns.raw`(${whole})`.returns(whole.returnType.codecId)];
    };
  }
  checkFilter(filter, fail);
  checkParts(filter, fail, () => undefined);
  const entries = Object.entries(filter);
  return row =>
    entries.map(([name, value]) => {
      const field = row[name];
      if (!('eq' in field)) return fail(`filter.${printable(name)} cannot be compared with a value. Pass a callback.`);
      return value === null ? field.isNull() : field.eq(value);
    });
}

function anyOf(rule: RowRule, row: Model, fns: Logic): unknown {
  // Prisma takes `true` for a condition, but not `false`.
  if (rule.anyOf.length === 0) return fns.raw`1 = 0`.returns(fns.and(true).returnType.codecId);
  return fns.or(...rule.anyOf.map(each => conditionAt(0, each, row, fns)));
}

function conditionAt(depth: number, rule: FieldRule, model: Model, fns: Logic): unknown {
  const field = model[rule.path[depth]];
  const name = printable(rule.path.slice(0, depth + 1).join('.'));
  const isLast = depth === rule.path.length - 1;
  if (!('some' in field))
    return isLast ? compare(field, rule, fns) : rule.reject(`${name} is a column, and a filter cannot look inside one`);

  // Only a relation to many rows has `count`.
  if ('count' in field) rule.reject(`${name} is a list of related rows`);
  if (!isLast) {
    const related = field.some(next => conditionAt(depth + 1, rule, next, fns));
    return rule.passes(undefined) ? fns.or(related, field.none()) : related;
  }
  rejectOnRelation(rule, name);
  if (rule.isWhitelist) return field.none();
  return rule.passes(null) ? fns.and(true) : field.some();
}

function compare(field: Field, rule: FieldRule, fns: Logic): unknown {
  const column = describe(
    field.returnType?.codec ?? rule.reject('this version of Prisma does not tell the type of its column'),
  );
  if (rule.limit) {
    const { operator, cell } = storedTimeOf(rule, rule.limit(), column);
    const inTime = operator === '<' ? field.lt(cell) : field.gte(cell);
    return rule.passes(null) ? fns.or(inTime, field.isNull()) : inTime;
  }
  const { nullPasses, restPasses, exceptions } = storedTestOf(rule, column);
  const values = exceptions.map(column.load);
  const alternatives = nullPasses ? [field.isNull()] : [];
  if (values.length > 0) alternatives.push(restPasses ? field.notIn(values) : field.in(values));
  else if (restPasses) alternatives.push(field.isNotNull());
  return alternatives.length > 0 ? fns.or(...alternatives) : fns.and(field.isNull(), field.isNotNull());
}

function describe({ codecId, many, typeParams = {} }: Codec): SqlColumn {
  const [family, name] = codecId.split(/[/@]/);
  const [type, convert] = CODECS[name] ?? [name];
  const { length, precision, scale = 0 } = typeParams;
  const size = length ?? (precision && `${precision},${scale}`);
  return {
    dialect: family === 'sqlite' ? 'sqlite' : 'postgres',
    type: type + (size ? `(${size})` : '') + (many ? '[]' : ''),
    isConverted: false,
    store: value => value,
    load: cell => (cell !== null && convert ? convert(cell as string) : cell),
    times: /^timestamp(tz)?-date$/.test(name) && !many ? { store: time => time } : undefined,
  };
}

import { hasOwn, isPlainObject } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { showArray } from '../core/text.js';
import type { Fail } from '../core/text.js';
import { conditionOf } from '../filters/prisma/where-allowed.js';
import type { Options } from '../filters/prisma/where-allowed.js';
import { LOCK_INSTEAD } from './perform.js';
import { keyIn, updatedCopy, valuesFor } from './store.js';
import type { Store, Update } from './store.js';

// As much as we use of a model. A client tells of itself only in internal fields, so the matrix pins them.
interface Model {
  /** It has no relations. */
  readonly fields: Fields;
  readonly $parent?: {
    readonly _clientVersion?: unknown;
    readonly _activeProvider?: unknown;
    readonly _engineConfig?: { readonly inlineSchema?: unknown };
  };
  findUnique(args: object): Promise<Fields | null>;
  update(args: object): Promise<Fields>;
  updateMany(args: object): Promise<{ count: number }>;
}

export function storesOfPrisma7(given: unknown, options: Options, fail: Fail): (row: object) => Store {
  const model = given as Model;
  const isMysql = providerOf(model, fail) === 'mysql';
  const { key: keyFields = ['id'] } = options;
  const fields = Object.keys(model.fields);
  const failOnKey = (): never =>
    fail(
      `${showArray(keyFields)} is no unique key of the model. Pass { key } with the fields of one that has no name of its own, in their order in the schema.`,
    );
  if (!keyFields.every(field => fields.includes(field))) failOnKey();

  async function write(row: object, key: Fields, update: Update): Promise<object | undefined> {
    const data = valuesFor(row, update);
    const AND = update.rules.map(rule => conditionOf(rule, options));
    const unique = keyFields.length > 1 ? { [keyFields.join('_')]: key } : key;
    // Unlike `select`, this keeps the fields that an extension computes.
    const omit = Object.fromEntries(fields.filter(field => hasOwn(row, field)).map(field => [field, false]));
    const read = (): Promise<Fields | null> => model.findUnique({ where: unique, omit });
    const proveKey = (): Promise<unknown> =>
      read().catch((error: unknown) => (isInvalid(error) ? failOnKey() : Promise.reject(error)));

    if (isMysql) {
      // There `update` reads and then writes by the key alone, and `updateMany` would take any key.
      await proveKey();
      const { count } = await model.updateMany({ where: { ...key, AND }, data });
      if (count === 0) return undefined;
      // The write stands even if the row has been deleted since. What an operator made is then unknown.
      const plain = Object.fromEntries([...update.values].filter(([, value]) => !isPlainObject(value)));
      return updatedCopy(row, (await read()) ?? plain, update);
    }
    try {
      return updatedCopy(row, await model.update({ where: { ...unique, AND }, data, omit }), update);
    } catch (error) {
      if ((error as Fields | undefined)?.code === NO_MATCH) return undefined;
      if (isInvalid(error)) await proveKey();
      throw error;
    }
  }

  return row => {
    const key = keyIn(row, keyFields);
    return {
      key,
      columnsOf: field => (fields.includes(field) ? [field] : []),
      write: update => write(row, Object.fromEntries(key), update),
    };
  };
}

const NO_MATCH = 'P2025';

function isInvalid(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'PrismaClientValidationError';
}

function providerOf({ $parent: client }: Model, fail: Fail): unknown {
  const [provider, schema] = [client?._activeProvider, client?._engineConfig?.inlineSchema];
  const isKnown =
    String(client?._clientVersion).startsWith('7.') && ['postgresql', 'mysql', 'sqlite'].includes(String(provider));
  if (!isKnown || typeof schema !== 'string')
    return fail(
      `it does not know whether an update is atomic with this client, which is not Prisma 7 on PostgreSQL, MySQL or SQLite. ${LOCK_INSTEAD}`,
    );
  if (provider === 'mysql' && /^\s*relationMode\s*=\s*"prisma"/m.test(schema))
    fail(`on MySQL with relationMode = "prisma", Prisma reads before each update, so none is atomic. ${LOCK_INSTEAD}`);
  return provider;
}

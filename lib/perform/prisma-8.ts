import { hasOwn } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import type { Fail } from '../core/text.js';
import { callbackOf } from '../filters/prisma/allowed-rows.js';
import { LOCK_INSTEAD } from './perform.js';
import { keyIn, updatedCopy, valuesFor } from './store.js';
import type { Store } from './store.js';

// As much as we use of a model, and of the contract that describes its database.
interface Model {
  readonly contract?: Contract;
  readonly namespaceId: string;
  readonly modelName: string;
  readonly tableName: string;
  where(callback: unknown): { updateAll(values: Fields): PromiseLike<Fields[]> };
}

type Named<Item> = Record<string, Item>;

interface Contract {
  readonly target: string;
  readonly domain: { namespaces: Named<{ models: Named<{ storage: { fields: Named<{ column: string }> } }> }> };
  readonly storage: { namespaces: Named<{ entries: { table: Named<{ primaryKey?: { columns: string[] } }> } }> };
}

export function storesOfPrisma8(given: unknown, fail: Fail): (row: object) => Store {
  const model = given as Model;
  const { contract, namespaceId, modelName, tableName } = model;
  if (contract?.target !== 'postgres')
    return fail(`it knows that an update of Prisma 8 is atomic only on PostgreSQL. ${LOCK_INSTEAD}`);

  const { fields } = contract.domain.namespaces[namespaceId].models[modelName].storage;
  const { columns = [] } = contract.storage.namespaces[namespaceId].entries.table[tableName].primaryKey ?? {};
  const fieldOf = (column: string): string =>
    Object.keys(fields).find(name => fields[name].column === column) ?? column;

  return row => {
    const key = keyIn(row, columns.map(fieldOf));
    return {
      key,
      columnsOf: field => (hasOwn(fields, field) ? [fields[field].column] : []),
      async write(update) {
        const values = valuesFor(row, update);
        const [stored] = await model.where(callbackOf(update, Object.fromEntries(key))).updateAll(values);
        // A model that has a `select` gives only those fields.
        return stored && updatedCopy(row, { ...values, ...stored }, update);
      },
    };
  };
}

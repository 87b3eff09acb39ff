import { hasOwn, isObject } from '../core/objects.js';
import type { Fields } from '../core/objects.js';
import { showKind } from '../core/text.js';
import type { Fail } from '../core/text.js';
import type { Fixed } from '../core/types.js';
import { conditionOnModel, isModel } from '../filters/mongodb/mongoose.js';
import type { Model, Schema } from '../filters/mongodb/mongoose.js';
import type { IfRows } from '../policy/types/filter-types.js';
import type { ActionOf, AnyPolicy } from '../policy/types/policy-types.js';
import { claim, snapshotOf } from './in-place.js';
import { carryOut, taskOf } from './perform.js';
import type { Store, Update } from './store.js';
import type { ChangesOf, ChangesParameter, IfPerformed, NoChanges } from './types.js';

// As much as we use of a document. Mongoose does not document `$__` or `$__dirty`, so the matrix pins them.
interface Document {
  readonly constructor: Model & { readonly db: { readonly db?: { readonly writeConcern?: Fields } } };
  readonly _id: unknown;
  readonly $isNew: boolean;
  readonly $isSubdocument?: boolean;
  readonly $__: { readonly activePaths: object };
  $where?: Fields;
  $__dirty(): { path: string }[];
  $getAllSubdocs(): Document[];
  $isModified(path?: string): boolean;
  $set(path: string, value: unknown): void;
  markModified(path: string): void;
  $once(event: 'save', listener: () => void): void;
  $removeListener(event: 'save', listener: () => void): void;
  save(): Promise<unknown>;
}

/** The properties that Mongoose gives every document, beside its methods. */
type BuiltIn = `$${string}` | '_id' | 'id' | 'baseModelName' | 'collection' | 'db' | 'errors' | 'isNew' | 'schema';

/**
 * Asserts the action on a Mongoose document, and saves its `leadsTo` and the `changes` in one update, which matches only
 * if the stored document still allows it and has not moved on. It runs validators and hooks, in the document's session.
 *
 * @returns The document itself, with its new values.
 * @throws What `assert` throws, or a refusal with the reason `'changed'` if another write came first.
 * @example
 * ```ts from=fixtures/matrix/filters/src/with-mongoose.ts
 * return perform(orderPolicy, 'ship', await Order.findById(_id));
 * ```
 */
export function perform<
  Policy extends AnyPolicy,
  Action extends ActionOf<Policy>,
  // Mongoose infers the result of a `findById` from where it stands, and would get it wrong from `Found | null`.
  Found extends { isNew: boolean; save(...options: never[]): unknown } | null | undefined,
  Given = NoChanges,
>(
  policy: Policy,
  action: Action & IfPerformed<Policy, Action, Given>,
  document: Found & IfRows<Policy, NonNullable<Found>>,
  changes?: ChangesParameter<Policy, Action, ChangesOf<NonNullable<Found>, never, BuiltIn>, Given>,
): Promise<Fixed<NonNullable<Found>>>;
export async function perform(
  policy: unknown,
  action: unknown,
  document: unknown,
  changes?: unknown,
): Promise<unknown> {
  const task = taskOf(policy, action);
  if (document !== undefined && document !== null) checkDocument(document as Document, task.fail);
  return carryOut(task, document, changes, record => storeOf(record as Document));
}

function checkDocument(document: Document, fail: Fail): void {
  if (document.$isSubdocument)
    fail('the document is nested in another, and cannot be saved alone. Pass that one, with a policy of its own.');
  if (!isModel(document.constructor))
    fail(
      `the record is ${showKind(document)}, which is not a Mongoose document. Await the query, without lean(), and write perform(policy, action, document, changes).`,
    );
  if (document.$isNew || document.$isModified('_id'))
    fail('the document is new or has a new _id, so it stands for nothing stored. Save it first, or load it again.');

  const { schema, db } = document.constructor;
  if (((schema.get('writeConcern') as Fields | undefined)?.w ?? db.db?.writeConcern?.w) === 0)
    fail('the write concern is { w: 0 }, with which MongoDB does not say whether it has written. Set it to 1 or more.');
}

function storeOf(document: Document): Store {
  const placeOf = (field: string): StoredPath | undefined =>
    placeIn(document.constructor.schema, field.split('.'), document);
  return {
    // Mongoose itself compares an `_id` that is an object.
    key: new Map([['_id', isObject(document._id) || document._id]]),
    hasEdits: document.$isModified(),
    columnsOf: field => [placeOf(field)?.path ?? []].flat(),
    isGroup: (field, value) => placeOf(field)?.hasFields === true && !('$__' in value),
    write: update => write(document, update, field => placeOf(field)!.path),
  };
}

/** Where a field is stored, if it is and may be changed. */
interface StoredPath {
  readonly path: string;
  readonly hasFields: boolean;
}

function placeIn(schema: Schema, steps: readonly string[], document: Document): StoredPath | undefined {
  for (let end = 1; end <= steps.length; end++) {
    const written = steps.slice(0, end).join('.');
    const path = hasOwn(schema.aliases, written) ? schema.aliases[written] : written;
    const kind = steps[end - 1] in Object.prototype ? undefined : schema.pathType(path);
    if (kind === 'nested' && end < steps.length) continue;
    if (kind === 'nested') return { path, hasFields: true };
    if (kind !== 'real') return undefined;

    const type = schema.path(path);
    const { immutable } = type.options;
    // Mongoose would drop the new value without a word.
    if (typeof immutable === 'function' ? immutable.call(document, document) : immutable) return undefined;
    const hasFields = type.instance === 'Embedded';
    if (end === steps.length) return { path, hasFields };
    const inside = hasFields ? placeIn(type.schema, steps.slice(end), document) : undefined;
    return inside && { ...inside, path: `${path}.${inside.path}` };
  }
  return undefined;
}

async function write(
  document: Document,
  { rules, fail, values, checkApplied, rulesForWriting }: Update,
  pathOf: (field: string) => string,
): Promise<object | undefined> {
  const restore = snapshotOfDocument(document);
  const release = claim(document, fail);
  let isWritten = false;
  try {
    for (const [field, value] of values) {
      document.$set(pathOf(field), value);
      // The stored value may differ from the loaded one, and Mongoose 8 ignores `$where` if it has nothing to write.
      document.markModified(pathOf(field));
    }
    checkApplied(document);
    // A save also writes unsaved edits, and the defaults that Mongoose gave to absent fields.
    const all = [...rules, ...rulesForWriting(document.$__dirty().map(({ path }) => path))];
    const conditions = all.map(rule => conditionOnModel(rule, document.constructor));
    await saveWhere(document, conditions, () => {
      isWritten = true;
      release();
    });
    return isWritten ? document : fail('a hook has skipped the save, so nothing was written. Make it throw instead.');
  } catch (error) {
    if (isWritten) throw error;
    restore();
    if (['DocumentNotFoundError', 'VersionError'].includes((error as Error | undefined)?.name ?? '')) return undefined;
    throw error;
  } finally {
    release();
  }
}

/** A hook may replace or edit `$where`, so each read of it puts the conditions back, until the write has been made. */
async function saveWhere(document: Document, conditions: readonly object[], onWritten: () => void): Promise<void> {
  // MongoDB rejects an empty `$and`, but takes `{}` in one.
  const ours = { $and: [{}, ...conditions] };
  let where = { ...document.$where };
  const theirs = (): unknown[] => ((where.$and ?? []) as unknown[]).filter(condition => condition !== ours);

  function letGo(): void {
    const { $and: _, ...rest } = where;
    const value = theirs().length > 0 ? { ...rest, $and: theirs() } : rest;
    delete document.$where;
    if (Object.keys(value).length > 0) document.$where = value;
  }
  let isHeld = true;
  function onSave(): void {
    isHeld = false;
    letGo();
    onWritten();
  }

  Object.defineProperty(document, '$where', {
    configurable: true,
    get: () => Object.assign(where, { $and: [...theirs(), ours] }),
    set: (given: Fields | undefined) => void (where = { ...given }),
  });
  // This comes before the hooks that follow a save, which may save again.
  document.$once('save', onSave);
  try {
    await document.save();
  } finally {
    document.$removeListener('save', onSave);
    if (isHeld) letGo();
  }
}

/** It covers the values, and Mongoose's own record of what is yet to be saved. A populated document is left alone. */
function snapshotOfDocument(document: Document): () => void {
  const roots = [document, ...document.$getAllSubdocs()].flatMap(each => [each, each.$__, each.$__.activePaths]);
  return snapshotOf(roots, met => {
    const array = met as { __array?: unknown[]; $atomics(): Fields };
    if (!Array.isArray(met) || !array.__array) return undefined;
    // A list is a proxy that tracks each edit, and holds the operators that will save those.
    const operators = {
      get all(): Fields {
        return { ...array.$atomics() };
      },
      set all(before: Fields) {
        const now = array.$atomics();
        for (const name of Object.keys(now)) delete now[name];
        Object.assign(now, before);
      },
    };
    return [array.__array, operators];
  });
}

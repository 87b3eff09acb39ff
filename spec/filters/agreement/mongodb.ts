// MongoDB's queries, for mingo here and for a real server in the matrix.
import { whereAllowed } from 'allowed-for/mongodb';
import { treeOf, type Filter } from './cases';
import { checkAgreement, checkMappings, type Queries } from './check-agreement';
import { CONVERSIONS, RELATED, STAGES, THINGS } from './mappings';
import { checkTimes, type Moments } from './times';

function conditionOf({ field, operator, value }) {
  if (operator === 'raw') return { $or: [{ [field]: null }, { id: { $gt: 20 } }] };
  return { [field]: operator === 'null' ? null : operator === 'eq' ? value : { [`$${operator}`]: value } };
}

const queryOf = (filter?: Filter) => treeOf(filter, ['$and', '$or'], conditionOf);

/** How to reach the documents. `source` is the model or the collection. */
export interface Documents {
  source: any;
  replaceAll(documents: object[]): unknown;
  find(query: object): any;
  updateMany(query: object, change: object): unknown;
}

function queriesOf({ source, find, updateMany }: Documents): Queries {
  const allowed = (policy, filter): any => whereAllowed(policy, 'act', source, queryOf(filter));
  return {
    select: filter => find(queryOf(filter)),
    find: (policy, filter) => find(allowed(policy, filter)),
    update: (policy, filter, mark) => updateMany(allowed(policy, filter), { $set: { mark } }),
  };
}

export const checkMongoDb = (documents: Documents) =>
  checkAgreement({
    ...queriesOf(documents),
    hasRelations: true,
    hasAbsentFields: true,
    async store({ orders }) {
      await documents.replaceAll(structuredClone(orders));
      return documents.find({});
    },
    mayThrow: ({ rules }) =>
      !documents.source.schema &&
      rules.some(({ loose, values }) => loose && values.some(value => /number|boolean/.test(typeof value))) &&
      /Order.act: the rule .* it is loose/,
  });

const subdocumentsOf = Schema => (fields: object) => new Schema({ id: Number, ...fields }, { _id: false });

export function orderSchemaOf({ Schema }) {
  const nested = subdocumentsOf(Schema);
  const customer = nested({ verified: Boolean, tier: String, region: nested({ open: Boolean }) });
  return new Schema({
    id: Number,
    status: String,
    level: Number,
    held: Boolean,
    deletedAt: Date,
    customer,
    mark: Number,
  });
}

/**
 * The corpus, with each related row inside its thing. `strictQuery` would drop a rule that named no stored path,
 * and the collation takes 'PAID' for 'paid'.
 */
export function thingSchemaOf({ Schema }) {
  const nested = subdocumentsOf(Schema);
  const fields = {
    id: Number,
    shouted: { type: String, uppercase: true },
    blank: { type: String, set: CONVERSIONS.blank.to },
    fallback: { type: String, default: 'basic' },
    secret: { type: String, set: CONVERSIONS.secret.to, get: CONVERSIONS.secret.from },
    folded: { type: String, lowercase: true },
    stored_label: { type: String, alias: 'label' },
    code: { type: String, default: () => 'ab' },
    price: Number,
    flag: { type: Number, default: '1' },
    held: { type: Boolean, default: false },
    stage: { type: String, enum: STAGES, default: null },
    at: { type: Date, default: new Date(0) },
    meta: Schema.Types.Mixed,
    tags: [String],
    address: { city: { type: String, default: 'Oslo' } },
    ownerId: { type: Number, ref: 'Owner' },
    owner: nested({ tier: { type: String, default: 'basic' } }),
    invoice: nested({ paid: Boolean }),
    parts: [nested({})],
    mark: Number,
  };
  const virtuals = { computed: { get: (_value, _virtual, thing) => thing.id % 3 } };
  return new Schema(fields, { strictQuery: true, collation: { locale: 'en', strength: 1 }, virtuals });
}

/** Each thing twice: once with its NULLs, and once without those fields. */
function documentsOfThings() {
  const whole = THINGS.map(({ addressCity, ...thing }) => ({
    ...thing,
    at: thing.at && new Date(thing.at),
    meta: thing.meta?.startsWith('{') ? JSON.parse(thing.meta) : null,
    tags: thing.tags?.slice(1, -1).split(',') ?? null,
    address: thing.id % 4 === 0 ? null : { city: addressCity },
    owner: RELATED.owners.find(({ id }) => id === thing.ownerId) ?? null,
    invoice: RELATED.invoices.find(({ thingId }) => thingId === thing.id) ?? null,
    parts: RELATED.parts.filter(({ thingId }) => thingId === thing.id),
  }));
  const sparse = part =>
    part?.constructor === Object
      ? Object.fromEntries(
          Object.entries(part).flatMap(([key, value]) => (value === null ? [] : [[key, sparse(value)]])),
        )
      : part;
  return [...whole, ...whole.map(thing => ({ ...sparse(thing), id: thing.id + 100 }))];
}

export async function checkMongooseMappings(documents: Documents): Promise<string> {
  await documents.replaceAll(documentsOfThings());
  const throwsOn = 'blank secret folded code meta tags ownerId computed meta.kind address parts parts.id';
  return checkMappings(queriesOf(documents), await documents.find({}), { throwsOn });
}

/** With no schema, a field that has several types or holds an array is a limit, so only the other fields are stored. */
export async function checkCollectionMappings(documents: Documents): Promise<string> {
  const kept = /^(id|shouted|blank|fallback|stage|address|invoice)$/;
  const stored = documentsOfThings().map(thing => Object.entries(thing).filter(([field]) => kept.test(field)));
  await documents.replaceAll(stored.map(fields => Object.fromEntries(fields)));
  return checkMappings(queriesOf(documents), await documents.find({}), { throwsOn: '' });
}

/** `rounded` has a setter, which a comparison must not go through. */
export const momentSchemaOf = ({ Schema }) =>
  new Schema({
    id: Number,
    zoned: Date,
    rounded: { type: Date, set: time => time && new Date(Math.ceil(time / 60_000) * 60_000) },
    early: { type: Date, default: new Date('2020-01-01T00:00:00Z') },
    late: { type: Date, default: '2030-01-01T00:00:00Z' },
    words: String,
    mark: Number,
  });

/** Beside the times there is a document with nulls, and one with none of the fields. */
export function checkMongoDbTimes(documents: Documents, perform?: Moments['perform']): Promise<string> {
  const fields = ['zoned', 'rounded', 'early', 'late'];
  async function store(times: Date[]) {
    const rows = [...times, null].map(time => Object.fromEntries(fields.map(field => [field, time])));
    await documents.replaceAll([...rows, {}].map((row, index) => ({ id: index + 1, ...row })));
    return documents.find({});
  }
  const throwsOn = documents.source.schema && 'words';
  return checkTimes({ ...queriesOf(documents), store, perform }, { serves: fields.join(' '), throwsOn });
}

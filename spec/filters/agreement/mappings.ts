// One corpus of awkward mappings, as they are stored. Each library maps as many of them as it can, under these names.
import { policyFrom, type Case } from './cases';

export type Dialect = 'postgres' | 'mysql' | 'sqlite';

const TOKEN = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
export const STAGES = ['new', 'done'] as const;

let salt = 0;

/** How a library converts those columns, where it can. Some throw on `null`, as users' do. */
export const CONVERSIONS = {
  shouted: { to: word => word.toUpperCase(), from: cell => cell?.toLowerCase() ?? null },
  blank: { to: word => word ?? '', from: cell => cell || null },
  emptied: { to: word => word, from: cell => cell || null },
  fallback: { to: word => word, from: cell => cell ?? 'basic' },
  yesNo: { to: flag => (flag ? 'Y' : 'N'), from: cell => cell === 'Y' },
  coded: { to: word => ({ gold: 'g', basic: 'b' })[word], from: cell => ({ g: 'gold', b: 'basic' })[cell] },
  secret: { to: word => word && `${salt++}:${word}`, from: cell => cell?.split(':')[1] ?? null },
  folded: { to: word => word, from: cell => cell?.toLowerCase() ?? null },
  boxed: { to: box => box?.word ?? box, from: cell => cell && { word: cell } },
};

/** Each column may also be NULL. A rule lists what its cells load as, and then the `misfits`, which nothing loads as. */
const COLUMNS: Record<string, { type?: string; cells: unknown[]; misfits?: unknown[] }> = {
  shouted: { cells: ['GOLD', 'BASIC'], misfits: ['GOLD'] },
  blank: { cells: ['', 'a'], misfits: [''] },
  emptied: { cells: ['', 'a'], misfits: [''] },
  fallback: { cells: ['gold', 'basic'] },
  yesNo: { cells: ['Y', 'N', '?'], misfits: ['Y', 1] },
  coded: { cells: ['g', 'b'], misfits: ['g'] },
  secret: { cells: ['1:gold', '2:gold', '3:basic'] },
  folded: { cells: ['Gold', 'gold', 'basic'] },
  boxed: { cells: ['gold'], misfits: ['gold'] },
  stored_label: { cells: ['paid', 'PAID', 'paid ', 'paid\n', 'païd', '$', '$$', '1', '01'], misfits: [1, true] },
  code: { type: 'char(4)', cells: ['ab', 'abcd'], misfits: ['ab', 'ab '] },
  price: { type: 'decimal(10, 2)', cells: [0, 1.5, 2], misfits: [0, 1.5, '1.5', 1.505, true] },
  amount: { type: 'numeric', cells: ['1', '1.0', '2'], misfits: [1, 2n] },
  big: {
    type: 'bigint',
    cells: [1, '9007199254740992', '9007199254740993'],
    misfits: [1, '01', 1n, 9007199254740993n],
  },
  ratio: { type: 'float4', cells: [0.1, 0.5], misfits: ['0.5'] },
  flag: { type: 'smallint', cells: [0, 1, 2], misfits: [true, false, '1', 0.5] },
  held: { type: 'boolean', cells: [true, false], misfits: [1, 'true', 0] },
  stage: { type: 'stage', cells: [...STAGES], misfits: ['NEW', 'lost'] },
  token: { type: 'uuid', cells: [TOKEN], misfits: [TOKEN.toUpperCase(), 'none'] },
  day: { type: 'date', cells: ['2026-01-02'], misfits: ['2026-1-2'] },
  at: { type: 'timestamp', cells: ['2026-01-02 03:04:05'], misfits: ['2026-01-02T03:04:05.000Z'] },
  meta: { type: 'json', cells: ['null', '{"kind":"a"}', '1'], misfits: ['a'] },
  tags: { type: 'list', cells: ['{a}', '{a,b}'], misfits: ['a'] },
  addressCity: { cells: ['Oslo', 'Rome'] },
  ownerId: { type: 'integer', cells: [1, 2, 3, 9] },
  parentId: { type: 'integer', cells: [1, 2] },
};

/** Owner 2 is soft-deleted, and there is no owner 9. A thing has at most one invoice, and any number of parts. */
export const RELATED = {
  owners: [
    { id: 1, tier: 'gold', deletedAt: null },
    { id: 2, tier: 'gold', deletedAt: '2026-01-02 03:04:05' },
    { id: 3, tier: null, deletedAt: null },
  ],
  invoices: [true, false, null].map((paid, index) => ({ id: index + 1, thingId: index + 2, paid })),
  parts: [1, 1, 2].map((thingId, index) => ({ id: index + 1, thingId })),
};

/** The fields that are no column of their own, each with its misfits. `label` is the name for `stored_label`. */
const OTHER_FIELDS = {
  label: COLUMNS.stored_label.misfits!,
  computed: [],
  'meta.kind': [],
  address: [],
  'address.city': [],
  owner: [1],
  'owner.id': [2],
  'owner.tier': [],
  invoice: [],
  'invoice.paid': [],
  parts: [],
  'parts.id': [1],
  parent: [],
  'parent.id': [],
  'parent.flag': [],
  'parent.at': [],
};

export const THINGS: any[] = Array.from({ length: 12 }, (_, index) => {
  const cells = Object.entries(COLUMNS).map(([name, { cells }]) => [
    name,
    [...cells, null][index % (cells.length + 1)],
  ]);
  return { id: index + 1, ...Object.fromEntries(cells) };
});

const TYPES: Record<Dialect, Record<string, string>> = {
  postgres: { json: 'jsonb', list: 'text[]' },
  mysql: { stage: "enum('new', 'done')", uuid: 'varchar(36)', timestamp: 'datetime', list: 'text', float4: 'float' },
  sqlite: { stage: 'text', uuid: 'text', json: 'text', list: 'text' },
};

/** The statements that make and fill the tables, with no help from the library that is being checked. */
export function statementsFor(dialect: Dialect): string[] {
  const quote = (name: string) => (dialect === 'mysql' ? `\`${name}\`` : `"${name}"`);
  const literal = (cell: unknown) => (typeof cell === 'string' ? `'${cell}'` : String(cell));
  const types = {
    id: 'integer PRIMARY KEY',
    mark: 'integer',
    thingId: 'integer',
    paid: 'boolean',
    deletedAt: 'timestamp',
  };
  const declare = (name: string, type = types[name] ?? COLUMNS[name]?.type ?? 'varchar(40)') =>
    `${quote(name)} ${TYPES[dialect][type] ?? type}`;

  const tables = Object.entries({ things: THINGS.map(row => ({ ...row, mark: null })), ...RELATED });
  return [
    ...tables.map(([table]) => `DROP TABLE IF EXISTS ${table}`),
    ...(dialect === 'postgres' ? ['DROP TYPE IF EXISTS stage', "CREATE TYPE stage AS ENUM ('new', 'done')"] : []),
    ...tables.flatMap(([table, rows]) => [
      `CREATE TABLE ${table} (${Object.keys(rows[0]).map(name => declare(name))})`,
      `INSERT INTO ${table} VALUES ${rows.map(row => `(${Object.values(row).map(literal)})`)}`,
    ]),
  ];
}

export interface MappingCase extends Case {
  field: string;
  isMisfit: boolean;
}

/** Each kind of rule on each field that these records have. */
export function casesOn(records: any[]): MappingCase[] {
  const columns = Object.entries(COLUMNS).map(([name, { misfits = [] }]) => [name, misfits]);
  const fields = [...columns, ...Object.entries(OTHER_FIELDS)] as [string, unknown[]][];
  const mapped = fields.filter(([field]) =>
    records.some(record => !/undefined|function/.test(typeof record[field.split('.')[0]])),
  );

  return mapped.flatMap(([field, misfits]) => {
    const held = records.map(record => field.split('.').reduce((object, step) => object?.[step], record));
    const loaded = [...new Set(held)].filter(value => value !== undefined && typeof value !== 'object');
    const fitting = [
      [],
      [null],
      ...loaded.map(value => [value]),
      ...(loaded.length > 0 ? [loaded, [loaded[0], null]] : []),
    ];
    const lists = [
      ...fitting.flatMap(values =>
        [false, true].map(optional => ({ values, optional, loose: undefined, isMisfit: false })),
      ),
      ...misfits.flatMap(value =>
        [undefined, true as const].map(loose => ({ values: [value], optional: false, loose, isMisfit: true })),
      ),
      // Most of these columns hold no time, so the filter has to throw, or else select only what `can` allows.
      ...(['past', 'future'] as const).map(side => ({
        values: [],
        time: { side, offset: 0 },
        optional: side === 'past',
        loose: undefined,
        isMisfit: !/^(parent\.)?at$/.test(field) || !held.some(value => value?.getTime),
      })),
    ];
    return lists.flatMap(({ isMisfit, ...list }) =>
      [true, false].flatMap(isWhitelist => {
        const rules = [{ field, isWhitelist, isPredicate: false, ...list }];
        const policy = policyFrom('plain', rules);
        return policy ? [{ field, isMisfit, rules, policy, filter: undefined }] : [];
      }),
    );
  });
}

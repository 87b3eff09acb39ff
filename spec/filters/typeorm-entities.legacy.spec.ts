// The mappings that need classes: inheritance, accessors, lazy relations and unusual keys. TypeORM needs legacy mode.
import { keepAllowed, whereAllowed } from 'allowed-for/typeorm';
import * as orm from 'typeorm';
import { expectTypeError } from '../support/outcomes';
import { entity } from './agreement/typeorm';
import { having } from './policies';

const { ChildEntity, Column, Entity, JoinColumn, ManyToOne, OneToOne, PrimaryColumn, TableInheritance } = orm;
const same = { to: value => value, from: value => value };

@Entity()
class Shelf {
  @PrimaryColumn('integer') aisle;
  @PrimaryColumn('integer') row;
  @Column('boolean') isOpen;
  @OneToOne('Book', 'shelf') book;
}

@Entity()
@TableInheritance({ column: { type: String, name: 'kind' } })
class Item {
  @PrimaryColumn('integer', { transformer: same }) id;
  @Column('integer', { nullable: true }) makerId;
  @ManyToOne(() => Item) @JoinColumn({ name: 'makerId' }) maker;
  @ManyToOne(() => Item, { lazy: true }) origin;
  @OneToOne(() => Shelf, 'book') @JoinColumn() shelf;

  #code;
  @Column('text', { nullable: true })
  get code() {
    return this.#code ?? 'none';
  }
  set code(code) {
    this.#code = code;
  }
}

@ChildEntity()
class Book extends Item {
  @Column('boolean', { nullable: true }) isLent;
}

@ChildEntity()
class Lamp extends Item {}

const nullAs = (stored, loaded) => ({
  nullable: true,
  transformer: { to: value => (value === loaded ? stored : value), from: cell => (cell === stored ? loaded : cell) },
});

@Entity()
class Note {
  @PrimaryColumn('integer') id;
  @Column('text', nullAs('none', null)) owner;
  @Column('text', nullAs(null, 'basic')) tier;
  @Column('integer', { nullable: true, transformer: { to: size => size || null, from: size => size } }) size;
}

@Entity()
class Tag {
  @PrimaryColumn('text', { transformer: same }) name;
}

@orm.ViewEntity({ expression: 'SELECT 1 AS total' })
class Report {
  @orm.ViewColumn() total;
}

const entities = [Shelf, Item, Book, Lamp, Note, Tag, Report];
const source = new orm.DataSource({ type: 'sqljs', entities, synchronize: true });

beforeAll(async () => {
  await source.initialize();
  await source.query('INSERT INTO shelf (aisle, row, isOpen) VALUES (1, 1, true), (1, 2, false), (2, 1, false)');
  await source.query(`
    INSERT INTO item (id, kind, isLent, shelfAisle, shelfRow, code, makerId) VALUES
      (1, 'Book', false, 1, 1, 'a', NULL), (2, 'Book', true, 2, 1, NULL, 1), (3, 'Lamp', NULL, 1, 2, 'b', 2)`);
});
afterAll(() => source.destroy());

const where = (entity, rule, ...filter): any =>
  whereAllowed(having(rule), 'act', source.getRepository<any>(entity), ...(filter as []));
const found = async (entity, rule) =>
  (await source.manager.findBy<any>(entity, where(entity, rule)))
    .map(row => row.id ?? row.aisle + '.' + row.row)
    .sort();

it("a subclass's column serves its own repository, and not the parent's, whose other rows load without it", async () => {
  expect(await found(Book, { unless: { isLent: true } })).toEqual([1]);
  expectTypeError(() => where(Item, { unless: { isLent: true } }), 'only a subclass has Item.isLent');
  expectTypeError(() => where(Item, { when: { kind: 'Book' } }), 'Item.kind is no column');
});

it('a relation is followed by all the columns of its key, and to the subclass that it names', async () => {
  expect(await found(Item, { when: { shelf: { isOpen: true } } })).toEqual([1]);
  expect(await found(Shelf, { when: { book: null } })).toEqual(['1.2']);
});

it('a column behind an accessor is judged by what the getter gives', async () => {
  expect(await found(Item, { unless: { code: null } })).toEqual([1, 2, 3]);
  expect(await found(Item, { unless: { code: 'none' } })).toEqual([1, 3]);
});

it('a transformer may store null as a value, or a value as NULL', async () => {
  await source.query(
    "INSERT INTO note (id, owner, tier) VALUES (1, 'none', NULL), (2, NULL, 'gold'), (3, 'Ada', 'gold')",
  );
  expect(await found(Note, { unless: { owner: null } })).toEqual([3]);
  expect(await found(Note, { unless: { tier: 'basic' } })).toEqual([2, 3]);
  expectTypeError(() => where(Note, { unless: { size: 0 } }), 'which cells of the type integer load as 0');
});

it('a lazy relation is a TypeError', () => {
  expectTypeError(() => where(Item, { when: { origin: null } }), 'origin is a lazy relation');
});

it("a write would lose the caller's column for a key, beside its relation", async () => {
  const result = where(Item, { unless: { id: 9 } }, { makerId: 2, maker: { id: 1 } });
  expect(await source.manager.countBy(Item, result)).toBe(0);
  await expect(source.manager.delete(Item, result)).rejects.toThrow('filter.maker tests more than the key');
});

it('an entity with no plain column needs keepAllowed', async () => {
  const rule = { when: { name: 'a' } };
  expectTypeError(() => where(Tag, rule), 'none can carry the rules');
  await source.manager.insert(Tag, [{ name: 'a' }, { name: 'b' }]);
  expect(await keepAllowed(having(rule), 'act', source.createQueryBuilder(Tag, 't')).getMany()).toEqual([
    { name: 'a' },
  ]);
});

it('a joined entity needs a primary column', () => {
  const builder = source.createQueryBuilder(Tag, 't').leftJoin(Report, 'r', '1 = 1');
  expectTypeError(() => keepAllowed(having(), 'act', builder, { alias: 'r' }), 'Report has no primary column');
});

describe('a write on PostgreSQL, whose SQL needs no server', () => {
  const toItself = options => ({ type: 'many-to-one', target: 'node', ...options });
  const relations = {
    parent: toItself({}),
    peer: toItself({ createForeignKeyConstraints: false }),
    site: { type: 'many-to-one', target: 'site' },
  };
  const postgres: any = new orm.DataSource({
    type: 'postgres',
    entities: [entity('node', { name: String }, { relations }), entity('site', {})],
  });
  beforeAll(() => postgres.buildMetadatas());

  const sqlFor = rule => keepAllowed(having(rule), 'act', postgres.createQueryBuilder().delete().from('node')).getSql();

  it('locks the related row', () => {
    expect(sqlFor({ unless: { site: null } })).toMatch(/EXISTS \(SELECT 1 FROM "site" .* FOR SHARE\)/);
  });

  it('tests a relation to its own table by the foreign key, or not at all', () => {
    expect(sqlFor({ when: { parent: null } })).toContain('NOT ("node"."parentId" IS NOT NULL)');
    expect(sqlFor({ when: { parent: { id: 1 } } })).toContain('IS NOT NULL) AND ("node"."parentId" IN ($1))');
    for (const when of [{ parent: { name: 'a' } }, { peer: null }])
      expectTypeError(() => sqlFor({ when }), 'is in the table that the write changes');
  });
});

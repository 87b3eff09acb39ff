// The limit in docs/rare-limits.md of a guarded setter that is a column, and its cure.
import { AllowedFor, CallNotAllowedError } from 'allowed-for';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { sqliteWith } from '../support/sqlite';

const InDraft = AllowedFor('draft', { field: 'status' });

@Entity('post')
class Post {
  @PrimaryColumn('int') id;
  @Column('text') status;
  stored;
  @Column('text') @InDraft set title(title) {
    this.stored = title;
  }
}

@Entity('post')
class CuredPost {
  @PrimaryColumn('int') id;
  @Column('text') status;
  @Column('text', { name: 'title' }) stored;
  @InDraft set title(title) {
    this.stored = title;
  }
}

async function loadPublished(type) {
  const source = await sqliteWith(type);
  await source.query("insert into post (id, status, title) values (1, 'published', 'Hello')");
  return source.getRepository(type).find();
}

it('TypeORM cannot load a row through a setter that refuses it', async () => {
  await expect(loadPublished(Post)).rejects.toThrow(CallNotAllowedError);
});

it('it can if the column is the field behind the setter', async () => {
  const [post] = await loadPublished(CuredPost);
  expect(post.stored).toBe('Hello');
  expect(() => (post.title = 'Goodbye')).toThrow(CallNotAllowedError);
});

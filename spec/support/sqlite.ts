import { DataSource } from 'typeorm';

const sources = [];
afterAll(() => Promise.all(sources.map(source => source.destroy())));

/** Opens a database in memory with a table for each entity, until the end of the spec file. */
export async function sqliteWith(...entities) {
  const source = await new DataSource({ type: 'sqljs', entities, synchronize: true }).initialize();
  sources.push(source);
  return source;
}

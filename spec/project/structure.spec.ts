// The shape of lib/, and the map of it in docs/contributing.md and docs/design.md.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { errorsInSource, ROOT, sourceFiles } from '../support/compile';

const read = path => readFileSync(join(ROOT, path), 'utf8');
const files = sourceFiles();

/** Imports of types count too. */
const importsOf = file =>
  ts
    .preProcessFile(read(file))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName).replace(/\.js$/, ''))
    .map(path => files.find(other => other === `${path}.ts` || other === `${path}.d.ts`));

// dependency-cruiser, which finds the cycles of files, counts a subfolder as a part of its parent.
it('no folder imports itself through others', () => {
  const folderImports = folder =>
    files.filter(file => dirname(file) === folder).flatMap(file => importsOf(file).map(dirname));
  const graph = new Map([...new Set(files.map(dirname))].map(folder => [folder, new Set(folderImports(folder))]));
  const circular = [...graph].filter(([folder, imported]) => {
    const reached = new Set([...imported].filter(other => other !== folder));
    for (const other of reached) graph.get(other).forEach(next => reached.add(next));
    return reached.has(folder);
  });
  expect(circular.map(([folder]) => folder)).toEqual([]);
});

it.each([
  ['on something new', 'CommonToRules'],
  ['on a field', 'CommonToLists'],
])('a kind of rule %s does not compile until every use of rules handles it', (_, base) => {
  const withDummy = text =>
    text.replace('export type Rule =', `export interface Dummy extends ${base} { kind: 'dummy' }\n$& Dummy |`);
  const named = errorsInSource(withDummy).map(({ file }) => relative(ROOT, file.fileName));
  const uses = ['rules/evaluate', 'rules/describe', 'rules/refusal', 'policy/criteria'].map(name => `lib/${name}.ts`);
  expect(named).toEqual(expect.arrayContaining(uses));
});

it('no file augments another', () => {
  expect(files.filter(file => /declare module ['"]\./.test(read(file)))).toEqual([]);
});

describe('the map of the code', () => {
  const paths = (read('docs/contributing.md') + read('docs/design.md')).match(
    /(?<=`)(?:lib|spec|fixtures|bench|scripts|api)\/[\w./-]*(?=`)/g,
  );

  it('names only what exists', () => {
    expect(paths.filter(path => !existsSync(join(ROOT, path)))).toEqual([]);
  });

  it('names each folder of lib/', () => {
    const folders = new Set(files.map(file => `${dirname(file)}/`));
    expect([...folders].filter(folder => !paths.includes(folder))).toEqual([]);
  });
});

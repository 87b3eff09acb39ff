import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { compile, MODES, ROOT } from '../support/compile';
import { node, writeProgram } from '../support/run';
import { blocksOf, countClaims, instrument, PAGES, programsOf, read, runnerOf, sourceOf, TEXTS } from './docs/samples';

const blocks = TEXTS.flatMap(blocksOf);

describe.each(MODES)('in %s mode', mode => {
  const programs = TEXTS.flatMap(page => programsOf(page, mode));
  const dir = `${ROOT}/.cache/docs/${mode}`;
  const fileOf = ({ name }) => name.replace(/\W/g, '-');
  const writeAll = (folder, change) =>
    programs.map(program => {
      const path = `${dir}/${folder}/${fileOf(program)}.mts`;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, change(program.code));
      return path;
    });
  let results;

  beforeAll(() => {
    compile(writeAll('checked', instrument), mode, { rootDir: `${dir}/checked`, outDir: `${dir}/out`, noCheck: true });
    const runner = runnerOf(programs.map(program => `${dir}/out/${fileOf(program)}.mjs`));
    results = JSON.parse(node(writeProgram(`docs-${mode}.mjs`, runner)));
  });

  it('every sample compiles', () => {
    expect(compile(writeAll('written', String), mode)).toEqual([]);
  });

  it.each(programs.map((program, index) => ({ ...program, index })))('$name does what it says', ({ code, index }) => {
    const { claimed, actual } = results[index];
    expect(actual).toEqual(claimed);
    expect(claimed.length).toBeGreaterThan(0);
    expect(claimed).toHaveLength(countClaims(code));
  });
});

it.each(blocks.filter(sourceOf))('$name is part of a fixture that the tests or the matrix run', block => {
  const unindented = text => text.replace(/^ +/gm, '').trim();
  for (const part of block.code.split(/^ *\/\/ \.\.\.$/m)) {
    expect(unindented(read(sourceOf(block)))).toContain(unindented(part));
  }
});

it("the one diagram is the example app's", () => {
  writeProgram('order-policy.cjs', read('fixtures/orders/order-policy.ts'));
  const source = `
    import { formatGuardTable, guardTable } from 'allowed-for';
    import { orderPolicyFor } from './order-policy.cjs';
    console.log(formatGuardTable(guardTable(orderPolicyFor({ id: 3, isStaff: true })), 'mermaid'));`;
  const diagrams = blocks.filter(block => block.language === 'mermaid').map(block => block.code);
  expect(diagrams).toEqual([node(writeProgram('order-diagram.cjs', source))]);
});

it('each arrow function in the text is quoted from a sample, and so compiles', () => {
  const snippets = PAGES.flatMap(
    page =>
      read(page)
        .replace(/^```[^]*?^```$/gm, '')
        .match(/`[^`]+`/g) ?? [],
  );
  const arrows = snippets.map(snippet => snippet.slice(1, -1)).filter(snippet => /[\w)] => /.test(snippet));
  expect(arrows.filter(snippet => !blocks.some(({ code }) => code.includes(snippet)))).toEqual([]);
});

it('the changelog begins with this version, and the README installs it', () => {
  const { name, version } = JSON.parse(read('package.json'));
  expect(read('CHANGELOG.md').match(/(?<=^## )\d.*/m)[0]).toBe(version);
  expect(read('README.md')).toContain(`${name}-${version}.tgz`);
});

it('no block of code goes unchecked for its language or its tags', () => {
  const isChecked = block =>
    sourceOf(block) ||
    /^(sh|text|mermaid|ts( legacy| standard)?( continued)?)$/.test([block.language, ...block.tags].join(' '));
  expect(blocks.filter(block => !isChecked(block)).map(block => block.name)).toEqual([]);
});

it('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = page =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map(heading =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = PAGES.flatMap(page =>
    [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = join(dirname(page), file || basename(page));
        return !existsSync(`${ROOT}/${target}`) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it('the compatibility table lists what the matrix runs, and nothing else', () => {
  const cells = node('fixtures/matrix/run.mjs', '--list').trim().split('\n');
  const listed = read('docs/compatibility.md')
    .match(/(?<=yes: ).*?(?= \|)/g)
    .flatMap(names => names.replaceAll('`', '').split(', '));
  const covers = (prefix, cell) => `${cell}/`.startsWith(`${prefix}/`);
  expect(listed.filter(prefix => !cells.some(cell => covers(prefix, cell)))).toEqual([]);
  expect(cells.filter(cell => !listed.some(prefix => covers(prefix, cell)))).toEqual([]);
});

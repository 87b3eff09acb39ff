// The code samples of the manual and of the JSDoc. docs/contributing.md says how they are written.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { ROOT, sourceFiles } from '../../support/compile';
import { importsFor } from '../../support/entries';

export const PAGES = ['README.md', 'CHANGELOG.md', ...readdirSync(`${ROOT}/docs`).map(name => `docs/${name}`)];
export const read = path => readFileSync(`${ROOT}/${path}`, 'utf8');

/** The files that may have samples in them. */
export const TEXTS = [...PAGES, ...sourceFiles()];

/** In JSDoc, an `@` is escaped, since TypeScript would take a decorator for a tag and end the example there. */
export const unescaped = text => text.replaceAll('\\@', '@');

export function blocksOf(page: string) {
  const text = PAGES.includes(page) ? read(page) : unescaped(read(page).replace(/^ *\* ?/gm, ''));
  return [...text.matchAll(/^```(.*)\n([^]*?)^```$/gm)].map(({ 1: info, 2: code, index }) => {
    const [language, ...tags] = info.split(' ');
    return { name: `${page}:${text.slice(0, index).split('\n').length}`, language, tags, code };
  });
}

export const sourceOf = ({ tags }) => tags.find(tag => tag.startsWith('from='))?.slice('from='.length);

/**
 * The programs of a page for one mode. A block tagged `continued` is added to the one before it, and an example in
 * JSDoc gets the imports of this package that an editor would add.
 */
export function programsOf(page: string, mode: string) {
  const otherMode = mode === 'legacy' ? 'standard' : 'legacy';
  const programs = [];
  for (const block of blocksOf(page)) {
    if (block.language !== 'ts' || sourceOf(block) || block.tags.includes(otherMode)) continue;
    if (block.tags.includes('continued')) programs.at(-1).code += block.code;
    else programs.push(PAGES.includes(page) ? block : { ...block, code: importsFor(block.code) + block.code });
  }
  return programs;
}

const CLAIM = /^\s*\/\/ (=>|throws)(.*(?:\n *\/\/(?! =>| throws| @ts).*)*)/;
export const countClaims = code => code.match(/\/\/ (=>|throws)\s/g)?.length ?? 0;

/** Makes each statement that is followed by `// => value` or `// throws error` report what it really does. */
export function instrument(code: string) {
  const file = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest);
  let [output, copied] = ['', 0];
  function visit(node) {
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(code.slice(node.end));
    if (!claim) return void node.forEachChild(visit);
    const claimed = JSON.stringify(`${claim[1]} ${claim[2].replace(/^ *\/\//gm, '')}`);
    output += `${code.slice(copied, node.getStart(file))}
      try { gave(${claimed}, (${node.expression.getText(file)})); } catch (error) { threw(${claimed}, error); }`;
    copied = node.end;
  }
  visit(file);
  return output + code.slice(copied);
}

/** A program that runs these files and prints, for each, what it claimed and what happened. */
export const runnerOf = (files: string[]) => `
  import { inspect } from 'node:util';
  const oneLine = text => text.replace(/\\s+/g, ' ').trim();
  const show = value => (typeof value === 'string' && value.includes('\\n') ? value : inspect(value, { depth: null }));
  const results = [];
  const note = (claimed, actual) => {
    results.at(-1).claimed.push(oneLine(claimed));
    results.at(-1).actual.push(oneLine(actual));
  };
  globalThis.gave = (claimed, value) => note(claimed, '=> ' + show(value));
  globalThis.threw = (claimed, error) => {
    const cause = claimed.includes('[cause]') ? ' [cause]: ' + inspect(error.cause) : '';
    note(claimed, 'throws ' + (/^throws +\\w+$/.test(claimed) ? error.name : error) + cause);
  };
  for (const file of ${JSON.stringify(files)}) {
    results.push({ claimed: [], actual: [] });
    await import(file).catch(error => results.at(-1).actual.push(error.stack));
  }
  console.log(JSON.stringify(results));`;

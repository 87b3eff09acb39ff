// Every message of the package, with what provokes it. Read them in __snapshots__/messages.spec.ts.snap, and renew
// that with `npx jest messages -u`.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { compile, ROOT, sourceFiles } from '../support/compile';
import { node, writeProgram } from '../support/run';

const CASES = {
  legacy: ['guards', 'policies', 'plain-rules', 'filters', 'perform', 'lifecycles', 'toolkit', 'shim', 'integrations'],
  standard: ['flag-off.standard'],
};

/** A case throws its message, rejects with it, warns with it or returns it. */
const runnerOf = paths => `
  import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  const lines = [];
  for (const path of ${JSON.stringify(paths)}) {
    for (const [heading, cases] of Object.entries(require(path).default)) {
      lines.push('# ' + heading, '');
      for (const [title, provoke] of Object.entries(cases)) {
        let message;
        console.warn = warning => (message = 'Warning: ' + warning);
        try {
          const result = await provoke();
          message ??= result;
        } catch (error) {
          message = error.cause ? error + '\\n  [cause]: ' + error.cause.message : String(error);
        }
        if (typeof message !== 'string') throw new Error('There is no message for ' + title);
        lines.push('- ' + title, message.replace(/^(?=.)/gm, '  '), '');
      }
    }
  }
  console.log(lines.join('\\n'));`;

/** The fixed parts of each string in the source that has a sentence's end in it. */
function sentencePartsIn(file) {
  const parts = [];
  const visit = node => {
    const texts = ts.isTemplateExpression(node)
      ? [node.head.text, ...node.templateSpans.map(span => span.literal.text)]
      : [ts.isStringLiteralLike(node) ? node.text : ''];
    if (/ .*\.( |$)/.test(texts.join('x'))) parts.push(...texts.flatMap(text => text.split('\n')));
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(file, readFileSync(`${ROOT}/${file}`, 'utf8'), ts.ScriptTarget.Latest));
  return parts;
}

let messages;
beforeAll(() => {
  const paths = Object.entries(CASES).flatMap(([mode, names]) => {
    const outDir = `${ROOT}/.cache/messages/${mode}`;
    const files = names.map(name => `spec/project/messages/${name}.ts`);
    compile(files, mode, { rootDir: `${__dirname}/messages`, outDir, noCheck: true, emitDecoratorMetadata: false });
    return names.map(name => `${outDir}/${name}.js`);
  });
  messages = node(writeProgram('messages.mjs', runnerOf(paths)));
});

it('the messages read like this', () => {
  expect(messages).toMatchSnapshot();
});

it('no sentence in the source is missing from them', () => {
  const parts = sourceFiles().flatMap(sentencePartsIn);
  expect(parts.length).toBeGreaterThan(100);
  expect(parts.filter(part => !messages.includes(part))).toEqual([]);
});

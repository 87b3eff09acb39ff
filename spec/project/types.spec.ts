import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compile, MODES, ROOT } from '../support/compile';

// A wrong use carries @ts-expect-error, which is itself an error if the use compiles.
it.each(MODES)('right uses compile and wrong ones do not, in %s mode', mode => {
  const files = readdirSync(`${ROOT}/spec/types`).filter(name => name.split('.').length === 2 || name.includes(mode));
  expect(files).toContain(`guards.${mode}.ts`);
  expect(
    compile(
      files.map(name => `spec/types/${name}`),
      mode,
      { types: [], skipLibCheck: false },
    ),
  ).toEqual([]);
});

// Nest's own starter project leaves `strict` off.
it.each([false, true])('policies are checked alike without `strict`; strictNullChecks: %s', strictNullChecks => {
  const files = [
    'fields',
    'policies',
    'policy-actions',
    'policy-caller',
    'policy-for',
    'queries',
    'results',
    'values',
  ].map(name => `spec/types/${name}.ts`);
  expect(compile(files, 'legacy', { types: [], strict: false, strictNullChecks })).toEqual([]);
});

it("the compiler's message names what is misspelt", () => {
  mkdirSync(`${ROOT}/.cache`, { recursive: true });
  const files = ['guards', 'policies'].map(name => {
    const source = readFileSync(`${ROOT}/spec/types/${name}.ts`, 'utf8');
    writeFileSync(`${ROOT}/.cache/mistakes-${name}.ts`, source.replaceAll('@ts-expect-error', ''));
    return `.cache/mistakes-${name}.ts`;
  });
  const messages = compile(files, 'legacy', { types: [] }).join('\n');
  const culprits = [
    '["the field cannot hold", "typoB"]',
    '["the field cannot hold", "bog"]',
    '["the class has no field", "misspelt"]',
    '["the class has no field", "state.misspelt"]',
    '["the class has no method", "pakc"]',
    `Argument of type '"shpi"'`,
  ];
  expect(culprits.filter(culprit => !messages.includes(culprit))).toEqual([]);
});

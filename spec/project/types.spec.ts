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
  const files = ['policies', 'policy-actions', 'policy-for', 'queries', 'values'].map(name => `spec/types/${name}.ts`);
  expect(compile(files, 'legacy', { types: [], strict: false, strictNullChecks })).toEqual([]);
});

it("the compiler's message names what is misspelt in a policy", () => {
  const source = readFileSync(`${ROOT}/spec/types/policies.ts`, 'utf8');
  mkdirSync(`${ROOT}/.cache`, { recursive: true });
  writeFileSync(`${ROOT}/.cache/policy-mistakes.ts`, source.replaceAll('@ts-expect-error', ''));
  const messages = compile(['.cache/policy-mistakes.ts'], 'legacy', { types: [] }).join('\n');
  const culprits = [
    '["the field cannot hold", "shiped"]',
    '["the field cannot hold", "amdin"]',
    '["the record has no field", "staus"]',
    '["the record has no field", "customer.plna"]',
    '["the rule is written for another type", Date]',
    '["the class has no method", "pakc"]',
    `Argument of type '"shpi"'`,
  ];
  expect(culprits.filter(culprit => !messages.includes(culprit))).toEqual([]);
});

it('a misspelt option in a table is the only error there', () => {
  const source = `import { AllowedFor, definePolicy } from 'allowed-for';
    const InStatus = AllowedFor.with({ field: 'status' });
    definePolicy<{ status: 'paid' }>('Order')({ ship: InStatus('paid', { mesage: 'x' }) });`;
  mkdirSync(`${ROOT}/.cache`, { recursive: true });
  writeFileSync(`${ROOT}/.cache/misspelt-option.ts`, source);
  expect(compile(['.cache/misspelt-option.ts'], 'legacy', { types: [] })).toEqual([expect.stringContaining('mesage')]);
});

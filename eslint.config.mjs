import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of lib/ that each may import from, beside the core. */
const MAY_USE = {
  core: [],
  decorate: [],
  rules: [],
  policy: ['rules'],
  guards: ['decorate', 'rules', 'policy'],
  filters: ['rules', 'policy'],
  perform: ['rules', 'policy', 'filters'],
  wrap: ['decorate'],
  descriptors: ['decorate'],
  compat: ['decorate'],
  testing: ['decorate', 'rules', 'policy', 'guards'],
  nestjs: ['rules'],
};

const layering = Object.entries(MAY_USE).map(([folder, open]) => {
  const closed = ['entries', ...Object.keys(MAY_USE)].filter(other => ![folder, 'core', ...open].includes(other));
  const group = ['node:*', ...closed.map(other => `**/${other}/**`)];
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [{ group }] }] } };
});

export default defineConfig(
  globalIgnores(['dist', '**/out', '**/.cache', '**/.stryker-tmp', 'coverage', 'reports']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }] } },
  {
    files: ['lib/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: 'tsconfig.build.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'separate-type-imports' }],
      '@typescript-eslint/consistent-type-exports': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportSpecifier[importKind="type"], ExportSpecifier[exportKind="type"]',
          message: 'TypeScript before 4.5 cannot parse this in the declarations. Write `import type` or `export type`.',
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Taking methods off their objects and passing on whatever was thrown are what this library does.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
    },
  },
  layering,
  {
    // Augmenting the test runners' types takes a namespace and interfaces with no members of their own.
    files: ['lib/**/*.d.ts'],
    rules: { '@typescript-eslint/no-empty-object-type': 'off' },
  },
  {
    ignores: ['lib/**'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
);

// Compiles lib/ twice: to dist/esm and to dist/cjs.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
const compile = (...options) =>
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', ...options], { stdio: 'inherit' });

compile();
compile('--module', 'commonjs', '--outDir', 'dist/cjs');

// tsc does not emit declaration files that are sources.
const matcherTypes = 'testing/matcher-types.d.ts';
for (const format of ['esm', 'cjs']) copyFileSync(`lib/${matcherTypes}`, `dist/${format}/${matcherTypes}`);

// Bundlers read `sideEffects` from the nearest package.json, so the one that marks the ESM build repeats it.
const { sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));
const manifest = { type: 'module', sideEffects: sideEffects.map(path => path.replace('dist/*/', '')) };
writeFileSync('dist/esm/package.json', `${JSON.stringify(manifest, null, 2)}\n`);

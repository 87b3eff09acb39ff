// Compiles lib/ to dist/, and writes a folder for each subpath, for the tools that do not read `exports`.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const { exports, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));

const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
const compile = (...options) =>
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', ...options], { stdio: 'inherit' });

function writeManifest(dir, manifest) {
  mkdirSync(dir, { recursive: true });
  writeFileSync(`${dir}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
}

compile();
compile('--module', 'commonjs', '--outDir', 'dist/cjs');
// webpack 4 cannot parse `?.` or `??`. It gets a build of its own, since spelling those out makes a bundle larger.
const noDeclarations = ['--declaration', 'false', '--declarationMap', 'false'];
compile('--noCheck', '--target', 'es2019', ...noDeclarations, '--outDir', 'dist/es2019');

// tsc does not emit declaration files that are sources.
const matcherTypes = 'testing/matcher-types.d.ts';
for (const format of ['esm', 'cjs']) copyFileSync(`lib/${matcherTypes}`, `dist/${format}/${matcherTypes}`);

// Bundlers read `sideEffects` from the nearest package.json, so those that mark the ES modules repeat it.
for (const dir of ['dist/esm', 'dist/es2019']) {
  writeManifest(dir, { type: 'module', sideEffects: sideEffects.map(path => path.replace('dist/*/', '')) });
}

for (const [subpath, entry] of Object.entries(exports)) {
  if (subpath === '.' || subpath === './package.json') continue;
  const fromFolder = path => path && posix.relative(subpath, path.replace('dist/esm/', 'dist/es2019/'));
  writeManifest(subpath, {
    main: fromFolder(entry.require),
    types: fromFolder(entry.require.replace(/\.js$/, '.d.ts')),
    module: fromFolder(entry.import),
    browser: fromFolder(entry.browser?.import),
  });
}

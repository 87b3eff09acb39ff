// Compiles the instrumented library once, and the specs once per mode, so that a mutant's run compiles nothing.
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, resolve } = require('node:path');
const ts = require('typescript');

const OUT = resolve('.cache/mutation');
const sourcesIn = dir =>
  readdirSync(dir, { recursive: true })
    .filter(file => /(?<!\.d)\.ts$/.test(file))
    .map(file => `${dir}/${file}`);

function compile(file, outDir, legacy) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'commonjs',
    experimentalDecorators: legacy,
    emitDecoratorMetadata: legacy,
  };
  const code = ts
    .transpileModule(readFileSync(file, 'utf8'), { compilerOptions })
    .outputText.replace(
      /require\(["']allowed-for\/?(\w*)["']\)/g,
      (_, entry) => `require(${JSON.stringify(`${OUT}/lib/entries/${entry || 'index'}`)})`,
    )
    .replace(/(?<=require\(")(\.\.\/)+lib\//g, `${OUT}/lib/`);
  const path = `${outDir}/${file.replace(/ts$/, 'js')}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
  return code;
}

const folderOfMutant = {};
for (const file of sourcesIn('lib')) {
  for (const [, id] of compile(file, OUT).matchAll(/stryMutAct_\w+\("(\d+)"\)/g))
    folderOfMutant[id] = file.split('/')[1];
}

const specs = [];
for (const file of [...sourcesIn('spec'), 'fixtures/sample/form-record.ts'].filter(
  file => !/^spec\/(project|types)\//.test(file),
)) {
  for (const [mode, other] of [
    ['legacy', 'standard'],
    ['standard', 'legacy'],
  ]) {
    if (file.includes(`.${other}.`)) continue;
    compile(file, `${OUT}/${mode}`, mode === 'legacy');
    if (file.endsWith('.spec.ts')) specs.push(`${OUT}/${mode}/${file.replace(/ts$/, 'js')}`);
  }
}
writeFileSync(`${OUT}/index.json`, JSON.stringify({ specs, folderOfMutant }));

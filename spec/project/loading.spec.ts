// The built package, in real Node processes.
import { buildSync } from 'esbuild';
import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { MODES, ROOT } from '../support/compile';
import { node, writeProgram } from '../support/run';

const FORMS = `
  import { AllowedFor } from 'allowed-for';
  import { Bound } from 'allowed-for/descriptors';
  export class FormRecord {
    genusType = 'typeA';
    @AllowedFor('typeB') cool() { return 'ran'; }
    @AllowedFor('typeB') @Bound() bound() { return 'ran'; }
  }`;

const OBSERVE = `
  import { allowedActions, CallNotAllowedError, whitelistOf } from 'allowed-for';
  function observe(Type) {
    const whitelist = whitelistOf(Type, 'cool');
    const record = new Type();
    const refused = ['cool', 'bound'].filter(name => {
      try { record[name](); } catch (error) { return error instanceof CallNotAllowedError; }
    });
    const before = allowedActions(record);
    record.genusType = 'typeB';
    return { whitelist, refused, before, after: allowedActions(record), result: record.cool() };
  }`;
const GUARDED = {
  whitelist: ['typeB'],
  refused: ['cool', 'bound'],
  before: [],
  after: ['cool', 'bound'],
  result: 'ran',
};

const printedBy = (name, source, ...flags) => JSON.parse(node(...flags, writeProgram(name, source)));

describe.each(MODES)('a class compiled in %s mode', mode => {
  beforeAll(() => ['cjs', 'mjs'].forEach(format => writeProgram(`forms-${mode}.${format}`, FORMS, mode)));

  it('is decorated through require and inspected through import', () => {
    const source = `${OBSERVE}
      import forms from './forms-${mode}.cjs';
      console.log(JSON.stringify(observe(forms.FormRecord)));`;
    expect(printedBy(`import-${mode}.mjs`, source)).toEqual(GUARDED);
  });

  it('is decorated through import and inspected through require', () => {
    const source = `${OBSERVE}
      eval("import('./forms-${mode}.mjs')").then(forms => console.log(JSON.stringify(observe(forms.FormRecord))));`;
    expect(printedBy(`require-${mode}.cjs`, source)).toEqual(GUARDED);
  });

  it('keeps its guards when another copy of reflect-metadata empties the store', () => {
    const source = `${OBSERVE}
      import { FormRecord } from './forms-${mode}.cjs';
      const published = () => Reflect.hasMetadata('allowed-for:whitelists', FormRecord.prototype.cool);
      const before = published();
      // The copy finds no registry of the first, as version 0.1 would not.
      const keys = Reflect.ownKeys(Reflect).filter(key => !/metadata/i.test(String(key)));
      globalThis.Reflect = Object.fromEntries(keys.map(key => [key, Reflect[key]]));
      const file = require.resolve('reflect-metadata');
      delete require.cache[file];
      require(file);
      console.log(JSON.stringify({ before, after: published(), seen: observe(FormRecord) }));`;
    expect(printedBy(`replaced-${mode}.cjs`, source)).toEqual({ before: true, after: false, seen: GUARDED });
  });

  it.each([false, true])('is guarded under the browser condition; reflect-metadata loaded by the app: %s', loaded => {
    const source = `${loaded ? "import 'reflect-metadata';" : ''} ${OBSERVE}
      import { FormRecord } from './forms-${mode}.mjs';
      const published = Reflect.getMetadata?.('allowed-for:whitelists', FormRecord.prototype.cool);
      console.log(JSON.stringify([published ?? 'none', observe(FormRecord)]));`;
    expect(printedBy(`browser-${mode}.mjs`, source, '--conditions=browser')).toEqual([
      loaded ? { genusType: ['typeB'] } : 'none',
      GUARDED,
    ]);
  });

  it('has metadata under the browser condition once the testing entry is loaded', () => {
    const source = `
      import 'allowed-for/testing';
      import { FormRecord } from './forms-${mode}.mjs';
      console.log(JSON.stringify(Reflect.getMetadata('allowed-for:whitelists', FormRecord.prototype.cool)));`;
    expect(printedBy(`browser-testing-${mode}.mjs`, source, '--conditions=browser')).toEqual({ genusType: ['typeB'] });
  });

  it('is guarded where Error.prototype was frozen before the import', () => {
    const source = `Object.freeze(Error.prototype); ${OBSERVE}
      import { FormRecord } from './forms-${mode}.cjs';
      console.log(JSON.stringify([new CallNotAllowedError({ className: 'A' }).name, observe(FormRecord)]));`;
    expect(printedBy(`frozen-${mode}.cjs`, source)).toEqual(['CallNotAllowedError', GUARDED]);
  });

  it('keeps the metadata of a method under @abraham/reflection, which cannot list it', () => {
    const source = `
      import '@abraham/reflection';
      import { AllowedFor } from 'allowed-for';
      import { beforeCall } from 'allowed-for/wrap';
      const Route = (value, _key, descriptor) => Reflect.defineMetadata('route', '/cool', descriptor?.value ?? value);
      class FormRecord { @beforeCall(() => {}) @AllowedFor('typeB') @Route cool() {} }
      const found = ['route', AllowedFor.KEY].map(key => Reflect.getMetadata(key, FormRecord.prototype.cool));
      console.log(JSON.stringify([typeof Reflect.getMetadataKeys, ...found]));`;
    const printed = node('--conditions=browser', writeProgram(`abraham-${mode}.cjs`, source, mode));
    expect(JSON.parse(printed)).toEqual(['undefined', '/cool', { genusType: ['typeB'] }]);
  });
});

it('one decorator serves both modes in one process, and a class of one extends a class of the other', () => {
  writeProgram('shared.cjs', "import { AllowedFor } from 'allowed-for'; export const ForB = AllowedFor('typeB');");
  for (const mode of MODES) {
    const source = `
      import { ForB } from './shared.cjs';
      export const withCool = Base => { class Cool extends Base { @ForB cool() { return 'ran'; } } return Cool; };
      export class Base { genusType = 'typeA'; @ForB bound() {} }`;
    writeProgram(`mixin-${mode}.cjs`, source, mode);
  }
  const source = `${OBSERVE}
    import * as legacy from './mixin-legacy.cjs';
    import * as standard from './mixin-standard.cjs';
    console.log(JSON.stringify([legacy.withCool(standard.Base), standard.withCool(legacy.Base)].map(observe)));`;
  expect(printedBy('both-modes.cjs', source)).toEqual([GUARDED, GUARDED]);
});

it('a policy takes guards from the other build, which can inspect it and read its refusals', () => {
  const source = `
    import { createRequire } from 'node:module';
    import { policyOf } from 'allowed-for';
    const required = createRequire(import.meta.url)('allowed-for');
    class Form { @required.AllowedFor('typeB', { message: 'Not now.' }) cool() {} }
    const policy = policyOf(Form);
    const cool = required.AllowedFor('typeB', { message: 'Not yet.' })(() => {});
    const messages = [policy.whyNot({}, 'cool'), required.whyNot({ cool }, 'cool')].map(refusal => refusal.publicMessage);
    console.log(JSON.stringify([required.whitelistOf(policy, 'cool'), messages]));`;
  expect(printedBy('policy-builds.mjs', source)).toEqual([['typeB'], ['Not now.', 'Not yet.']]);
});

it('a question fails, and does not answer yes, about a guard of a version that keeps other records', () => {
  const other = `${ROOT}/.cache/programs/other-version`;
  cpSync(`${ROOT}/dist/cjs`, other, { recursive: true });
  const file = `${other}/core/shared.js`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=\$\{PREFIX\})\d+/, '0'));
  const source = `
    import { AllowedFor, canCall } from 'allowed-for';
    class Mine { @AllowedFor('typeB') cool() {} view() {} }
    const alone = canCall(new Mine(), 'view');
    const other = require('./other-version/entries/index.js');
    class Theirs { @other.AllowedFor('typeB') cool() {} }
    const ask = object => { try { return canCall(object, 'cool'); } catch (error) { return String(error); } };
    console.log(JSON.stringify([alone, ask(new Mine()), ask(new Theirs())]));`;
  expect(printedBy('two-versions.cjs', source)).toEqual([
    true,
    false,
    expect.stringMatching(/^TypeError: canCall on Theirs.cool: two versions of allowed-for are loaded/),
  ]);
});

const DRIZZLE = ['drizzle-orm', 'drizzle-orm/mysql-core', 'drizzle-orm/pg-core', 'drizzle-orm/sqlite-core'];

it('the build makes no code from text, and loads nothing but its peers', () => {
  const code = readdirSync(`${ROOT}/dist/esm`, { recursive: true })
    .filter(file => String(file).endsWith('.js'))
    .map(file => readFileSync(`${ROOT}/dist/esm/${file}`, 'utf8'))
    .join('\n');
  const loaded = new Set(code.match(/(?<=^(?:import|export)\b(?:.* from)? ')[^.][^']*(?=';$)/gm));
  expect([...loaded].sort()).toEqual(['@nestjs/common', ...DRIZZLE, 'reflect-metadata', 'rxjs', 'typeorm']);
  expect(code.match(/\b(?:eval|Function|require|import)\(|\bprocess\.\w|\bBuffer\b/g)).toBeNull();
});

it.each([
  ['', ['reflect-metadata']],
  ['/mongodb', []],
  ['/prisma', []],
  ['/drizzle', DRIZZLE],
  ['/typeorm', ['typeorm']],
])('allowed-for%s imports no package but %j', (entry, packages) => {
  const stdin = { contents: `export * from './dist/esm/entries/${entry.slice(1) || 'index'}.js';`, resolveDir: ROOT };
  const { metafile } = buildSync({
    stdin,
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
  });
  const imported = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  expect([...new Set(imported)]).toEqual(packages);
});

it('the sample of `npm start` refuses, runs and prints its table', () => {
  // Without the build that the script begins with, which would pull dist/ from under the other specs.
  const command = require(`${ROOT}/package.json`).scripts.start.replace('npm run build --silent && ', '');
  const printed = execSync(`npx ${command}`, { cwd: ROOT, encoding: 'utf8' });
  expect(printed).toContain('As typeA: CallNotAllowedError: FormRecord.doSomethingCool is not allowed');
  expect(printed).toContain("  because genusType is 'typeA', expected 'typeB'\n");
  expect(printed).toContain('As typeB: blah');
  expect(printed).toMatch(/^shipExpress +- +yes +- +yes +-$/m);
  expect(printed).toContain('may: ship, invoice\n');
  expect(printed).toContain('Row 2 may: ship, view\n');
  expect(printed).toContain('Row 1 cannot ship: Pay for the order first.\n');
  expect(printed).toContain('Row 2 may become: shipped\n');
  expect(printed).toContain("Ready to ship: allowed for status in ['paid']\n");
});

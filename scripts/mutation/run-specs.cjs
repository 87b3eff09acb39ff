// Runs the compiled specs with Jest's own `expect`, `each` and mocks, and stops at the first failure.
// Stryker's own Jest runner cannot stop there, so it runs every test that covers a mutant, at over ten times the cost.
const { dirname, resolve } = require('node:path');
const { expect } = require('expect');
const { bind } = require('jest-each');
const { ModuleMocker } = require('jest-mock');

const { specs, folderOfMutant } = require(resolve('.cache/mutation/index.json'));

const newSuite = () => ({ children: [], beforeAll: [], afterAll: [], beforeEach: [] });
const mocker = new ModuleMocker(globalThis);
let current;
let currentFile;

function describe(_name, define) {
  const parent = current;
  parent.children.push((current = newSuite()));
  define();
  current = parent;
}
const it = (_name, test) => current.children.push(test);
const hook = name => [name, fn => current[name].push(fn)];

Object.assign(globalThis, Object.fromEntries(['beforeAll', 'afterAll', 'beforeEach'].map(hook)), {
  expect,
  describe: Object.assign(describe, { each: bind(describe, false) }),
  it: Object.assign(it, { each: bind(it, false) }),
  jest: {
    fn: mocker.fn.bind(mocker),
    spyOn: mocker.spyOn.bind(mocker),
    createMockFromModule: path =>
      mocker.generateFromMetadata(mocker.getMetadata(require(resolve(dirname(currentFile), path)))),
  },
});

// The specs and jest-mock-extended import it, and outside Jest it throws.
require.cache[require.resolve('@jest/globals')] = { loaded: true, exports: globalThis };

async function run(suite, inherited = []) {
  const beforeEach = [...inherited, ...suite.beforeEach];
  for (const step of suite.beforeAll) await step();
  for (const child of suite.children) {
    if (typeof child !== 'function') await run(child, beforeEach);
    else for (const step of [...beforeEach, child]) await step();
  }
  for (const step of suite.afterAll) await step();
}

async function main() {
  // The specs of the mutant's own feature come first, and the slow ones last.
  const folder = folderOfMutant[process.env.__STRYKER_ACTIVE_MUTANT__];
  const own = spec => spec.includes(`/spec/${folder}/`);
  const rank = spec => {
    if (/model|(policy-|filters\/)agreement|interleaving|transparency|drop-in|limits\.legacy/.test(spec)) return 3;
    if (own(spec)) return 0;
    return /nestjs/.test(spec) ? 2 : 1;
  };
  for (currentFile of specs.toSorted((a, b) => rank(a) - rank(b))) {
    const suite = (current = newSuite());
    require(currentFile);
    await run(suite);
  }
  await new Promise(resolve => setTimeout(resolve));
  process.exit(0);
}

// A test that never settles lets the process end without reaching the last line.
process.exitCode = 1;
void main();

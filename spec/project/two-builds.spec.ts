// An app may load two versions of the package. Their records have different shapes, so they have to keep apart.
import { buildSync } from 'esbuild';
import { execSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { MODES, ROOT } from '../support/compile';
import { node, writeProgram } from '../support/run';

/** The released commits. Each shares its records under a key of its own. */
const EARLIER = ['eacad64', '24ee43f'];

function build(commit) {
  const dir = `${ROOT}/.cache/earlier-build/${commit}`;
  mkdirSync(dir, { recursive: true });
  execSync(`git archive ${commit} lib | tar -x -C "${dir}"`, { cwd: ROOT, shell: 'bash' });
  buildSync({
    entryPoints: [`${dir}/lib/entries/index.ts`],
    outfile: `${dir}/index.cjs`,
    bundle: true,
    platform: 'node',
    packages: 'external',
    tsconfigRaw: {},
  });
}

beforeAll(() => EARLIER.forEach(build));

const importsFor = commit => ({
  earlier: `import * as earlier from '../earlier-build/${commit}/index.cjs';`,
  current: "import * as current from 'allowed-for';",
});

const PROGRAM = `
  class Form {
    @earlier.AllowedFor('a') earlierAlone() {}
    @current.AllowedFor('b') currentAlone() {}
    @earlier.AllowedFor('a', 'b') @current.AllowedFor('b', 'c') earlierOnTop() {}
    @current.AllowedFor('a', 'b') @earlier.AllowedFor('b', 'c') currentOnTop() {}
    @current.DeniedFor('a') @earlier.DeniedFor('b') @current.DeniedFor('c') interleaved() {}
  }
  @earlier.DeniedFor('a') class EarlierOnClass { @current.AllowedFor('a', 'b') run() {} }
  @current.DeniedFor('a') class CurrentOnClass { @earlier.AllowedFor('a', 'b') run() {} }

  const runsFor = (Type, member) => ['a', 'b', 'c', 'd'].filter(genusType => {
    try {
      Object.assign(new Type(), { genusType })[member]();
      return true;
    } catch (error) {
      if (error.code !== 'ERR_CALL_NOT_ALLOWED') throw error;
    }
  }).join('');
  const members = ['earlierAlone', 'currentAlone', 'earlierOnTop', 'currentOnTop', 'interleaved'];
  console.log(JSON.stringify({
    areTwoBuilds: earlier.CallNotAllowedError !== current.CallNotAllowedError,
    ...Object.fromEntries(members.map(member => [member, runsFor(Form, member)])),
    earlierOnClass: runsFor(EarlierOnClass, 'run'),
    currentOnClass: runsFor(CurrentOnClass, 'run'),
    earlierSees: earlier.whitelistOf(Form, 'currentOnTop'),
    currentSees: current.whitelistOf(Form, 'currentOnTop'),
  }));`;

describe.each(MODES.flatMap(mode => EARLIER.map(commit => [mode, commit])))('in %s mode, beside %s', (mode, commit) => {
  const imports = importsFor(commit);
  it.each([
    ['earlier', 'current'],
    ['current', 'earlier'],
  ])('each build enforces and reports its own guards when the %s one is loaded first', (first, second) => {
    const file = writeProgram(`two-builds-${mode}-${first}.cjs`, imports[first] + imports[second] + PROGRAM, mode);
    expect(JSON.parse(node(file))).toEqual({
      areTwoBuilds: true,
      earlierAlone: 'a',
      currentAlone: 'b',
      earlierOnTop: 'b',
      currentOnTop: 'b',
      interleaved: 'd',
      earlierOnClass: 'b',
      currentOnClass: 'b',
      earlierSees: ['b', 'c'],
      currentSees: ['a', 'b'],
    });
  });
});

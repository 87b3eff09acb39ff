// Checks the package as it would be published: its manifest, its types and what it adds to a browser bundle.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';

const MOST_BYTES = 13_500;
const MOST_BYTES_OF_POLICY = 8_500;

const run = (...args) => execFileSync('npm', args, { stdio: 'inherit' });

run('run', 'build', '--silent');
run('exec', '--no', '--', 'publint', '--strict');
run('exec', '--no', '--', 'attw', '--pack', '--format', 'ascii', '--no-definitely-typed');

/** The gzipped size of a browser bundle with these imports, the files that add code to it, and that code. */
function bundle(names) {
  const contents = `import { ${names} } from 'allowed-for'; console.log(${names});`;
  const stdin = { contents, resolveDir: process.cwd() };
  const options = { stdin, bundle: true, format: 'esm', platform: 'browser', write: false, tsconfigRaw: {} };
  const { outputFiles, metafile } = buildSync({ ...options, minify: true, metafile: true });
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: Object.keys(Object.values(metafile.outputs)[0].inputs),
    code: buildSync(options).outputFiles[0].text,
  };
}

const hasFunction = ({ code }, name) => code.includes(`function ${name}(`);

const [empty, guards] = ['', 'AllowedFor, canCall'].map(bundle);
const added = guards.bytes - empty.bytes;
console.log(
  `AllowedFor and canCall add ${added} bytes, minified and gzipped, to a browser bundle. The limit is ${MOST_BYTES}.`,
);

/** Imports that an app may do without, and functions that only they need. */
const OPTIONAL = {
  DeniedFor: ['spellingMatcherOf'],
  AllowedBy: ['guardArguments'],
  policyOf: ['createPolicy', 'explain'],
  policyFor: ['parseRule', 'followerOf'],
  observeRefusals: ['observeRefusals'],
  InheritGuards: ['clausesToKeep', 'versionsOf'],
  'guardTable, formatGuardTable': ['rowOf', 'stateDiagram', 'align'],
};
for (const [names, functions] of Object.entries(OPTIONAL)) {
  const using = bundle(`AllowedFor, ${names}`);
  console.log(`AllowedFor and ${names} add ${using.bytes - empty.bytes} bytes.`);
  for (const name of functions) {
    assert.ok(hasFunction(using, name), `${names} no longer uses ${name}, so the next check proves nothing.`);
    assert.ok(!hasFunction(guards, name), `An app that does not import ${names} bundles ${name}.`);
  }
}
assert.ok(added <= MOST_BYTES, 'The bundle is over its limit.');

const policy = bundle('policyFor');
const addedByPolicy = policy.bytes - empty.bytes;
console.log(`policyFor alone adds ${addedByPolicy} bytes. The limit is ${MOST_BYTES_OF_POLICY}.`);

// The entry's own file is among the guards, and only re-exports.
const decoratorCodeIn = ({ files }) => files.filter(file => /\/(guards(?!\/index)|decorate)\//.test(file));
assert.notDeepEqual(decoratorCodeIn(guards), [], 'The decorator code has moved, so the next check proves nothing.');
assert.deepEqual(decoratorCodeIn(policy), [], 'An app that imports only policyFor bundles decorator code.');

const timeCodeIn = ({ files }) => files.filter(file => /\/time\.js$/.test(file));
const timed = bundle('policyFor, past, future');
console.log(`policyFor, past and future add ${timed.bytes - empty.bytes} bytes.`);
assert.notDeepEqual(timeCodeIn(timed), [], 'The code of past and future has moved, so the next check proves nothing.');
assert.deepEqual([policy, guards].flatMap(timeCodeIn), [], 'An app with neither past nor future bundles their code.');
assert.ok(addedByPolicy <= MOST_BYTES_OF_POLICY, 'The bundle of policyFor is over its limit.');

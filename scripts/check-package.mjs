// Checks the package as it would be published: its manifest, its types and what it adds to a browser bundle.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';

const MOST_BYTES = 10_000;

const run = (...args) => execFileSync('npm', args, { stdio: 'inherit' });

run('run', 'build', '--silent');
run('exec', '--no', '--', 'publint', '--strict');
run('exec', '--no', '--', 'attw', '--pack', '--format', 'ascii', '--no-definitely-typed');

function gzippedBundle(contents) {
  const stdin = { contents, resolveDir: process.cwd() };
  const options = { bundle: true, minify: true, format: 'esm', platform: 'browser', write: false, tsconfigRaw: {} };
  return gzipSync(buildSync({ stdin, ...options }).outputFiles[0].contents, { level: 9 }).length;
}

const added =
  gzippedBundle("import { AllowedFor, canCall } from 'allowed-for'; console.log(AllowedFor, canCall);") -
  gzippedBundle('console.log();');
console.log(
  `AllowedFor and canCall add ${added} bytes, minified and gzipped, to a browser bundle. The limit is ${MOST_BYTES}.`,
);
if (added > MOST_BYTES) process.exitCode = 1;

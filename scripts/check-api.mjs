// Compares the declarations of each entry point with its report in api/. `--update` renews the reports.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const declarations = Object.values(exports).flatMap(entry => entry.import?.replace(/js$/, 'd.ts') ?? []);
const ignored = { logLevel: 'none', addToApiReportFile: false };

function configFor(file) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(file),
      newlineKind: 'lf',
      compiler: {
        // Drizzle's own declarations do not compile.
        skipLibCheck: basename(file) === 'drizzle.d.ts',
        overrideTsconfig: {
          compilerOptions: { target: 'es2021', module: 'node16', strict: true, types: ['node'] },
          files: [resolve(file)],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: basename(file, '.d.ts'),
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.cache/api'),
        // A type that users cannot name still decides what compiles for them.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          'ae-forgotten-export': ignored,
          'ae-missing-release-tag': ignored,
          'ae-undocumented': ignored,
        },
      },
    },
  });
}

const localBuild = process.argv.includes('--update');
const messageCallback = message => (message.handled = message.logLevel === 'info');
const results = declarations.map(file =>
  Extractor.invoke(configFor(file), { localBuild, printApiReportDiff: !localBuild, messageCallback }),
);

if (results.every(result => result.succeeded)) {
  console.log(`The ${results.length} entry points match their reports in api/.`);
} else {
  console.error('The API check failed. If you meant to change the API, run `npm run check:api -- --update`.');
  process.exitCode = 1;
}

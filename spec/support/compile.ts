import { readdirSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import ts from 'typescript';

export const ROOT = resolve(__dirname, '../..');
export const MODES = ['legacy', 'standard'] as const;

/** The TypeScript files of lib/, by their paths from the root. */
export const sourceFiles = () =>
  readdirSync(`${ROOT}/lib`, { recursive: true })
    .map(file => `lib/${file}`)
    .filter(file => file.endsWith('.ts'));

/** The compiler's errors in lib/, if each of its files were as `edit` gives it. */
export function errorsInSource(edit: (text: string, file: string) => string, overrides: ts.CompilerOptions = {}) {
  const config = ts.getParsedCommandLineOfConfigFile(`${ROOT}/tsconfig.build.json`, {}, ts.sys as any);
  const options = { ...config.options, ...overrides };
  const host = ts.createCompilerHost(options);
  host.readFile = path =>
    config.fileNames.includes(path) ? edit(ts.sys.readFile(path), relative(ROOT, path)) : ts.sys.readFile(path);
  return ts.getPreEmitDiagnostics(ts.createProgram(config.fileNames, options, host));
}

/** Type-checks files against the built package with tsc. It gives the errors, and emits if there is an `outDir`. */
export function compile(files: string[], mode: string, options: ts.CompilerOptions = {}) {
  const program = ts.createProgram(
    files.map(file => resolve(ROOT, file)),
    {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
      strict: true,
      skipLibCheck: true,
      types: ['node'],
      rootDir: ROOT,
      experimentalDecorators: mode === 'legacy',
      emitDecoratorMetadata: mode === 'legacy',
      ...options,
    },
  );
  if (options.outDir) program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file && `${relative(ROOT, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

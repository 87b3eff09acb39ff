import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';
import { ROOT } from './compile';

/** Writes a file inside the package, where `allowed-for` resolves to the build. TypeScript is compiled in `mode`. */
export function writeProgram(name: string, source: string, mode = 'legacy') {
  const path = `${ROOT}/.cache/programs/${name}`;
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: name.endsWith('.mjs') ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS,
    experimentalDecorators: mode === 'legacy',
  };
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, ts.transpileModule(source, { compilerOptions }).outputText);
  return path;
}

/** Runs Node in a process of its own, and gives what it printed. */
export const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });

// The entry points of the built package, and what their declarations export.
import ts from 'typescript';
import { ROOT } from './compile';

export const manifest = require(`${ROOT}/package.json`);
export const ENTRIES = Object.keys(manifest.exports).filter(entry => entry !== './package.json');
export const fileOf = entry => `${ROOT}/${manifest.exports[entry].require}`.replace('/./', '/');
const typesOf = entry => fileOf(entry).replace(/js$/, 'd.ts');

const program = ts.createProgram(ENTRIES.map(typesOf), { module: ts.ModuleKind.Node16, types: [] });
export const checker = program.getTypeChecker();

export const resolved = symbol => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
export const exportsOf = entry =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));

/** The names of the exports that are not only types. */
export const valuesOf = entry =>
  exportsOf(entry)
    .filter(symbol => resolved(symbol).flags & ts.SymbolFlags.Value)
    .map(symbol => symbol.name);

/** An import for each function, class or constant of the package that `code` names, and does not import itself. */
export const importsFor = code =>
  ENTRIES.flatMap(entry =>
    valuesOf(entry)
      .filter(name => new RegExp(`\\b${name}\\b`).test(code) && !code.includes(`import { ${name} }`))
      .map(name => `import { ${name} } from '${manifest.name}${entry.slice(1)}';\n`),
  ).join('');

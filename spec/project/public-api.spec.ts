// Every export is a promise. The declarations themselves are compared with api/ by `npm run check:api`.
import ts from 'typescript';
import { ROOT } from '../support/compile';

const manifest = require(`${ROOT}/package.json`);
const ENTRIES = Object.keys(manifest.exports).filter(entry => entry !== './package.json');
const fileOf = entry => `${ROOT}/${manifest.exports[entry].require}`.replace('/./', '/');
const typesOf = entry => fileOf(entry).replace(/js$/, 'd.ts');

const program = ts.createProgram(ENTRIES.map(typesOf), { module: ts.ModuleKind.Node16, types: [] });
const checker = program.getTypeChecker();

const resolved = symbol => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = entry =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));

describe.each(ENTRIES)('the entry %s', entry => {
  it('exports at run time the values that it declares', () => {
    const values = exportsOf(entry).filter(symbol => resolved(symbol).flags & ts.SymbolFlags.Value);
    expect(Object.keys(require(fileOf(entry))).sort()).toEqual(values.map(symbol => symbol.name).sort());
  });

  it('has JSDoc on each export', () => {
    const bare = exportsOf(entry).filter(symbol => resolved(symbol).getDocumentationComment(checker).length === 0);
    expect(bare.map(symbol => symbol.name)).toEqual([]);
  });

  it('has each export in the API reference', () => {
    const reference = ts.sys.readFile(`${ROOT}/docs/api.md`);
    const names = exportsOf(entry).map(symbol => symbol.name);
    expect(names.filter(name => !new RegExp(`\`@?${name}\\b`).test(reference))).toEqual([]);
  });
});

it('has these entry points and peers', () => {
  const { exports, dependencies, peerDependencies, peerDependenciesMeta, engines } = manifest;
  expect({ exports, dependencies, peerDependencies, peerDependenciesMeta, engines }).toMatchSnapshot();
});

// Every export is a promise. After a deliberate change, renew the snapshot with `npx jest public-api -u`.
import ts from 'typescript';
import { ROOT } from '../support/compile';

const manifest = require(`${ROOT}/package.json`);
const ENTRIES = Object.keys(manifest.exports).filter(entry => entry !== './package.json');
const fileOf = entry => `${ROOT}/${manifest.exports[entry].require}`.replace('/./', '/');
const typesOf = entry => fileOf(entry).replace(/js$/, 'd.ts');

const program = ts.createProgram(ENTRIES.map(typesOf), { module: ts.ModuleKind.Node16, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = symbol => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = entry =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(typesOf(entry))));

/** The top-level declarations of these symbols, and of every type of ours that they mention. */
function reachedFrom(symbols) {
  const statements = new Set<ts.Node>();
  const add = symbol => {
    for (const declaration of resolved(symbol).declarations ?? []) {
      const statement = ts.findAncestor(declaration, node => node.parent && ts.isSourceFile(node.parent));
      if (statement?.getSourceFile().fileName.startsWith(`${ROOT}/dist/`)) statements.add(statement);
    }
  };
  const visit = node => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) add(symbol);
    node.forEachChild(visit);
  };
  symbols.forEach(add);
  statements.forEach(visit);
  return [...statements];
}

describe.each(ENTRIES)('the entry %s', entry => {
  it('exports these names', () => {
    const isValue = symbol => Boolean(resolved(symbol).flags & ts.SymbolFlags.Value);
    const names = wanted =>
      exportsOf(entry)
        .filter(symbol => isValue(symbol) === wanted)
        .map(symbol => symbol.name)
        .sort();
    expect({ values: names(true), types: names(false) }).toMatchSnapshot();
    expect(Object.keys(require(fileOf(entry))).sort()).toEqual(names(true));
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

it('has these declarations', () => {
  const statements = reachedFrom(ENTRIES.flatMap(exportsOf));
  const printed = statements.map(node => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
  expect(printed.sort().join('\n')).toMatchSnapshot();
});

it('has these entry points and peers', () => {
  const { exports, dependencies, peerDependencies, peerDependenciesMeta, engines } = manifest;
  expect({ exports, dependencies, peerDependencies, peerDependenciesMeta, engines }).toMatchSnapshot();
});

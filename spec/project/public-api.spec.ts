// Every export is a promise. The declarations themselves are compared with api/ by `npm run check:api`.
import ts from 'typescript';
import { ROOT } from '../support/compile';
import { checker, ENTRIES, exportsOf, fileOf, manifest, resolved, valuesOf } from '../support/entries';

describe.each(ENTRIES)('the entry %s', entry => {
  it('exports at run time the values that it declares', () => {
    expect(Object.keys(require(fileOf(entry))).sort()).toEqual(valuesOf(entry).sort());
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

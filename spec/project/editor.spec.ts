// What an editor shows for an export, from TypeScript's own language service. docs.spec.ts runs those examples.
import ts from 'typescript';
import { ROOT, sourceFiles } from '../support/compile';
import { editorOn } from '../support/editor';
import { ENTRIES, importsFor, valuesOf } from '../support/entries';
import { blocksOf, unescaped } from './docs/samples';

const examples = sourceFiles().flatMap(blocksOf);
const names = [...new Set(ENTRIES.flatMap(valuesOf))];
const useOf = name => new RegExp(`(?<![\\w.]|//.*|import { )${name}\\b(?!\\.)`);

// Each name is hovered where an example uses it, since a call shows the comment of the overload that it picks.
const files = new Map(
  examples.map(({ code }, index) => [`${ROOT}/.cache/editor/${index}.mts`, importsFor(code) + code]),
);
const service = editorOn(files);

function hoversOver(name) {
  return [...files].flatMap(([file, text], index) => {
    const { code } = examples[index];
    const use = useOf(name).exec(code);
    return use ? service.getQuickInfoAtPosition(file, text.length - code.length + use.index) : [];
  });
}

it.each(names)('%s shows its description, and a whole example of its use', name => {
  const hovers = hoversOver(name);
  expect(hovers).not.toEqual([]);
  for (const { documentation, tags = [] } of hovers) {
    const shown = tags.filter(tag => tag.name === 'example').map(tag => unescaped(ts.displayPartsToString(tag.text)));
    expect(ts.displayPartsToString(documentation)).not.toBe('');
    expect(shown).toEqual([expect.stringMatching(/^```ts.*\n[^]*\n```$/)]);
    expect(shown[0]).toMatch(useOf(name));
  }
});

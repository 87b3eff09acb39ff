// The comment on a helper type may say "`Each<string[]>` is `string`". This has the compiler check each such example.
import { errorsInSource } from '../support/compile';

const EXAMPLE = /`(\w+<[^`]*)` is `([^`]+)`\./g;

// `any` fits every type, so it has to be on both sides or on neither.
const SAME = `
  type SameAsExample<A, B> = [A, B, 0 extends 1 & A ? 1 : 0] extends [B, A, 0 extends 1 & B ? 1 : 0] ? true : false;
  type HasToHold<Claim extends true> = Claim;`;

/** The examples that are false, among those in the source and one more in `lib/core/types.ts`. */
function falseExamples(extra: string) {
  function withChecks(text: string, file: string) {
    const examples = [...(text + (file === 'lib/core/types.ts' ? extra : '')).matchAll(EXAMPLE)];
    const checks = examples.map(
      ([, given, result], i) => `type Example${i} = HasToHold<SameAsExample<${given}, ${result}>>;`,
    );
    return checks.length > 0 ? [text, SAME, ...checks].join('\n') : text;
  }
  const options = { noUnusedLocals: false, declaration: false, declarationMap: false };
  return errorsInSource(withChecks, options).map(({ file, start }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    return file.text.split('\n')[line].replace(/^.*SameAsExample|>;$/g, '');
  });
}

it('each example of a helper type is true', () => {
  expect(falseExamples('`Each<string[]>` is `number`.')).toEqual(['<Each<string[]>, number>']);
});

import { readdirSync } from 'node:fs';
import { compile, MODES, ROOT } from '../support/compile';

// A wrong use carries @ts-expect-error, which is itself an error if the use compiles.
it.each(MODES)('right uses compile and wrong ones do not, in %s mode', mode => {
  const files = readdirSync(`${ROOT}/spec/types`).filter(name => name.split('.').length === 2 || name.includes(mode));
  expect(files).toContain(`guards.${mode}.ts`);
  expect(
    compile(
      files.map(name => `spec/types/${name}`),
      mode,
      { types: [], skipLibCheck: false },
    ),
  ).toEqual([]);
});

// Each spec is written once and runs in both decorator modes, unless its name ends in .legacy or .standard.
// Those in spec/project start compilers of their own, and run once.
const project = (displayName, tsconfig, testMatch) => ({
  displayName,
  testMatch,
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }] },
  moduleNameMapper: {
    '^allowed-for$': '<rootDir>/lib/entries/index.ts',
    '^allowed-for/(.*)$': '<rootDir>/lib/entries/$1.ts',
    '^(\\.\\.?/.*)\\.js$': '$1',
  },
});

const behaviour = otherMode => ['**/*.spec.ts', `!**/*.${otherMode}.spec.ts`, '!**/spec/project/**'];

module.exports = {
  testTimeout: 120_000,
  collectCoverageFrom: ['lib/**/*.ts'],
  projects: [
    project('legacy', 'spec/tsconfig.legacy.json', behaviour('standard')),
    project('standard', 'spec/tsconfig.standard.json', behaviour('legacy')),
    project('project', 'spec/tsconfig.legacy.json', ['**/spec/project/*.spec.ts']),
  ],
};

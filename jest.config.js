const { compilerOptions } = require('./tsconfig.json');

const swcOptions = {
  jsc: {
    parser: { syntax: 'typescript' },
    target: compilerOptions.target.toLowerCase(),
    transform: { useDefineForClassFields: compilerOptions.useDefineForClassFields },
  },
};

const project = (displayName, folder, ignored = []) => ({
  displayName,
  roots: ['<rootDir>/lib', '<rootDir>/test'],
  testMatch: [`<rootDir>/${folder}/**/*.test.ts`],
  testPathIgnorePatterns: ignored.map((name) => `<rootDir>/${name}/`),
  transform: { '\\.ts$': ['@swc/jest', swcOptions] },
  moduleNameMapper: {
    '^mdarray$': '<rootDir>/lib/index.ts',
    '^mdarray/(io|frame|blas)$': '<rootDir>/lib/$1/index.ts',
    // Sources import './x.js', the name that x.ts has once compiled.
    '^(\\.{1,2}/.*)\\.js$': ['$1.ts', '$1.js'],
  },
});

module.exports = {
  // A guard against hangs, not a measure of speed.
  testTimeout: 60_000,
  maxWorkers: '100%',
  projects: [
    project('unit', 'test', ['test/oracle', 'test/corpus']),
    project('oracle', 'test/oracle'),
    project('corpus', 'test/corpus'),
  ],
};

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import layers from './scripts/lint-layers.mjs';

export default defineConfig(
  globalIgnores(['.cache/', 'build/', 'dist/', 'docs/api/', 'prebuilds/']),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: ['error', 'always', { null: 'ignore' }], 'prefer-const': 'error' },
  },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.{ts,mts,cts}'], extends: [ts.configs.recommended] },
  {
    files: ['lib/**/*.{ts,mts}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    plugins: { layers },
    rules: {
      'layers/imports': 'error',
      // A function counts its surplus arguments without declaring them.
      'prefer-rest-params': 'off',
      // A class takes the types of its topic files' methods through a merged interface.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowAny: false, allowNullish: false },
      ],
    },
  },
  {
    files: ['lib/{primitives,array,stats,linalg,lazy}/**/*.ts'],
    rules: { 'layers/functions-only': 'error' },
  },
  {
    files: ['**/*.{ts,mts,cts}'],
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        // A merged interface must repeat its class's type parameter.
        {
          argsIgnorePattern: '^_',
          varsIgnorePattern: '^(D|Row|T)$',
          ignoreUsingDeclarations: true,
        },
      ],
    },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.jest },
    // Tests pass what the types forbid.
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
);

import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbidImports = (group, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });
const outsideModules = ['node:*', '**/generator/**', '**/config-schema/**'];

export default defineConfig(
  { ignores: ['**/dist/', '**/out/', '**/node_modules/', '**/.psa-tailor-cache/', 'examples/*/psa.*'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{config-schema,generator,modules}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['config-schema/**/*.ts'],
    rules: forbidImports(['**/generator/**', '**/modules/**'], 'config-schema stands alone.'),
  },
  {
    files: ['modules/**/*.ts'],
    rules: {
      ...forbidImports(outsideModules, 'Bundles depend on nothing but noble.'),
      // The specialiser relies on these; docs/architecture.md says why.
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(TSPropertySignature, TSMethodSignature)[optional=true][key.name=/^\\$/]',
          message: 'A $property is never optional: give it the value undefined.',
        },
        { selector: 'ThisExpression', message: 'Methods become plain functions, so they cannot use `this`.' },
      ],
    },
  },
  {
    files: ['modules/drivers/**/*.ts'],
    rules: forbidImports(['**/generator/**', '**/config-schema/**', '**/core/**'], 'A driver is below the core.'),
  },
  {
    files: ['modules/{base,api}/**/*.ts'],
    rules: forbidImports([...outsideModules, '**/core/**', '**/dispatch/**'], 'Import only from the layers below.'),
  },
  {
    files: ['modules/{mechanisms,primitives}/**/*.ts'],
    rules: forbidImports([...outsideModules, '**/core/**'], 'Import only from the layers below.'),
  },
);

import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const NO_HOST = {
  regex: `^(node:|react|konva|zustand|@mantine|(${builtinModules.join('|')})$)`,
  message: 'The core and the API run in a browser and in Node alike.',
};

/** One thing to a statement. */
const COMPRESSED = [
  {
    selector:
      "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']:not(:has(> " +
      'ArrayExpression > SpreadElement))',
    message: 'Declare each value by itself.',
  },
  {
    selector:
      ":matches(ReturnStatement, ArrowFunctionExpression) > UnaryExpression[operator='void']",
    message: 'Write it as a statement.',
  },
  {
    selector:
      'AssignmentExpression:not(ExpressionStatement > AssignmentExpression, ' +
      'ForStatement > .init, ForStatement > .update, ForStatement > .update > *)',
    message: 'An assignment is a statement of its own.',
  },
  { selector: 'SequenceExpression:not(ForStatement > .update)', message: 'Write two statements.' },
];

// The layers, and the ban on import cycles, are in .dependency-cruiser.js.
export default typescript.config(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts', 'src/testing/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  // Host data is full of control characters, and they are matched on purpose.
  { rules: { 'no-control-regex': 'off' } },
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      curly: ['error', 'multi-line', 'consistent'],
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...COMPRESSED],
    },
  },
  {
    files: ['scripts/**'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['src/app/**'],
    plugins: { 'react-hooks': hooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:', message: 'The designer runs in a browser.' }] },
      ],
    },
  },
  {
    files: ['src/core/**', 'src/api/**', 'src/index.ts'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_HOST] }] },
  },
  {
    files: ['src/core/**'],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer'],
    },
  },
);

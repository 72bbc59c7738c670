import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** Refuses imports that match `regex`, static or dynamic. */
const refuseImports = (regex, message) => ({
  'no-restricted-syntax': [
    'error',
    ...['ImportDeclaration', 'ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'].map((node) => ({
      selector: `${node}[source.value=/${regex}/]`,
      message,
    })),
  ],
});
const slash = '\\u002f';
const stayInPlugin = (depth) => ({
  files: [`plugins/*/${'*/'.repeat(depth)}*.ts`],
  rules: refuseImports(`^(\\.\\.${slash}){${depth + 1}}`, 'A plugin imports neither the core nor another plugin.'),
});

export default typescript.config(
  { ignores: ['**/dist', 'test/**/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  // The type checker knows the globals, and terminals and protocols are made of control characters.
  { rules: { 'no-undef': 'off', 'no-control-regex': 'off' } },
  { files: ['bin/**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['bin/**/*.ts', 'core/**/*.ts', 'plugins/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  { files: ['core/**/*.ts'], rules: refuseImports(`^(\\.\\.${slash})+plugins${slash}`, 'The core imports no plugin.') },
  {
    files: ['plugins/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^tusq$', allowTypeImports: true, message: 'A plugin imports only types from tusq.' },
          ],
        },
      ],
    },
  },
  ...[0, 1, 2].map(stayInPlugin),
);

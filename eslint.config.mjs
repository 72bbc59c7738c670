import path from 'node:path';
import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** From the lowest up. A file imports only from its own folder and from those that stand before it. */
const LAYERS = [
  'core/errors.ts',
  'core/version.ts',
  'core/text',
  'core/api',
  'core/lexer',
  'core/variables',
  'core/interruption.ts',
  // The kit compresses files through the shell's own kind of writer.
  'core/output/writer.ts',
  'platform',
  'plugins/kit',
  'core/registry',
  'core/wire',
  'core/output',
  'core/execution',
  'core/repl',
  'bin/system',
  'bin/connecting',
  'bin/terminal',
  'bin/discovery',
  'bin/configuration',
  'bin/options',
  'bin/shell.ts',
  'bin/command-line',
  'bin/subcommands',
  'bin/bundles.js',
  'bin/library',
  'bin/build',
  'bin/start.ts',
  'bin/main.ts',
  'bin/testing.ts',
  'packaging',
];

const layerOf = (file) => LAYERS.findIndex((layer) => file === layer || file.startsWith(`${layer}/`));
/** The kit stands among the plugins, but is a layer: it may use the core's lowest ones, and the program may use it. */
const pluginOf = (file) => /^plugins\/(?!kit\/)[^/]+/.exec(file)?.[0];

/** Why `file` may not import `target`, if it may not. Both are relative to the root. */
function objection(file, target) {
  if (pluginOf(file)) {
    return pluginOf(file) === pluginOf(target) ? undefined : 'A plugin imports neither the core nor another plugin.';
  }
  if (target === 'package.json') return undefined;
  if (file.startsWith('core/') && target.startsWith('plugins/')) return 'The core uses no plugin, nor their kit.';
  if (file.startsWith('core/') && target.startsWith('platform/')) return OPENS_NOTHING;
  if (!file.startsWith('platform/') && /^platform\/(?!index\.ts$)/.test(target)) return ASKS_NO_SYSTEM;
  if (layerOf(file) < 0 || layerOf(target) < 0)
    return 'Only files of the layers in eslint.config.mjs may be used here.';
  if (layerOf(target) <= layerOf(file)) return undefined;
  return `Imports run one way: ${LAYERS[layerOf(file)]} stands below ${LAYERS[layerOf(target)]}.`;
}

/** Covers imports of types and dynamic imports too. */
const oneWayImports = {
  create(context) {
    const file = path.relative(import.meta.dirname, context.filename);
    const check = ({ source }) => {
      const name = String(source?.value ?? '');
      const isOwnPackage = /^tusq(\/|$)/.test(name);
      if (isOwnPackage && !pluginOf(file)) context.report({ node: source, message: 'Import it by its path.' });
      if (!name.startsWith('.')) return;
      const message = objection(file, path.join(path.dirname(file), name));
      if (message) context.report({ node: source, message });
    };
    const nodes = ['ImportDeclaration', 'ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'];
    return Object.fromEntries(nodes.map((node) => [node, check]));
  },
};

const OPENS_NOTHING = 'The core opens nothing. Ask for what it needs in its context, and supply that from bin/.';
const ASKS_NO_SYSTEM = 'Only platform/ knows the system. Use a member of `platform`, or add one.';

/** The names that differ between systems: Node's own, and the environment variables that only some systems obey. */
const SYSTEM_NAMES = '/^(platform|arch|LANG|LC_[A-Z]+|(LOCAL)?APPDATA|USERPROFILE|COMSPEC)$/';

/** The ways to ask which system this is. */
const QUESTIONS = [
  `MemberExpression[property.name=${SYSTEM_NAMES}]`,
  `ObjectPattern > Property[key.name=${SYSTEM_NAMES}]`,
  'MemberExpression[object.name="os"][property.name=/^(type|EOL)$/]',
  'ImportDeclaration[source.value=/^node:/] > ImportSpecifier[imported.name=/^(platform|arch|type|EOL)$/]',
  // Only Linux has /proc and /sys, and only `systemWide` knows whether /etc can be trusted.
  'Literal[value=/^\\W(proc|sys|etc)\\W/]:not([callee.property.name="systemWide"] > Literal)',
  'TemplateElement[value.raw=/\\x2f(proc|sys|etc)\\x2f/]',
];

export default typescript.config(
  { ignores: ['**/dist', 'test/**/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  // The type checker knows the globals, and terminals and protocols are made of control characters.
  { rules: { 'no-undef': 'off', 'no-control-regex': 'off' } },
  { files: ['bin/**/*.js', 'platform/**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['bin/**/*.ts', 'core/**/*.ts', 'packaging/**/*.ts', 'platform/**/*.ts', 'plugins/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { tusq: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'tusq/one-way-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  {
    files: ['bin/**/*.{js,ts}', 'plugins/**/*.ts'],
    rules: {
      'no-restricted-syntax': ['error', ...QUESTIONS.map((selector) => ({ selector, message: ASKS_NO_SYSTEM }))],
    },
  },
  {
    files: ['core/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            // All but our own files, and the modules that only compute.
            {
              regex: '^(?!\\.|node:(buffer|path|util)$|get-east-asian-width$)',
              allowTypeImports: true,
              message: OPENS_NOTHING,
            },
          ],
        },
      ],
      'no-restricted-properties': [
        'error',
        { object: 'process', allowProperties: ['uptime', 'nextTick', 'getBuiltinModule'], message: OPENS_NOTHING },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression', message: OPENS_NOTHING },
        {
          selector: '[callee.property.name="getBuiltinModule"][arguments.0.value!="node:async_hooks"]',
          message: OPENS_NOTHING,
        },
      ],
    },
  },
  {
    files: ['plugins/**/*.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^tusq$', allowTypeImports: true, message: 'Import values from tusq/kit.' }] },
      ],
    },
  },
);

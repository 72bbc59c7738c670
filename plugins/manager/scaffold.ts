const json = (content: object): string => `${JSON.stringify(content, null, 2)}\n`;

export type Language = 'javascript' | 'typescript';

const greeting = (name: string): string => `const greet = command({
  name: '${name}',
  summary: 'Greet someone, or else the current role.',
  args: { who: { complete: 'role' } },
  async run({ args, database, output }) {
    const { rows } = await database.query('select coalesce($1, current_user::text)', [args.who ?? null]);
    output.query.write(\`Hello, \${rows[0][0]}!\\n\`);
  },
});`;

const declaration = (name: string): string =>
  `{ title: '${name[0]!.toUpperCase()}${name.slice(1)}', commands: [greet] }`;

const javascript = (name: string): string => `import { command } from 'tusq';

${greeting(name)}

/** @type {import('tusq').Plugin} */
export default ${declaration(name)};
`;

const typescript = (name: string): string => `import { command, type Plugin } from 'tusq';

${greeting(name)}

export default ${declaration(name)} satisfies Plugin;
`;

const LANGUAGES = {
  javascript: { main: 'index.js', source: javascript, compilerOptions: { checkJs: true } },
  typescript: { main: 'index.ts', source: typescript, compilerOptions: { allowImportingTsExtensions: true } },
};

const test = (name: string): string => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from 'tusq/testing';

test('greets whoever is named, or else the current role', async () => {
  const result = await runScript(import.meta.dirname, '\\\\${name} world\\n\\\\${name}');
  assert.deepEqual(result, { stdout: 'Hello, world!\\nHello, postgres!\\n', stderr: '', status: 0 });
});
`;

const readme = (name: string, main: string): string => `# tusq-plugin-${name}

Adds \`\\${name} [WHO]\` to tusq, the PostgreSQL shell.

    tusq plugins install .   # use a copy of it
    tusq plugins link .      # or use it where it is, while you work on it
    npm test                 # runs it against a throwaway database
    npm install && npm run typecheck

The code is in \`${main}\`. tusq runs it as it is, so there is nothing to build.
The \`tusq\` in \`devDependencies\` is the copy that wrote this folder: change it if that moves.
The guide to plugins is \`node_modules/tusq/docs/plugins.md\`.
`;

/** The files of a new plugin, by name. `tusqFolder` gives it types and the test helper without a registry. */
export function scaffold(name: string, tusqFolder: string, language: Language): Record<string, string> {
  const { main, source, compilerOptions } = LANGUAGES[language];
  return {
    'package.json': json({
      name: `tusq-plugin-${name}`,
      version: '0.1.0',
      description: `Adds \\${name} to tusq`,
      keywords: ['tusq-plugin'],
      type: 'module',
      main,
      scripts: { test: 'node --test', typecheck: 'tsc' },
      oclif: {},
      tusq: { apiVersion: 1 },
      devDependencies: { '@types/node': '^20', tusq: `file:${tusqFolder}`, typescript: '~6.0' },
    }),
    'tsconfig.json': json({
      compilerOptions: { module: 'nodenext', types: ['node'], strict: true, noEmit: true, ...compilerOptions },
    }),
    [main]: source(name),
    'index.test.js': test(name),
    'README.md': readme(name, main),
    '.npmrc': '# Copy tusq, since npm cannot link to a folder that another user owns.\ninstall-links=true\n',
    '.gitignore': 'node_modules\n*.tgz\n',
  };
}

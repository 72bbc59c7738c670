const json = (content: object): string => `${JSON.stringify(content, null, 2)}\n`;

const source = (name: string): string => `/** @import { Command, Plugin } from 'tusq' */

/** @type {Command<{ who?: string }>} */
const greet = {
  name: '${name}',
  summary: 'Greet someone, or else the current role.',
  args: { who: { complete: 'role' } },
  async run({ args, database, output }) {
    const { rows } = await database.query('select coalesce($1, current_user::text)', [args.who ?? null]);
    output.query.write(\`Hello, \${rows[0][0]}!\\n\`);
  },
};

/** @type {Plugin} */
export default { title: '${name[0]!.toUpperCase()}${name.slice(1)}', commands: [greet] };
`;

const test = (name: string): string => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runScript } from 'tusq/testing';

test('greets whoever is named, or else the current role', async () => {
  const result = await runScript(import.meta.dirname, '\\\\${name} world\\n\\\\${name}');
  assert.deepEqual(result, { stdout: 'Hello, world!\\nHello, postgres!\\n', stderr: '', status: 0 });
});
`;

const readme = (name: string): string => `# tusq-plugin-${name}

Adds \`\\${name} [WHO]\` to tusq, the PostgreSQL shell.

    tusq plugins install .   # use a copy of it
    tusq plugins link .      # or use it where it is, while you work on it
    npm test                 # runs it against a throwaway database
    npm install && npm run typecheck

The code is in \`index.js\`. Its types are checked from its comments, so there is nothing to build.
The \`tusq\` in \`devDependencies\` is the copy that wrote this folder: change it if that moves.
The guide to plugins is \`node_modules/tusq/docs/plugins.md\`.
`;

/** The files of a new plugin, by name. `tusqFolder` gives it types and the test helper without a registry. */
export function scaffold(name: string, tusqFolder: string): Record<string, string> {
  return {
    'package.json': json({
      name: `tusq-plugin-${name}`,
      version: '0.1.0',
      description: `Adds \\${name} to tusq`,
      keywords: ['tusq-plugin'],
      type: 'module',
      main: 'index.js',
      scripts: { test: 'node --test', typecheck: 'tsc' },
      oclif: {},
      tusq: { apiVersion: 1 },
      devDependencies: { '@types/node': '^20', tusq: `file:${tusqFolder}`, typescript: '~6.0' },
    }),
    'tsconfig.json': json({
      compilerOptions: { module: 'nodenext', types: ['node'], strict: true, checkJs: true, noEmit: true },
    }),
    'index.js': source(name),
    'index.test.js': test(name),
    'README.md': readme(name),
    '.npmrc': '# Copy tusq, since npm cannot link to a folder that another user owns.\ninstall-links=true\n',
    '.gitignore': 'node_modules\n*.tgz\n',
  };
}

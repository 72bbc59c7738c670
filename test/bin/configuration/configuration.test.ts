import fs from 'node:fs';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { createConfiguration } from '../../../bin/configuration/configuration.ts';
import { Layers } from '../../../bin/configuration/layers.ts';
import { parse } from '../../../bin/configuration/parse.ts';
import { Failure } from '../../../core/errors.ts';
import { parseStyle } from '../../../plugins/kit/styles.ts';
import { findDeclaration } from '../../../core/registry/plugin-index.ts';
import { indexEntry } from '../../../bin/discovery/index-entry.ts';
import guard from '../../../plugins/guard/index.ts';
import connections from '../../../plugins/connect/named-connections/index.ts';
import queries from '../../../plugins/named-queries/index.ts';
import prompt from '../../../plugins/prompt/index.ts';
import { useWorkspace } from '../../support/workspace.ts';

const { run, bash, write, home, database } = useWorkspace();
const PLUGINS = { guard, connections, queries, prompt };
const index = Object.entries(PLUGINS).map(([name, plugin]) => indexEntry({ name, builtIn: true, module: '' }, plugin));

/** Checks a file's content in this process, which is quick enough for a thousand cases. */
function validate(path, content) {
  const load = (extension) => findDeclaration(extension, PLUGINS[extension.plugin.name]);
  const registry = { load, callNow: (extension, _doing, work) => work(load(extension)) };
  const access = { registry, warn() {} };
  const { sections, disabledPlugins } = new Layers(access, index, [{ path, content }]);
  return createConfiguration((name) => sections.get(name), { files: [path], project: undefined, disabledPlugins });
}

const read = async (text, file = 'c.yaml') => validate(file, await parse(file, Buffer.from(text)));
const YAML = 'queries:\n  q: select $$Zoë$$\n';
const OBJECT = '{ "queries": { "q": "select $$Zoë$$" } }';

beforeEach(() => {
  for (const entry of fs.readdirSync(home)) fs.rmSync(`${home}/${entry}`, { recursive: true });
});

test.each([
  ['.config/tusq/config.yaml', YAML],
  ['.config/tusq/config.json', `\ufeff${OBJECT}`],
  ['.config/tusq/config.yml', Buffer.from(`\ufeff${YAML.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['.tusqrc', OBJECT],
  ['.tusqrc.cjs', `module.exports = ${OBJECT}`],
  ['tusq.config.mjs', `export default ${OBJECT}`],
])('reads ~/%s', async (file, content) => {
  write(file, content);
  expect(await bash("tusq -Atc '\\run q'")).toBe('Zoë\n');
});

test('a mistake stops the shell, unless -X skips the file', async () => {
  const file = write('.tusqrc', 'colors: {}');
  const message = `tusq: error: ${file}: colors: unknown key; the keys here are connections, queries, tokenCommands, colours, plugins\n`;
  expect(await run(['-c', 'select 1'])).toMatchObject({ stdout: '', stderr: message, exitCode: 1 });
  expect((await run(['-c', '-X'])).stderr).toBe(message);
  for (const args of [
    ['-AtXc', 'select 1'],
    ['--no-psq', '-Atc', 'select 1'],
    ['query', '-tX', '--format=csv', 'select 1'],
  ])
    expect((await run(args)).stdout).toBe('1\n');
});

test.each([
  ['- a', 'c.yaml: must be a mapping'],
  ['$import: x.js', 'c.yaml: $import: unknown key'],
  ['connections: { a: { hots: x } }', 'connections.a.hots: unknown key'],
  ['connections: { a: { password: 0123 } }', 'connections.a.password: must be text; put it in quotes'],
  ['connections: { a: { port: 1.5 } }', /connections.a.port: must be text or a whole number$/],
  ['connections: { a: { guard: maybe } }', 'connections.a.guard: must be true or false'],
  ['connections: { a: { url: x, dbname: y } }', 'connections.a: has both url and dbname'],
  ['connections: { "a b": x }', 'connections."a b": a name may hold only'],
  ['queries: { a: { summary: x } }', 'queries.a.sql: is missing'],
  ['queries: { a: { sql: select $2, args: [x] } }', 'queries.a: args must give one name for each'],
  ['queries: { a: select $999999999 }', 'queries.a: a query may have at most 100 arguments'],
  ['colours:\n  keyword: #ff0000', 'colours.keyword: must be a style; put one that starts with # in quotes'],
  ['colours: { keyword: blurple }', 'colours.keyword: is not a style'],
  ['plugins: { disabled: shell }', 'plugins.disabled: must be a list'],
  ['a: 1\na: 2', 'c.yaml:2: not valid YAML: duplicated mapping key'],
  ['['.repeat(100_000), 'not valid YAML'],
  [Buffer.from('a: \xeb', 'latin1'), 'neither UTF-8 nor UTF-16'],
])('names the place of mistake %#', (text, message) => expect(read(text)).rejects.toThrow(message));

test.each([
  ['c.yaml', 'connections:\n  a:\n    password: "hunter2\n  b: ['],
  ['c.yaml', 'connections: { a: { password: *hunter2 } }'],
  ['c.yaml', 'connections: { a: { password: !hunter2 } }'],
  ['c.yaml', 'connections: { a: { password: [hunter2] } }'],
  ['c.yaml', 'connections: { a: { password:hunter2 } }'],
  ['c.yaml', 'connections: { postgres://u:hunter2@h/db }'],
  ['c.json', '{ "connections": { "a": { "password": hunter2 } } }'],
])('no error shows a password: %#', async (file, text) => {
  const error = await read(text, file).catch((error) => error);
  expect(error).toBeInstanceOf(Failure);
  expect(error.message).not.toContain('hunter2');
});

test('a mistake in JSON is named by its line', async () => {
  for (const third of ['  // a comment', '  "b": nope,', '  "b": 1 2,'])
    await expect(read(`{\n  "a": "some text",\n${third}\n  "c": "more text"\n}`, 'c.json')).rejects.toThrow(
      'c.json:3: ',
    );
});

test('empty files and sections, and names that objects inherit, are fine', async () => {
  expect((await read('# nothing yet\n')).connections.size).toBe(0);
  expect((await read('connections:\nqueries:\nplugins:\n')).queries.size).toBe(0);
  expect([...(await read('connections: { prototype: a, constructor: b }')).connections.keys()]).toEqual([
    'prototype',
    'constructor',
  ]);
});

test('a huge file is refused', async () => {
  write('.tusqrc', '#'.repeat(2 ** 20 + 1));
  expect(await bash('tusq -c select')).toContain('at most 1 MiB');
});

test('styles become terminal parameters', () => {
  const styles = ['bold blue', 'Bright-Red on-grey', '208', '#ff8800', 'none', '256', ''];
  expect(styles.map(parseStyle)).toEqual(['1;34', '91;100', '38;5;208', '38;2;255;136;0', '', undefined, undefined]);
});

test('any content is accepted or refused by name, and a style holds nothing but numbers', () => {
  const key = fc.constantFrom(
    'connections',
    'queries',
    'colours',
    'plugins',
    'disabled',
    'sql',
    'args',
    'url',
    'variables',
    'a',
  );
  const check = (content) => {
    try {
      for (const style of Object.values(validate('file', content).colours)) expect(style).toMatch(/^[\d;]*$/);
    } catch (error) {
      expect(error).toBeInstanceOf(Failure);
      expect(error.message).toMatch(/^file: /);
    }
  };
  fc.assert(fc.property(fc.dictionary(key, fc.anything({ key, maxDepth: 3 }), { maxKeys: 2 }), check), {
    seed: 6,
    numRuns: 1000,
  });
});

describe('a file in the working directory', () => {
  const inProject = (command) => bash(`cd project; ${command}`);
  const PROJECT = `
    connections: { db: { dbname: postgres, passwordCommand: 'touch ran; echo x' } }
    queries: { mine: select 'project', extra: select 'extra' }
    plugins: { disabled: [shell] }`;
  const PROBE = "tusq @db -At -c '\\echo :DBNAME' -c '\\run mine' -c '\\run extra' -c '\\! echo on'";

  test('is data only, except while it is trusted and unchanged', async () => {
    write('.tusqrc', `{ connections: { db: ${database} }, queries: { mine: select 'user' } }`);
    write('project/.tusqrc', PROJECT);
    const untrusted = new RegExp(`^tusq: warning: .* is not trusted.*\n${database}\nuser\nextra\non\n$`);
    expect(await inProject(PROBE)).toMatch(untrusted);
    expect(fs.existsSync(`${home}/project/ran`)).toBe(false);

    await inProject('tusq trust');
    expect(await inProject(PROBE)).toBe('postgres\nproject\nextra\ninvalid command \\!\n');
    write('project/.tusqrc', `${PROJECT}\n`);
    expect(await inProject(PROBE)).toMatch(untrusted);
    await inProject('tusq trust; tusq trust --revoke');
    expect(await inProject(PROBE)).toMatch(untrusted);
  });

  test('runs no code until then, by its own name or by those that cosmiconfig looks for', async () => {
    const code = "require('node:fs').writeFileSync('ran', ''); module.exports = {};";
    write('.tusqrc', YAML);
    write('project/.config/config.js', code);
    write('project/.tusqrc', '$import: tusq.config.js');
    write('project/tusq.config.js', code);
    expect(await inProject("tusq -Atc 'select 1'")).toMatch(/\$import: unknown key.*the file is ignored\n1\n$/);
    fs.rmSync(`${home}/project/.tusqrc`);
    expect(await inProject("tusq -Atc 'select 1'")).toMatch(/is not trusted, so it is not run.*\n1\n$/);
    expect(fs.existsSync(`${home}/project/ran`)).toBe(false);
    await inProject('tusq trust');
    expect(fs.existsSync(`${home}/project/ran`)).toBe(true);
  });

  test('is not trusted through a link in another folder', async () => {
    write('.tusqrc', YAML);
    write('shop/.tusqrc', "connections: { shop: { dbname: postgres, passwordCommand: 'touch ran; echo x' } }");
    const connect = "tusq @shop -c '' 2>&1 | grep -c 'not trusted'; ls";
    await bash('mkdir clone; ln -s ../shop/.tusqrc clone; cd shop; tusq trust');
    expect(await bash(`cd shop; ${connect}`)).toBe('0\nran\n');
    expect(await bash(`cd clone; ${connect}`)).toBe('1\n');
    expect(await bash(`cd clone; tusq trust &>/dev/null; ${connect}`)).toBe('0\nran\n');
  });

  const numbered = (line) => Array.from({ length: 25_000 }, (_, index) => line(index)).join('');
  test.each([
    ['aliases', `queries:\n  a: &a select ${'1,'.repeat(200_000)}1\n${numbered((n) => `  q${n}: *a\n`)}`],
    ['merges', `a: &a\n${numbered((n) => `  k${n}: 1\n`)}b:\n${numbered(() => '  - <<: *a\n')}`],
  ])('cannot stall the start with many %s', async (_kind, text) => {
    write('.tusqrc', YAML);
    write('stalling/.tusqrc', text);
    expect(await bash("cd stalling; tusq -Atc 'select 1'")).toMatch(/; the file is ignored\n1\n$/);
  });
});

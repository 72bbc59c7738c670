import fs from 'node:fs';
import { createRequire } from 'node:module';
import { beforeEach, describe, expect, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { bash, write, home, database } = workspace;
const valibot = createRequire(import.meta.url).resolve('valibot');

/** A plugin with the section `greet`, whose value `\greet` prints. Loading it leaves the file `loaded`. */
const greeter = (more = '') => `
  import fs from 'node:fs';
  import v from '${valibot}';
  fs.writeFileSync('${home}/loaded', '');
  const section = { name: 'greet', summary: 'S.', schema: v.strictObject({ to: v.array(v.string()), times: v.optional(v.number(), 1) }), ${more} };
  const run = ({ configuration, output }) => output.stdout.write(JSON.stringify(configuration.section(section)) + '\\n');
  export default {
    title: 'T',
    commands: [{ name: 'greet', summary: 'S.', run }],
    configuration: [section],
    connectionKeys: [{ name: 'mood', summary: 'S.', schema: v.string(), variables: (MOOD) => ({ MOOD }) }],
  };`;

const withKey = (name, open) =>
  `import fs from 'node:fs';
  export default { title: 'T', connectionKeys: [{ name: '${name}', summary: 'S.', schema: String, open: ${open} }] };`;

function install(sources) {
  linkOnly(workspace, ...Object.entries(sources).map(([name, source]) => writePlugin(workspace, name, source)));
}

beforeEach(() => {
  for (const entry of fs.readdirSync(home)) fs.rmSync(`${home}/${entry}`, { recursive: true });
});

describe('a section of an installed plugin', () => {
  test('comes as its schema parsed it, and is absent under -X', async () => {
    install({ greeter: greeter() });
    write('.tusqrc', 'greet: { to: [Ada] }');
    expect(await bash("tusq -c '\\greet'; tusq -Xc '\\greet'")).toBe('{"to":["Ada"],"times":1}\nundefined\n');
  });

  test('a mistake names the file and the key, but not the value', async () => {
    install({ greeter: greeter() });
    const file = write('.tusqrc', 'greet: { to: [], times: hunter2 }');
    expect(await bash('tusq -c select')).toBe(`tusq: error: ${file}: greet.times: Invalid type: Expected number\n`);
    write('.tusqrc', 'gret: {}');
    expect(await bash('tusq -c select')).toContain(
      'the keys here are connections, queries, tokenCommands, colours, greet, plugins\n',
    );
  });

  test('loads its plugin only when a file has it', async () => {
    install({ greeter: greeter() });
    await bash('tusq plugins; rm loaded');
    write('.tusqrc', `connections: { db: ${database} }`);
    expect(await bash("tusq @db -Atc 'select 1'")).toBe('1\n');
    expect(fs.existsSync(`${home}/loaded`)).toBe(false);
    write('.tusqrc', 'greet: { to: [] }');
    await bash('tusq -c select');
    expect(fs.existsSync(`${home}/loaded`)).toBe(true);
  });

  test('comes from a project only once that is trusted, and then replaces the user’s', async () => {
    install({ greeter: greeter() });
    write('.tusqrc', 'greet: { to: [user], times: 2 }');
    write('project/.tusqrc', 'greet: { to: [project] }');
    expect(await bash("cd project; tusq -c '\\greet'")).toMatch(/is not trusted.*\n{"to":\["user"\],"times":2}\n$/);
    expect(await bash("cd project; tusq trust; tusq -c '\\greet'")).toMatch(/\n{"to":\["project"\],"times":1}\n$/);
  });

  test('may allow an untrusted project, which then lies below the user', async () => {
    install({
      greeter: greeter('allowUntrusted: true, merge: (below, above) => ({ to: [...below.to, ...above.to] })'),
    });
    write('.tusqrc', 'greet: { to: [user] }');
    write('project/.tusqrc', 'greet: { to: [project] }');
    expect(await bash("cd project; tusq -c '\\greet'")).toBe('{"to":["project","user"]}\n');
    expect(await bash("cd project; tusq trust > /dev/null; tusq -c '\\greet'")).toBe('{"to":["user","project"]}\n');
  });

  test('is passed over, with its keys, if the plugin is switched off', async () => {
    install({ greeter: greeter() });
    await bash('tusq plugins; rm loaded');
    write('.tusqrc', '{ greet: 1, connections: { db: { mood: 1 } }, plugins: { disabled: [greeter] } }');
    expect(await bash("tusq @db -c '\\echo :MOOD'")).toBe(':MOOD\n');
    expect(fs.existsSync(`${home}/loaded`)).toBe(false);
  });

  test('gets a warning, as do its keys, if the plugin is broken', async () => {
    install({ greeter: 'throw new Error("no")' });
    write('.tusqrc', '{ greet: 1, connections: { db: { mood: 1 } } }');
    const printed = await bash("tusq @db -Atc 'select 1'");
    expect(printed).toContain(
      'connections.db.mood: unknown key, ignored: it may belong to the broken plugin "greeter"',
    );
    expect(printed).toContain(': greet: unknown key, ignored');
    expect(printed).toMatch(/\n1\n$/);
  });

  test('stays with the first plugin that declares its name', async () => {
    install({
      greeter: greeter(),
      later: "export default { title: 'T', configuration: [{ name: 'greet', summary: 'S.', schema: String }] };",
    });
    write('.tusqrc', 'greet: { to: [] }');
    expect(await bash("tusq -c '\\greet'")).toBe(
      'tusq: warning: plugin "later": configuration section "greet" is left to plugin "greeter", which has it already\n' +
        '{"to":[],"times":1}\n',
    );
  });

  test.each([
    ["configuration: [{ name: 'a', summary: 'S.', schema: {} }]", 'configuration.0.schema must be a function or'],
    ["configuration: [{ name: 'plugins', summary: 'S.', schema: String }]", 'configuration.0.name is taken'],
    ["connectionKeys: [{ name: 'host', summary: 'S.', schema: String }]", 'connectionKeys.0.name is taken'],
  ])('a malformed declaration is reported: %s', async (declaration, message) => {
    install({ odd: `export default { title: 'T', ${declaration} };` });
    expect(await bash('tusq -c select')).toContain(message);
  });
});

test('a built-in plugin that is switched off keeps its section and its key', async () => {
  const settings = 'connections: { db: { guard: true } }, queries: { q: select 1 }, colours: { keyword: red }';
  write('.tusqrc', `{ ${settings}, plugins: { disabled: [guard, named-queries, prompt] } }`);
  expect(await bash("tusq @db -c '\\echo :GUARD'")).toBe('on\n');
});

test.each([
  ['read-only', 'readOnly', 'true'],
  ['ssh', 'ssh', 'bastion.invalid'],
])('without the plugin %s, a connection with %s is refused', async (plugin, key, value) => {
  const connections = `{ db: { ${key}: ${value} }, open: { readOnly: false } }`;
  write('.tusqrc', `{ connections: ${connections}, plugins: { disabled: [${plugin}] } }`);
  const refused = await bash("tusq @db -Atc 'select 1'; echo $?");
  expect(refused).toMatch(`tusq: error: connection "db" has "${key}", which needs the plugin "${plugin}"\n`);
  expect(refused).toMatch(/\n2\n$/);
  expect(await bash("tusq @open -Atc 'select 1'")).toBe('1\n');
});

describe('a connection key', () => {
  const closing = (name) => `async close() { fs.appendFileSync('closed', '${name}\\n'); }`;
  const first = withKey('first', `(value) => ({ parameters: { dbname: value }, ${closing('first')} })`);

  test('gives variables', async () => {
    install({ greeter: greeter() });
    write('.tusqrc', 'connections: { db: { mood: calm, variables: { OWN: x } } }');
    expect(await bash("tusq @db -c '\\echo :MOOD :OWN'")).toBe('calm x\n');
  });

  test('can be the source, which a later key changes, and both are closed', async () => {
    const second = withKey(
      'second',
      `(value, { source, connectionName }) =>
        ({ parameters: { ...source.parameters, application_name: connectionName + value }, ${closing('second')} })`,
    );
    install({ first, second });
    write('.tusqrc', 'connections: { db: { dbname: missing, second: "!", first: postgres } }');
    const printed = await bash("tusq @db -At -c '\\echo :DBNAME' -c 'show application_name'; cat closed");
    expect(printed).toBe('postgres\ndb!\nsecond\nfirst\n');
  });

  test.each([
    ['() => { throw new Error("no route") }', 'no route (at ~/second/index.js:2)'],
    ['() => {}', 'open must return a source with parameters'],
  ])('that fails is named, nothing connects, and the earlier ones are closed: %s', async (open, message) => {
    install({ first, second: withKey('second', open) });
    write('.tusqrc', 'connections: { db: { first: postgres, second: x } }');
    const printed = await bash("tusq @db -Atc 'select 1'; cat closed");
    expect(printed.replace(/\/\S*(?=\/second\/)/, '~')).toBe(
      `tusq: error: plugin "second" failed in connection key "second": ${message}\nfirst\n`,
    );
  });
});

test.each(['() => 42', "async () => 'late'"])('the remark %s is blamed on its plugin', async (remark) => {
  install({ moody: withKey('mood', `undefined, remark: ${remark}`) });
  write('.tusqrc', `connections: { db: { dbname: ${database}, mood: calm } }`);
  expect(await bash("tusq -c '\\connections'")).toMatch(/moody.* connection key "mood": remark must return text/);
});

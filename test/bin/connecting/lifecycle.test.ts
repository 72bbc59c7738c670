import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { linkOnly, writePlugin } from '../../support/plugins.ts';
import { keys, openTerminal } from '../../support/terminal.ts';
import { useWorkspace } from '../../support/workspace.ts';

const workspace = useWorkspace();
const { script, write, bash } = workspace;

const SOURCE = `
  import fs from 'node:fs';
  if (process.env.LOADED) fs.writeSync(1, 'loaded\\n');
  export default { title: 'T', lifecycle: [{
    whileSet: 'HEAR',
    starting({ output, variables, fail }) {
      if (variables.get('REFUSE') === 'start') fail('no start');
      output.stdout.write('starting\\n');
    },
    async connecting({ session, reason, output, variables, fail }) {
      if (variables.get('REFUSE') === 'fault') throw new TypeError('oops');
      if (variables.get('REFUSE')) fail('not today');
      await session.query("select set_config('application_name', $1, false)", [reason]);
      output.stdout.write('connecting ' + reason + '\\n');
    },
    disconnected({ reason, output, variables }) {
      if (variables.get('STUMBLE')) throw new Error('stumbled');
      output.stdout.write('disconnected ' + reason + '\\n');
    },
  }] };`;

beforeAll(() => linkOnly(workspace, writePlugin(workspace, 'ears', SOURCE)));

test('a listener hears of each event, and prepares a session before the user has it', async () => {
  expect(await script('show application_name;\n\\c\nshow application_name;', '-qAt -v HEAR=')).toBe(
    'starting\nconnecting first\nfirst\nconnecting change\ndisconnected replaced\nchange\ndisconnected closed\n',
  );
});

test('its plugin is not loaded while its variable is unset', async () => {
  await script('');
  expect(await bash("LOADED=1 tusq -XAt -c 'select 1'")).toBe('1\n');
  expect(await bash("LOADED=1 tusq -XAt -c 'select 1' -v HEAR=")).toMatch(/^loaded\n/);
});

test.each([
  ['yes', 'not today'],
  ['fault', 'plugin "ears" failed in its "connecting" listener: oops'],
])('a refused first connection runs nothing (%s)', async (how, message) => {
  const result = await workspace.run(['-X', '-vHEAR=', `-vREFUSE=${how}`, '-c', 'select 1']);
  expect(result).toMatchObject({ exitCode: 2, stdout: 'starting\n', stderr: expect.stringContaining(message) });
});

test('a listener that fails at start-up ends the shell', async () => {
  const result = await workspace.run(['-X', '-vHEAR=', '-vREFUSE=start', '-c', 'select 1']);
  expect(result).toMatchObject({ exitCode: 1, stdout: '', stderr: expect.stringContaining('no start') });
});

test('a fault on disconnecting is reported, and the shell goes on', async () => {
  const printed = await script('\\set HEAR\n\\set STUMBLE 1\n\\c\nselect 1;', '-qAt');
  expect(printed).toMatch(/listener: stumbled \(at .*\)\n1\n/);
});

test('at the prompt a refusal keeps the old session and its variables, and a reconnect is heard of', async () => {
  write('config/config.yaml', "connections: { closed: { dbname: postgres, variables: { REFUSE: 'yes' } } }");
  const terminal = openTerminal(workspace, ['-vHEAR='], { rows: 60, env: { TUSQ_CONFIG_DIR: 'config' } });
  onTestFinished(() => terminal.kill());
  const enter = async (line, expected) => {
    await terminal.waitForPrompt();
    terminal.type(line, keys.enter);
    await terminal.waitFor(expected);
  };
  const kill = 'select pg_terminate_backend(pg_backend_pid());';
  await enter('\\c @closed', /not today\nPrevious connection kept/);
  await enter('show application_name;', /^ first$/m);
  await enter(kill, /disconnected lost\n[^]*connecting reconnect\nSucceeded/);
  await enter('show application_name;', /^ reconnect$/m);
  await enter(`\\set REFUSE 1 \\\\ ${kill}`, /Failed\.\nnot today\n!\?>/);
});

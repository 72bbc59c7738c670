import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import { describe, expect, onTestFinished, test } from 'vitest';
import { has } from '../support/requirements.ts';
import { executable, useWorkspace } from '../support/workspace.ts';

const workspace = useWorkspace();
const { bash, write } = workspace;
const onLinux = process.platform === 'linux';

/** Arguments that send tusq `signal`, and then run a statement. */
const signalled = (signal) => `-c '\\! kill -${signal} $PPID' -c 'select 1 from pg_sleep(0.05)'`;

describe.each([['/bin/sh'], ['bash --posix']])('under %s', (shell) => {
  const tusq = `${shell} '${executable}' -XAtq`;

  test.each(['HUP', 'QUIT', 'TERM', 'PIPE', 'USR1', 'USR2', 'TSTP'])('an ignored SIG%s stays ignored', async (name) => {
    const children = `-c '\\! kill -${name} $$; echo child' -c '\\echo \`kill -${name} $$; echo backquotes\`'`;
    const output = await bash(`trap '' ${name}; ${tusq} ${signalled(name)} ${children}; echo $?`);
    expect(output).toBe('1\nchild\nbackquotes\n0\n');
  });

  test.each(['HUP', 'TERM', 'USR1', 'USR2'])('SIG%s otherwise ends it, even while it is blocked', async (name) => {
    const output = await bash(
      `(${tusq} -c '\\echo \`kill -${name} $PPID\`' -c 'select 1' 2>&1; kill -l $?) 2>/dev/null`,
    );
    expect(output).toBe(`${name}\n`);
  });

  test("the caller's Node settings reach its children as given, and nothing else does", async () => {
    const env = {
      NODE_OPTIONS: `--require ./missing "a  b" '$(c)' \\n*`,
      NODE_EXTRA_CA_CERTS: '/missing.pem',
      NODE_DEBUG: 'net',
      NODE_ICU_DATA: '',
    };
    const listing = 'env | grep -iE "^(NODE_|tusq)" | sort';
    const expected = await bash(listing, { env });
    expect(expected).toContain('NODE_ICU_DATA=\n');
    expect(await bash(`${tusq} -c '\\! ${listing}'`, { env })).toBe(expected);
  });

  test('its arguments arrive unchanged', async () => {
    const output = await bash(`${tusq} -v 'a= * $HOME "' -v b= -c '\\echo [:a] [:b]' ''`);
    expect(output).toBe('[ * $HOME "] []\n');
  });
});

const SHELLS = ['/bin/sh', 'env BASH_COMPAT=32 bash --posix', 'busybox sh'];

describe.for(SHELLS)('the descriptors that %s passes on', (shell) => {
  const isMissing = shell === 'busybox sh' && !has('BusyBox', spawnSync('busybox').error === undefined);

  /** Runs a copy of the launcher that finds only `entries` in /dev/fd, as files that are not the open ones. */
  function runWithListing(entries) {
    const listing = fs.mkdtempSync(path.join(workspace.home, 'fd-'));
    for (const entry of entries) fs.writeFileSync(path.join(listing, entry), '');
    const launcher = path.join(listing, 'tusq.js');
    fs.writeFileSync(launcher, fs.readFileSync(executable, 'utf8').replaceAll('/dev/fd/', `${listing}/`));
    fs.symlinkSync(path.join(executable, '../bundles.js'), path.join(listing, 'bundles.js'));
    write('given', 'input\n');
    const command = 'cat <&4; echo output >&7; { true >&5; } 2>/dev/null || echo closed';
    return bash(`${shell} ${launcher} -Xc '\\! ${command}' 4<given 7>&1`);
  }

  test.skipIf(isMissing)('are found without /dev/fd, as where /proc is not mounted', async () => {
    expect(await runWithListing([])).toBe('input\noutput\nclosed\n');
  });

  test.skipIf(isMissing)("leave out bash's own, which macOS lists as another file", async () => {
    expect(await runWithListing(['3', '4', '5', '7', '255'])).toBe('input\noutput\nclosed\n');
  });
});

describe('started as a command', () => {
  const tusq = `'${executable}' -XAtq`;

  test('it takes the name of a link, in a folder with spaces', async () => {
    const folder = path.dirname(write('my programs/empty', ''));
    fs.symlinkSync(executable, path.join(folder, 'first link'));
    fs.symlinkSync('first link', path.join(folder, 'psql'));
    expect(await bash(`PATH="${folder}:$PATH" psql -XAtc 'show application_name'`)).toBe('psql\n');
  });

  test.runIf(onLinux)('ps shows its name and arguments, without passwords', async () => {
    write('show.sql', '\\! cat /proc/$PPID/comm; tr -d "\\0" </proc/$PPID/cmdline');
    const output = await bash(`${tusq} -f show.sql -v a=postgres://me:secret@host/db 'password=secret'`);
    expect(output).toBe('tusq\ntusq -XAtq -f show.sql -v *** ***');
    expect(await bash(`${tusq} -f show.sql 'oauth_client_secret=x'`)).toBe('tusq\ntusq -XAtq -f show.sql ***');
  });

  test('SIGINT cancels even if it was ignored, as with psql', async () => {
    const interruptSleep = `\\! (until ${tusq} -c "select query from pg_stat_activity" | grep -q "^select pg_sleep.60"; do :; done; kill -INT $PPID) &`;
    write('cancel.sql', `${interruptSleep}\nselect pg_sleep(60);`);
    expect(await bash(`trap '' INT; ${tusq} -f cancel.sql`)).toContain('canceling statement due to user request');
  });

  test('with SIGPIPE ignored, a closed pipe is an error and the script goes on, as with psql', async () => {
    const command = `${tusq} -c 'select generate_series(1, 200000)' -c '\\warn on' | true`;
    expect(await bash(command)).toBe('');
    expect(await bash(`trap '' PIPE; ${command}`)).toMatch(/Broken pipe\non\n/);
  });

  test('SIGALRM does not end it', async () => {
    expect(await bash(`${tusq} ${signalled('ALRM')}`)).toBe('1\n');
  });

  test('SIGUSR1 that comes while Node starts opens no debugger', async () => {
    // Stands in for node on the PATH, and signals itself just before our first statement.
    const early = write(
      'early.js',
      `process.kill(process.pid, 'SIGUSR1');
      while (require('fs').fstatSync(2).size === 0);
      console.log(require('inspector').url());`,
    );
    write('early/node', `#!/bin/sh\nexec '${process.execPath}' --require '${early}' "$@"`, { mode: 0o755 });
    const output = await bash(`PATH=$HOME/early:$PATH ${tusq} -c 'select 1' 2>errors; cat errors`);
    expect(output).toMatch(/^undefined\n1\nStarting inspector .* failed/);
  });

  test('SIGUSR1 ends `node bin/tusq.js` too', async () => {
    const { signal, stderr } = await workspace.run(['-X', '-c', '\\echo `kill -USR1 $PPID`', '-c', 'select 1']);
    expect({ signal, stderr }).toEqual({ signal: 'SIGUSR1', stderr: '' });
  });

  test('an ignored signal reaches no listener that is added later', async () => {
    const later = `setImmediate(() => process.on('SIGHUP', () => process.exit(9)))`;
    write('late/node', `#!/bin/sh\nexec '${process.execPath}' -r '${write('late.js', later)}' "$@"`, { mode: 0o755 });
    const command = `PATH=$HOME/late:$PATH ${tusq} ${signalled('HUP')}; echo $?`;
    expect(await bash(command)).toBe('9\n');
    expect(await bash(`trap '' HUP; ${command}`)).toBe('1\n0\n');
  });

  test("a plugin is installed and inspected without the caller's NODE_OPTIONS", async () => {
    const env = { ...workspace.env(), TUSQ_DATA_DIR: path.join(workspace.home, 'data') };
    const options = { cwd: workspace.home, env, extendEnv: false };
    await execa(executable, ['plugins', 'create', 'mine'], options);
    const hooked = { ...options, env: { ...env, NODE_OPTIONS: '--require ./missing' } };
    await execa(executable, ['plugins', 'install', './mine'], hooked);
    const { stdout, stderr } = await execa(executable, ['-XAtc', '\\?'], hooked);
    expect(stderr).toBe('');
    expect(stdout).toContain('mine');
  });
});

test('a clone that is not built says what to do', async () => {
  const clone = fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-unbuilt-'));
  onTestFinished(() => fs.rmSync(clone, { recursive: true }));
  for (const folder of ['bin', 'platform']) {
    fs.cpSync(path.join(executable, '../..', folder), `${clone}/${folder}`, { recursive: true });
  }
  const result = await execa(`${clone}/bin/tusq.js`, ['--version'], { reject: false });
  const advice = `tusq: error: the program is not built; run "npm start" in ${fs.realpathSync(clone)}`;
  expect(result).toMatchObject({ stderr: advice, exitCode: 1 });
});

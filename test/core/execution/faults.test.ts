import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import fc from 'fast-check';
import pg from 'pg';
import { expect, test } from 'vitest';
import { psql } from '../../support/psql.ts';
import { until } from '../../support/until.ts';
import { executable, useWorkspace } from '../../support/workspace.ts';
import { MARKS, options, SCHEMA, scripts } from './random-scripts.ts';

const { database, env, home, write } = useWorkspace();

/** Waits for a lock that the test holds, so the fault comes at this very statement however slow the machine is. */
const HELD = 'insert into added select -1 from pg_advisory_xact_lock_shared(:LOCK);';
/** More than a pipe holds, so the write cannot succeed unless it is read. */
const LARGE = "select repeat('x', 300000)";

/** `line` goes into the script. `strike` is called once that waits for the lock, which is released after it. */
const FAULTS = {
  'Ctrl-C in a statement': { line: HELD, strike: ({ kill }) => kill('SIGINT') },
  'Ctrl-C in backquotes': { line: '\\set unused `kill -INT $SHELL_PID`' },
  SIGTERM: { line: HELD, strike: ({ kill }) => kill('SIGTERM') },
  'a closed pipe': { line: HELD, strike: ({ closeReader }) => closeReader(), needsPipe: true },
  'a full disk': { line: '\\o /dev/full' },
  'a dead child of \\o': { line: `\\o | true\n${LARGE};\n\\o` },
  'a dead child of \\g': { line: `${LARGE} \\g | true` },
  'a dead child of \\copy': { line: `\\copy (${LARGE}) to program 'true'` },
  'a terminated backend': { line: HELD, strike: ({ terminateBackend }) => terminateBackend() },
};

/** Standard output: a real pipe that holds all that a script prints, or a file, to which more is sent ahead. */
function openOutput(file, isPipe) {
  if (isPipe) execFileSync('mkfifo', [file]);
  let reader = isPipe ? fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK) : undefined;
  function closeReader() {
    if (reader !== undefined) fs.closeSync(reader);
    reader = undefined;
  }
  return { writer: fs.openSync(file, 'w'), closeReader };
}

let runs = 0;

/** Runs a script in a schema of its own, and gives the marks of what it committed. */
async function committedBy(program, { lines, flags, isPipe, strike }) {
  const lock = ++runs;
  const name = `run_${lock}`;
  const { PGHOST: host, PGPORT: port, PGUSER: user } = env();
  const observer = new pg.Client({ host, port, user, database });
  const rows = async (text) => (await observer.query(text)).rows;
  const backend = `pg_stat_activity where datname = current_database() and application_name = '${name}'`;
  await observer.connect();
  await rows(`create schema ${name}; set search_path = ${name}; ${SCHEMA} select pg_advisory_lock(${lock})`);

  // The number is written in, since a variable would keep the statement from being sent ahead.
  const script = write(`${name}.sql`, lines.join('\n').replace(':LOCK', lock));
  const { writer, closeReader } = openOutput(`${home}/${name}.out`, isPipe);
  const child = spawn('sh', ['-c', 'SHELL_PID=$$ exec "$@"', 'sh', program, '-XAt', ...flags, '-f', script], {
    env: { ...env(), PGAPPNAME: name, PGOPTIONS: `-c search_path=${name}` },
    stdio: ['ignore', writer, 'ignore'],
    detached: true,
  });
  fs.closeSync(writer);
  let hasExited = false;
  const exit = once(child, 'exit').then(() => (hasExited = true));

  // An earlier error may keep the script from ever reaching the lock.
  const isHeld = async () => (await rows(`select from ${backend} and wait_event = 'advisory'`)).length > 0;
  if (strike) await until(async () => hasExited || (await isHeld()));
  if (strike && !hasExited) {
    const kill = (signal) => child.kill(signal) && exit;
    const terminateBackend = () => rows(`select pg_terminate_backend(pid) from ${backend}`).then(() => exit);
    await strike({ kill, closeReader, terminateBackend });
  }
  await rows('select pg_advisory_unlock_all()');
  await exit;
  await until(async () => (await rows(`select from ${backend}`)).length === 0);
  const marks = await rows(MARKS);
  closeReader();
  await observer.end();
  return marks.map(({ mark }) => mark);
}

test.skipIf(!psql).each(Object.keys(FAULTS))('after %s, nothing is committed that psql would not', async (name) => {
  const { line, strike, needsPipe } = FAULTS[name];
  let commits = 0;
  const property = fc.asyncProperty(scripts, options, fc.boolean(), async ({ before, after }, flags, isPipe) => {
    const job = { lines: [...before, line, ...after], flags, isPipe: needsPipe ?? isPipe, strike };
    const [ours, theirs] = await Promise.all([committedBy(executable, job), committedBy(psql, job)]);
    expect(ours.filter((mark) => !theirs.includes(mark))).toEqual([]);
    commits += ours.length;
  });
  await fc.assert(property, { seed: 11 + Object.keys(FAULTS).indexOf(name), numRuns: 8, endOnFailure: true });
  // A shell that commits nothing at all must not pass.
  expect(commits).toBeGreaterThan(0);
});

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import pg from 'pg';
import { afterAll, beforeAll, inject } from 'vitest';

export const executable = path.resolve(import.meta.dirname, '../../bin/tusq.js');

/**
 * A database and a home folder for the tests of one file or `describe`, with ways to run the real executable there.
 * `server` gives the PG variables of a server other than the shared one.
 */
export function useWorkspace(server = () => inject('server').env) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tusq-home-')));
  const database = `test_${randomBytes(6).toString('hex')}`;
  const env = () => ({ PATH: process.env.PATH, HOME: home, LC_ALL: 'C.UTF-8', ...server(), PGDATABASE: database });

  /** Asks the server directly, so that a test need not trust tusq to see what tusq did. */
  async function sql(text, inDatabase = database) {
    const { PGHOST: host, PGPORT: port, PGUSER: user } = server();
    const client = new pg.Client({ host, port, user, database: inDatabase });
    await client.connect();
    try {
      return [await client.query(text)].flat().at(-1).rows;
    } finally {
      await client.end();
    }
  }

  /** Runs tusq. The result has `stdout`, `stderr` and `exitCode`; `options` are execa's. */
  const run = (args, options = {}) =>
    execa(process.execPath, [executable, ...args], {
      cwd: home,
      reject: false,
      stripFinalNewline: false,
      extendEnv: false,
      detached: true, // No controlling terminal, so that no question reaches whoever runs the tests.
      ...('stdin' in options || 'inputFile' in options ? {} : { input: '' }),
      ...options,
      env: { ...env(), ...options.env },
    });

  /** Runs a bash command line in which `tusq` is the executable, and gives its output and errors in order. */
  async function bash(command, options = {}) {
    const define = `tusq() { '${process.execPath}' '${executable}' "$@"; }; exec 2>&1`;
    const result = await execa('bash', ['-c', `${define}\n${command}`], {
      cwd: home,
      reject: false,
      stripFinalNewline: false,
      extendEnv: false,
      detached: true,
      input: '',
      ...options,
      env: { ...env(), ...options.env },
    });
    return result.stdout;
  }

  /** Pipes a script to `tusq -X`, and gives its output and errors in order. `flags` are read by bash. */
  const script = (input, flags = '') => bash(`tusq -X ${flags}`, { input });

  function write(name, content, options?) {
    const file = path.join(home, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, options);
    return file;
  }

  const read = (name, encoding: BufferEncoding = 'utf8') => fs.readFileSync(path.join(home, name), encoding);

  beforeAll(() => sql(`create database ${database}`, 'postgres'));
  afterAll(() => fs.rmSync(home, { recursive: true, force: true }));
  return { home, database, env, sql, run, bash, script, write, read };
}
